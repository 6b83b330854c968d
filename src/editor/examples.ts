import * as vscode from 'vscode';
import { decode } from '../read/encoding';
import type { Example } from '../protocol';
import { assetUri, EDITOR_VIEW, fileName, readAsset } from './host';

/** The files in examples/ that open in the MESOC editor. */
export const PROBLEMS: readonly Example[] = [
  {
    file: 'case-3.mesoc.json',
    title: 'Case 3: w shrinks',
    detail: 'z and ‖w‖ meet at a common level.',
  },
  { file: 'case-1.mesoc.json', title: 'Case 1: w vanishes', detail: 'z ends far below zero.' },
  { file: 'case-2.mesoc.json', title: 'Case 2: w is kept', detail: 'z ends above ‖w‖.' },
  {
    file: 'lorentz.mesoc.json',
    title: 'The Lorentz cone',
    detail: 'With p = 1 and q = 2, the cone can be drawn.',
  },
  { file: 'batch.mesoc.json', title: 'A batch', detail: 'Several points to sort and filter.' },
  {
    file: 'hyperplane.mesoc.json',
    title: 'Cone ∩ hyperplane',
    detail: 'The direct method beside Dykstra’s.',
  },
  {
    file: 'signal-source.mesoc.json',
    title: 'Regression',
    detail: 'A signal that fades with distance (synthetic).',
  },
];

const EXAMPLES: readonly Example[] = [
  {
    file: 'tour.jsonc',
    title: 'Tour',
    detail: 'Vectors in plain JSON, to hover over and project.',
  },
  ...PROBLEMS,
  {
    file: 'prices.csv',
    title: 'Portfolio',
    detail: 'Three models on a table of prices (synthetic).',
  },
];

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
