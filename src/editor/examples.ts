import * as vscode from 'vscode';
import { decode } from '../read/encoding';
import { assetUri, EDITOR_VIEW, fileName, readAsset } from './host';
import { EXAMPLES } from './inspector/catalogue';

export async function exampleText(file: string): Promise<string> {
  if (!EXAMPLES.some((example) => example.file === file))
    throw new Error(`There is no example “${file}”.`);
  return decode(await readAsset('examples', file));
}

/** Opens an unsaved copy, so that the user can change it freely. */
export async function openExample(given: unknown): Promise<void> {
  const items = EXAMPLES.map(({ file, title, detail }) => ({
    label: title,
    description: detail,
    file,
  }));
  const file =
    typeof given === 'string'
      ? given
      : (await vscode.window.showQuickPick(items, { title: 'MESOC examples' }))?.file;
  if (!file) return;
  if (file.endsWith('.csv')) {
    await vscode.commands.executeCommand('mesoc.optimisePortfolio', assetUri('examples', file));
    return;
  }
  const language = file.endsWith('.jsonc') ? 'jsonc' : 'json';
  const { uri } = await vscode.workspace.openTextDocument({
    language,
    content: await exampleText(file),
  });
  await vscode.commands.executeCommand(
    'vscode.openWith',
    uri,
    language === 'json' ? EDITOR_VIEW : 'default',
  );
}

/** A name in the first folder that no file or open document has, for an unsaved document. */
async function freeName(folder: vscode.Uri): Promise<vscode.Uri> {
  const files = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const taken = new Set([
    ...files,
    ...vscode.workspace.textDocuments.map(({ uri }) => fileName(uri)),
  ]);
  let n = 1;
  while (taken.has(`problem-${n}.mesoc.json`)) n++;
  return vscode.Uri.joinPath(folder, `problem-${n}.mesoc.json`).with({ scheme: 'untitled' });
}

export async function newProblem(): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const { uri } = await (folder?.scheme === 'file'
    ? vscode.workspace.openTextDocument(await freeName(folder))
    : vscode.workspace.openTextDocument({ language: 'json' }));
  await vscode.commands.executeCommand('vscode.openWith', uri, EDITOR_VIEW);
}
