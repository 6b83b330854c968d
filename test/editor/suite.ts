import * as vscode from 'vscode';
import { defineSelections } from './selections';
import {
  closeAll,
  eventually,
  hoverText,
  matches,
  memoryFiles,
  resultOf,
  run,
  same,
  select,
  tabs,
} from './support';

const POINT = '{"z": [4, 5, 1, 2], "w": [0, 6]}';

export function defineSuite({ before, afterEach, it }, host) {
  let create;
  const extension = () => vscode.extensions.getExtension('mesoc.mesoc');
  const open = async (name, content) => vscode.window.showTextDocument(create(name, content));
  const example = (name) =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension().extensionUri, 'examples', name));
  const configure = (name, value) =>
    vscode.workspace.getConfiguration('mesoc').update(name, value, true);

  before(() => void (create = memoryFiles()));

  afterEach(closeAll);

  it('runs in the intended host, and wakes for a JSON file', async () => {
    same(typeof process === 'object' && process.versions?.node ? 'node' : 'web', host);
    await open('a.json', POINT);
    await eventually(() => same(extension().isActive, true));
  });

  for (const suffix of ['json', 'jsonc', 'jsonl']) {
    it(`explains a point on hover in .${suffix}`, async () => {
      const editor = await open(`a.${suffix}`, `${POINT}\n`);
      const text = await hoverText(editor, '5');
      matches(text, /Case 3.*λ = 1 · distance 3\.80789/s);
      matches(text, /x = \[4\.5, 4\.5, 3, 3\]\nu = \[0, 3\]/);
    });
  }

  it('follows the hover settings', async () => {
    const editor = await open('a.json', `{"flat": [9, 8], "point": ${POINT}}`);
    try {
      matches(await hoverText(editor, '9'), /length 2 · norm 12\.0416 · monotone/);
      await configure('digits', 2);
      matches(await hoverText(editor, '5'), /distance 3\.8 *\n/);
      await configure('hover', 'points');
      same(await hoverText(editor, '9'), '');
      matches(await hoverText(editor, '5'), /Case 3/);
      await configure('hover', 'off');
      same(await hoverText(editor, '5'), '');
    } finally {
      await configure('digits', undefined);
      await configure('hover', undefined);
    }
  });

  it('replaces only the numbers that move, as one undo step', async () => {
    const text =
      '{\r\n\t"id": 12345678901234567890, // note\r\n\t"z": [9.0, /* a */ 4,5],\r\n\t"w": [1e0],\r\n}';
    const editor = await open('a.jsonc', text);
    select(editor, ['4,5'], true);
    await run('mesoc.replaceSelection');
    same(editor.document.getText(), text.replace('4,5', '4.5,4.5'));
    matches(await hoverText(editor, '9.0'), /inside the cone/);
    await run('undo');
    await eventually(() => same(editor.document.getText(), text));
  });

  it('leaves a file with a bad entry as it was, and says where it is', async () => {
    const text = '{"z": [1,\n  NaN, 3], "w": [1]}';
    const editor = await open('a.json', text);
    select(editor, ['3'], true);
    await run('mesoc.replaceSelection');
    same(editor.document.getText(), text);
    matches(await hoverText(editor, '3'), /line 2, column 3: Entry 2 of z is NaN/);
  });

  it('examines a long text in its worker, for hovers and for the Problems view', async () => {
    const padding = `"pad": "${'x'.repeat(200_000)}",\n`;
    const editor = await open('a.mesoc.json', `{${padding}${POINT.slice(1)}`);
    const { document } = editor;
    matches(await hoverText(editor, '5'), /Case 3/);
    await editor.edit((edit) => edit.replace(new vscode.Range(1, 6, 1, 7), '1e999'));
    matches(await hoverText(editor, '5'), /line 2, column 7: Entry 1 of z is 1e999/);
    await eventually(() => {
      const found = vscode.languages.getDiagnostics(document.uri);
      same(
        found.map(({ source, range }) => [source, document.getText(range)]),
        [['MESOC', '1e999']],
      );
    });
  });

  it('fetches a text of very many lines whole, though it changes meanwhile', async () => {
    const text = `{${'\r\n'.repeat(150_000)}"a": ${POINT}}`;
    const editor = await open('a.json', text);
    const { document } = editor;
    const early = hoverText(editor, '5');
    await editor.edit((edit) => edit.insert(new vscode.Position(70_000, 0), '"b": 0,\n'));
    await early;
    const link = /command:mesoc\.replaceSelection\?([^)]+)/.exec(await hoverText(editor, '5'))[1];
    const expected = document.getText().replace(POINT, '{"z": [4.5, 4.5, 3, 3], "w": [0, 3]}');
    await run('mesoc.replaceSelection', ...JSON.parse(decodeURIComponent(link)));
    same(document.getText() === expected, true);
  });

  it('refuses a link that was made for an older text', async () => {
    const editor = await open('a.json', POINT);
    const link = /command:mesoc\.replaceSelection\?([^)]+)/.exec(await hoverText(editor, '5'))[1];
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 7), '7, '));
    const text = editor.document.getText();
    await run('mesoc.replaceSelection', ...JSON.parse(decodeURIComponent(link)));
    same(editor.document.getText(), text);
  });

  it('takes two selected arrays as z and w', async () => {
    const editor = await open('a.json', '{"a": [1, 2], "skip": [7], "c": [0, 6]}');
    select(editor, ['[1, 2]', '0, 6']);
    const { x, u, lambda } = await resultOf('mesoc.openResult');
    same([x, u, lambda], [[3, 3], [0, 3], 1]);
  });

  it('splits a flat array where the caller says', async () => {
    const editor = await open('a.json', '[1, 2, 0, 6]');
    select(editor, ['2'], true);
    await run('mesoc.replaceSelection', { p: 2 });
    same(editor.document.getText(), '[3, 3, 0, 3]');
  });

  it('projects the point of each cursor by itself, as one undo step', async () => {
    const text = '{"a":{"z":[11,21,31,41],"w":[3,4]},"b":{"z":[12,22,32,42],"w":[3,4]}}';
    const editor = await open('a.json', text);
    select(editor, ['21', '22'], true);
    await run('mesoc.replaceSelection');
    same(
      editor.document.getText(),
      '{"a":{"z":[26,26,26,26],"w":[3,4]},"b":{"z":[27,27,27,27],"w":[3,4]}}',
    );
    await run('undo');
    await eventually(() => same(editor.document.getText(), text));
  });

  for (const [what, text, pieces, expected] of [
    ['an array', '[10,20,30,40,5,60,7,80]', ['20,30,40'], '[10,30,30,30,5,60,7,80]'],
    ['a point', '{"z":[1,20,30,40,5],"w":[9]}', ['20,30,40'], '{"z":[1,30,30,30,5],"w":[9]}'],
    ['an array, one by one', '[20,1,30,2,40]', ['20', '30', '40'], '[30,1,30,2,30]'],
  ]) {
    it(`changes nothing outside entries that were selected in ${what}`, async () => {
      const editor = await open('a.json', text);
      select(editor, pieces);
      await run('mesoc.replaceSelection', { p: 2 });
      same(editor.document.getText(), expected);
    });
  }

  it('writes nothing to a read-only document', async () => {
    const files = vscode.workspace.getConfiguration('files');
    const provider = vscode.workspace.registerTextDocumentContentProvider('old', {
      provideTextDocumentContent: () => POINT,
    });
    try {
      await files.update('readonlyInclude', { '**/*listed.json': true }, true);
      for (const uri of [
        create('listed.json', POINT),
        create('locked.json', POINT),
        vscode.Uri.parse('old:/a.json'),
      ]) {
        const editor = await vscode.window.showTextDocument(uri);
        await run('mesoc.replaceSelection');
        same([uri.path, editor.document.getText()], [uri.path, POINT]);
      }
    } finally {
      provider.dispose();
      await files.update('readonlyInclude', undefined, true);
    }
  });

  it('compares two *.mesoc.json as text, and writes only to the new side', async () => {
    const sides = ['old', 'new'].map((name) => create(`${name}.mesoc.json`, POINT));
    await run('vscode.diff', ...sides);
    await eventually(() => same([vscode.window.visibleTextEditors.length, tabs().length], [2, 1]));
    const texts = [];
    for (const uri of sides) {
      await run('mesoc.replaceSelection', { uri: uri.toString(), spans: [{ start: 8, end: 8 }] });
      texts.push((await vscode.workspace.openTextDocument(uri)).getText());
    }
    same(texts, [POINT, '{"z": [4.5, 4.5, 3, 3], "w": [0, 3]}']);
  });

  it('keeps the text of an untitled document, to the inspector and back', async () => {
    const { uri } = await vscode.workspace.openTextDocument({ language: 'json', content: POINT });
    await vscode.window.showTextDocument(uri);
    await run('mesoc.openInspector');
    await eventually(() =>
      matches(
        tabs()
          .map(({ input }) => input.viewType)
          .join(),
        /mesoc/,
      ),
    );
    await run('mesoc.showText');
    await eventually(() => same(vscode.window.activeTextEditor.document.getText(), POINT));
  });

  it('copies the result in full precision', async () => {
    select(await open('a.json', '[[0, 0, 1], []]'), ['1'], true);
    await run('mesoc.copyResult');
    same(JSON.parse(await vscode.env.clipboard.readText()).x, [1 / 3, 1 / 3, 1 / 3]);
  });

  it('projects every point of a file, and marks the bad one', async () => {
    await open('a.jsonl', `${POINT}\n{"z": [null], "w": []}\n{"z": [-1], "w": [1]}\n`);
    const results = await resultOf('mesoc.projectAll');
    same(
      results.map((result) => result.case ?? result.line),
      [3, 2, 1],
    );
    matches(results[1].error, /Entry 1 of z is null/);
  });

  it('offers code actions on a point, and nowhere else', async () => {
    const { document } = await open('a.json', `{"title": "text", "point": ${POINT}}`);
    const titlesAt = async (column) => {
      const range = new vscode.Range(0, column, 0, column);
      const actions = await run('vscode.executeCodeActionProvider', document.uri, range);
      // A busy VS Code can start two extension hosts, and each then offers its own.
      const titles = new Set(actions.map(({ title }) => title));
      return [...titles].filter((title) => title.startsWith('MESOC'));
    };
    // It answers with nothing while another extension is registering its actions.
    await eventually(async () => same((await titlesAt(36)).length, 5));
    same(await titlesAt(12), []);
  });

  it('opens one panel beside the text, and reuses it', async () => {
    const editor = await open('a.json', POINT);
    await run('mesoc.projectSelection');
    await run('mesoc.projectDual');
    const panels = () => tabs().filter(({ input }) => input instanceof vscode.TabInputWebview);
    await eventually(() =>
      same(
        panels().map(({ group }) => group.viewColumn),
        [editor.viewColumn + 1],
      ),
    );
  });

  it('is the default editor of *.mesoc.json, and an option for other JSON', async () => {
    const viewType = () => vscode.window.tabGroups.activeTabGroup.activeTab.input.viewType;
    await run('vscode.open', create('a.mesoc.json', POINT));
    await eventually(() => same(viewType(), 'mesoc.editor'));
    // A view answers commands only once its script has loaded and asked for the point.
    await vscode.env.clipboard.writeText('');
    await eventually(async () => {
      await run('mesoc.copyResult');
      matches(await vscode.env.clipboard.readText(), /"case": 3/);
    });
    await run('mesoc.showText');
    await eventually(() => same([viewType(), tabs().length], [undefined, 1]));
    await run('vscode.open', create('plain.json', POINT));
    await eventually(() => matches(vscode.window.activeTextEditor.document.uri.path, /plain/));
    await run('mesoc.openInspector');
    await eventually(() => same(viewType(), 'mesoc.editorOption'));
  });

  it('reports what a schema cannot check in the Problems view, once', async () => {
    const { document } = await open('a.mesoc.json', '{"A": [[1, 2], [3]], "b": [1, 2], "p": 1}');
    await eventually(() => {
      const found = vscode.languages.getDiagnostics(document.uri);
      same(
        found.map(({ source, range }) => [source, range.start.character]),
        [['MESOC', 15]],
      );
    });
  });

  it('solves a hyperplane and a regression in its worker', async () => {
    await open(
      'a.json',
      '{"z": [1, 1], "w": [], "hyperplane": {"z": [1, 1], "w": [], "offset": 4}}',
    );
    const slice = await resultOf('mesoc.openResult');
    same(
      [slice.status, ...slice.x.map((value) => value.toFixed(9))],
      ['solved', '2.000000000', '2.000000000'],
    );
    await open('b.json', '{"A": [[1, 0], [0, 1]], "b": [1, 3], "p": 2}');
    const fit = await resultOf('mesoc.openResult');
    same(
      [fit.status, ...fit.x.map((value) => value.toFixed(9))],
      ['solved', '2.000000000', '2.000000000'],
    );
  });

  it('loads HiGHS for a portfolio', async () => {
    const result = await resultOf(
      'mesoc.openResult',
      create('prices.csv', await example('prices.csv')),
    );
    same(
      [result.mesoc.status, result.mad.status, result.mv.status],
      ['solved', 'solved', 'solved'],
    );
    same(
      Object.values(result.mad.weights)
        .reduce((a, b) => a + b)
        .toFixed(9),
      '1.000000000',
    );
  });

  it('opens an example and a new problem', async () => {
    const viewType = () => vscode.window.tabGroups.activeTabGroup.activeTab.input.viewType;
    await run('mesoc.openExample', 'tour.jsonc');
    await eventually(() => matches(vscode.window.activeTextEditor.document.getText(), /"point"/));
    await run('mesoc.newProblem');
    await eventually(() => same(viewType(), 'mesoc.editor'));
  });

  defineSelections({ it }, (name, content) => create(name, content));
}
