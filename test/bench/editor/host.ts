// What can only be timed from inside the extension host. The extension starts out inactive.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { provideHover } from '../../../src/editor/providers/hover';
import { matches, memoryFiles, run as command, say, select } from '../../editor/support';
import { best, median, once } from '../measure.mjs';
import { pointText } from './texts.mjs';

async function typing(editor) {
  const times = [];
  for (let i = 0; i < 60; i++) {
    const type = () => editor.edit((edit) => edit.insert(new vscode.Position(1, 0), ' '));
    times.push((await once(type)).ms);
    await pause(60);
  }
  return median(times);
}

async function hovering(document) {
  const hover = () => provideHover(document, new vscode.Position(500, 3));
  const { result, ms } = await once(hover);
  matches(result.contents[0].value, /Case \d/);
  const text = document.getText();
  return { first: ms, again: best(hover), parse: best(() => JSON.parse(text), 1000) };
}

export async function run() {
  const create = memoryFiles();
  const open = (text) => vscode.window.showTextDocument(create('a.json', text));
  const unrelated = JSON.stringify(
    Array.from({ length: 2000 }, (_, id) => ({ id, tag: 'x' })),
    null,
    1,
  );
  const files = [create('a.json', pointText(1e6)), create('b.json', unrelated)];
  const typeInEach = async () => {
    const times = [];
    for (const uri of files) {
      const editor = await vscode.window.showTextDocument(uri, { preview: false });
      select(editor, ['\n'], true);
      await pause(5000);
      times.push(await typing(editor));
    }
    return times;
  };
  try {
    const without = await typeInEach();
    const activation = (await once(() => vscode.extensions.getExtension('mesoc.mesoc').activate()))
      .ms;
    const within = await typeInEach();
    const large = await hovering(await vscode.workspace.openTextDocument(files[0]));
    for (let i = 0; i < 2; i++) await command('workbench.action.revertAndCloseActiveEditor');
    const small = await hovering((await open(pointText(1e4))).document);
    say({ typing: { without, within }, activation, large, small });
  } catch (error) {
    say({ error: error.stack });
  }
  await pause(1000);
}
