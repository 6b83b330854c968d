import * as vscode from 'vscode';
import { assetUri, EDITOR_VIEW, fileName } from './host';
import { exampleText } from './example-text';
import { EXAMPLES } from './inspector/catalogue';
import { ERASES_UNTITLED, openInspector } from './inspector/tabs';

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
  await (language === 'json'
    ? openInspector(uri, EDITOR_VIEW)
    : vscode.window.showTextDocument(uri));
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
  // With that name, Reopen Editor With would offer the custom editor.
  const { uri } = await (folder?.scheme === 'file' && !ERASES_UNTITLED
    ? vscode.workspace.openTextDocument(await freeName(folder))
    : vscode.workspace.openTextDocument({ language: 'json' }));
  await openInspector(uri, EDITOR_VIEW);
}
