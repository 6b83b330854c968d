// From the editor's selections, or a command's argument, to what the command acts on.
import * as vscode from 'vscode';
import { locateIn, type Purpose } from '../problems/document';
import { unsplitList } from '../problems/point/unsplit';
import { kindOf, type Problem } from '../problems/registry';
import type { Options } from '../problems/settings';
import { readProblem, type Target } from '../problems/target';
import type { Span } from '../read/input-error';
import { raise } from '../read/json/tree';
import { askColumns } from './columns';
import { fileName, sameUri } from './host';
import { withoutLinks } from './messages';
import { openSource, type Source, sourceOf } from './source';
import { askSplit } from './split';
import { OUTDATED } from './write';

/** A command's optional argument, as links and code actions send it. Others may call with it too. */
export interface Request {
  uri?: string;
  /** Offsets in the text, in place of the editor's selections. */
  spans?: Span[];
  /** The version of the text that `spans` belong to. */
  version?: number;
  /** The split of a flat array, so that it need not be asked for. */
  p?: number;
  /** Settings, such as the columns of a table, so that they need not be asked for. */
  options?: Options;
}

/** What a command acts on. */
export interface SelectedProblem {
  source: Source;
  target: Target;
  /** The settings that do not come from the text. */
  options: Options;
  /** The problem, if it has been read already. */
  problem?: Problem;
}

/** Throws for a batch. */
export function problemOf(selected: SelectedProblem): Problem {
  if (selected.target.items) throw new Error('Choose one point of the batch.');
  return (selected.problem ??= readProblem(selected.target, selected.options));
}

export const activeTab = (): vscode.Tab | undefined =>
  vscode.window.tabGroups.activeTabGroup.activeTab;

/** The file in front. Its tab knows it even when it is too large to have a text editor. */
export function activeUri(): vscode.Uri | undefined {
  const input = activeTab()?.input;
  const onTab = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return onTab ? input.uri : vscode.window.activeTextEditor?.document.uri;
}

/** Says what a command needs, offers an example, and ends the command. */
export function nothingUsable(advice: string, example?: string): never {
  void vscode.window.showInformationMessage(advice, 'Open an Example').then(async (wanted) => {
    if (wanted) await vscode.commands.executeCommand('mesoc.openExample', example);
  });
  throw new vscode.CancellationError();
}

export const WHAT_TO_SELECT =
  'Put the cursor in a point such as {"z": [4, 5, 1, 2], "w": [3, 4]} in a JSON file, or select one or two lists of numbers in any file.';

export async function requestedSource({ uri: given }: Request): Promise<Source> {
  const uri = given === undefined ? activeUri() : vscode.Uri.parse(given);
  if (!uri) nothingUsable(WHAT_TO_SELECT);
  const source = await openSource(uri);
  if (!source.document && source.form !== 'table' && source.form !== 'numpy') {
    const unsaved = activeTab()?.isDirty ? ' Your unsaved changes are not included.' : '';
    const notice = `${fileName(uri)} is too large for VS Code to share with extensions, so MESOC reads the whole saved file.`;
    void vscode.window.showInformationMessage(withoutLinks(notice + unsaved));
  }
  return source;
}

/** The selections in a file, with the text that they were made in: a saved table comes from disk. */
function selectionsIn(source: Source): { source: Source; spans?: Span[] } {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !sameUri(editor.document.uri, source.uri)) return { source };
  const { document, selections } = editor;
  if (!source.document && selections.every(({ isEmpty }) => isEmpty)) return { source };
  if (source.document && sourceOf(document) !== source) throw new Error(OUTDATED);
  const spans = selections.map(({ start, end }) => ({
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  }));
  return { source: sourceOf(document), spans };
}

/** What the request, or else the selection, points at. It asks for what the text leaves open. */
export async function selectProblem(
  file: Source,
  request: Request,
  purpose: Purpose = {},
): Promise<SelectedProblem> {
  if (request.version !== undefined && request.version !== file.version) throw new Error(OUTDATED);
  const { source, spans } = request.spans
    ? { source: file, spans: request.spans }
    : selectionsIn(file);
  const target = locateIn(source, spans, purpose);
  if (!target) {
    if (source.form === 'json' && /^\s*[[{]/.test(source.text)) raise(source.tree.top.fault);
    const wanted = purpose.kind && kindOf({ kind: purpose.kind }).editorCommand;
    nothingUsable(wanted?.advice ?? WHAT_TO_SELECT, wanted?.example);
  }
  if (!target.items && target.input.form === 'table') {
    const options = request.options ?? (await askColumns(kindOf(target), file.text));
    return { source: file, target: locateIn(file, undefined, purpose) ?? target, options };
  }
  const flat = unsplitList(target);
  const split = flat && { p: request.p ?? (await askSplit(flat.values('the array'))) };
  return { source, target, options: { ...request.options, ...split } };
}
