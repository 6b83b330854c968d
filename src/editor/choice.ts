import * as vscode from 'vscode';
import type { Span } from '../read/input-error';
import { vectorOf } from '../read/json/fields';
import { raise } from '../read/json/tree';
import { locate, locateFile, type Target } from '../problems/locate';
import type { PortfolioOptions } from '../problems/portfolio/prepare';
import { type Problem, readProblem } from '../problems/problem';
import { fileName } from './host';
import { inert } from './messages';
import { isTable, openSource, OUTDATED, sameUri, type Source, sourceOf } from './source';
import { askSplit } from './split';

/** A command's optional argument, as links and code actions send it. Others may call with it too. */
export interface Request {
  uri?: string;
  /** Offsets in the text, in place of the editor's selections. */
  spans?: Span[];
  /** The version of the text that `spans` belong to. */
  version?: number;
  /** The split of a flat array, so that it need not be asked for. */
  p?: number;
}

/** What a command acts on. There is no target in a table, which is one portfolio. */
export interface Choice {
  source: Source;
  target?: Target;
  p?: number;
  dual?: boolean;
  options?: PortfolioOptions;
  /** The problem, if it has been read already. */
  problem?: Problem;
}

/** The one problem of a choice that is not a batch. */
export function problemOf(choice: Choice): Problem {
  const { source, target, p, options = {} } = choice;
  if (target?.shape === 'batch') throw new Error('Choose one point of the batch.');
  return (choice.problem ??= target
    ? readProblem(source.tree, target, p)
    : { kind: 'portfolio', data: source.text, options });
}

const activeTab = (): vscode.Tab | undefined => vscode.window.tabGroups.activeTabGroup.activeTab;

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
  'Put the cursor in a point such as {"z": [4, 5, 1, 2], "w": [3, 4]} in a JSON file, or select one or two arrays of numbers.';

export async function requestedSource({ uri: given }: Request): Promise<Source> {
  const uri = given === undefined ? activeUri() : vscode.Uri.parse(given);
  if (!uri) nothingUsable(WHAT_TO_SELECT);
  const source = await openSource(uri);
  if (!source.document && !isTable(uri)) {
    const unsaved = activeTab()?.isDirty ? ' Your unsaved changes are not included.' : '';
    const notice = `${fileName(uri)} is too large for VS Code to share with extensions, so MESOC reads the whole saved file.`;
    void vscode.window.showInformationMessage(inert(notice + unsaved));
  }
  return source;
}

function selectionsIn(source: Source): Span[] | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !sameUri(editor.document.uri, source.uri)) return undefined;
  const { document, selections } = editor;
  if (sourceOf(document) !== source) throw new Error(OUTDATED);
  return selections.map(({ start, end }) => ({
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  }));
}

/** What the request, or else the selection, points at. A flat array asks for its split. */
export async function choose(source: Source, request: Request): Promise<Choice> {
  if (isTable(source.uri)) return { source };
  if (request.version !== undefined && request.version !== source.version)
    throw new Error(OUTDATED);
  const { tree } = source;
  const spans = request.spans ?? selectionsIn(source);
  const target = spans ? locate(tree, spans) : locateFile(tree);
  if (!target) {
    if (/^\s*[[{]/.test(source.text)) raise(tree.top.fault);
    nothingUsable(WHAT_TO_SELECT);
  }
  if (target.shape !== 'vector') return { source, target };
  return {
    source,
    target,
    p: request.p ?? (await askSplit(vectorOf(tree, target.node, 'the array'))),
  };
}
