// The commands outside JSON: other languages, notebooks, columns of a table and NumPy files.
import * as vscode from 'vscode';
import { npyPieces, npzPieces } from '../../src/read/npy/write';
import { eventually, hoverText, matches, resultOf, run, same, select } from './support';

const bytesOf = (pieces) => Uint8Array.from([...pieces].flatMap((piece) => [...piece]));
const array = (shape, ...values) => ({ shape, values: Float64Array.from(values) });

export function defineSelections({ it }, create) {
  const open = (name, content) => vscode.window.showTextDocument(create(name, content));

  for (const [name, text, pieces, expected] of [
    [
      'a.py',
      'z = np.array([4., 5, # why\n  1, 2])\nw = np.array([0, 6])\n',
      ['np.array([4., 5, # why\n  1, 2])', '[0, 6]'],
      'z = np.array([4.5, 4.5, # why\n  3, 3])\nw = np.array([0, 3])\n',
    ],
    [
      'a.r',
      'z <- c(4L, 5L, 1L, 2e0)\nw <- c(0, 6)\n',
      ['c(4L, 5L, 1L, 2e0)', 'c(0, 6)'],
      'z <- c(4.5, 4.5, 3L, 3.0)\nw <- c(0, 3)\n',
    ],
    [
      'a.m',
      'z = [4; 5; ...\n 1; 2];\nw = [0 6];\n',
      ['[4; 5; ...\n 1; 2]', '[0 6]'],
      'z = [4.5; 4.5; ...\n 3; 3];\nw = [0 3];\n',
    ],
    [
      'a.yaml',
      'z:\n  - 4\n  - 5\n  - 1\n  - 2\nw: [0, 6]\n',
      ['- 4\n  - 5\n  - 1\n  - 2', '[0, 6]'],
      'z:\n  - 4.5\n  - 4.5\n  - 3\n  - 3\nw: [0, 3]\n',
    ],
  ]) {
    it(`replaces two selections in ${name} in its own syntax, as one undo step`, async () => {
      const editor = await open(name, text);
      select(editor, pieces);
      await run('mesoc.replaceSelection');
      same(editor.document.getText(), expected);
      await run('undo');
      await eventually(() => same(editor.document.getText(), text));
    });
  }

  it('leaves an expression as it was', async () => {
    const text = 'z = [1, 2*x, 3]\n';
    const editor = await open('a.py', text);
    select(editor, ['[1, 2*x, 3]']);
    await run('mesoc.replaceSelection', { p: 2 });
    same(editor.document.getText(), text);
  });

  it('projects a column selection in a table, and changes no other cell', async () => {
    const text = 'a,b\n10,4\n20,5\n30,1\n40,6\n';
    const editor = await open('a.csv', text);
    editor.selections = [1, 2, 3, 4].map((line) => new vscode.Selection(line, 3, line, 4));
    await run('mesoc.replaceSelection', { p: 3 });
    same(editor.document.getText(), 'a,b\n10,4.5\n20,4.5\n30,3.5\n40,3.5\n');
  });

  it('takes a selected matrix for a batch', async () => {
    const editor = await open('a.m', 'A = [1 3 0; 5 4 1];\n');
    select(editor, ['[1 3 0; 5 4 1]']);
    const results = await resultOf('mesoc.openResult', { p: 2 });
    same(
      results.map(({ x }) => x.join()),
      ['2,2', '5,4'],
    );
  });

  it('replaces numbers in a notebook cell', async () => {
    const cell = new vscode.NotebookCellData(
      vscode.NotebookCellKind.Code,
      'z = [1, 3, 0]',
      'python',
    );
    const notebook = await vscode.workspace.openNotebookDocument(
      'jupyter-notebook',
      new vscode.NotebookData([cell]),
    );
    await vscode.window.showNotebookDocument(notebook);
    const editor = await eventually(async () => {
      await run('notebook.cell.edit');
      same(vscode.window.activeTextEditor.document.uri.scheme, 'vscode-notebook-cell');
      return vscode.window.activeTextEditor;
    });
    select(editor, ['[1, 3, 0]']);
    await run('mesoc.replaceSelection', { p: 2 });
    same(notebook.cellAt(0).document.getText(), 'z = [2, 2, 0]');
  });

  it('hovers in another language only once a setting names it', async () => {
    const editor = await open('a.py', 'z = [9, 8]\n');
    const configure = (value) =>
      vscode.workspace.getConfiguration('mesoc').update('hoverLanguages', value, true);
    same(await hoverText(editor, '9'), '');
    try {
      await configure(['python']);
      await eventually(async () => matches(await hoverText(editor, '9'), /length 2/));
    } finally {
      await configure(undefined);
    }
  });

  it('projects NumPy files from the Explorer', async () => {
    const archive = npzPieces({ z: array([4], 4, 5, 1, 2), w: array([2], 0, 6) });
    const { x, u } = await resultOf('mesoc.openResult', create('a.npz', bytesOf(archive)));
    same(
      [x, u],
      [
        [4.5, 4.5, 3, 3],
        [0, 3],
      ],
    );
    await run('workbench.action.revertAndCloseActiveEditor');
    const matrix = create('a.npy', bytesOf(npyPieces(array([2, 3], 1, 3, 0, 5, 4, 1))));
    const rows = await resultOf('mesoc.openResult', { uri: matrix.toString(), p: 2 });
    same(
      rows.map(({ x }) => x.join()),
      ['2,2', '5,4'],
    );
  });
}
