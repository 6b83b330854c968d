import * as vscode from 'vscode';
import { raise } from '../read/json/tree';
import { batchWithin } from '../problems/batch/find';
import type { Purpose } from '../problems/document';
import { type KindName, KINDS } from '../problems/registry';
import {
  activeUri,
  type SelectedProblem,
  selectProblem,
  nothingUsable,
  type Request,
  requestedSource,
  WHAT_TO_SELECT,
} from './selected-problem';
import { newProblem, openExample } from './examples';
import { openInspector, showAsText } from './inspector/tabs';
import { openManual } from './manual';
import { report } from './messages';
import { copyResult, openResult, replace } from './results';
import type { JobRunner } from './job-runner';
import type { Source } from './source';
import { activeInspector, showInPanel } from './inspector/views';

type Command = (argument?: unknown) => Promise<void>;

/** Menus pass a URI, links pass a `Request`, and the palette passes nothing. */
function requestOf(argument: unknown): Request {
  if (argument instanceof vscode.Uri) return { uri: argument.toString() };
  return typeof argument === 'object' && argument !== null ? argument : {};
}

/** A command on the requested file, whose faults are reported with their place. */
const onSource =
  (run: (source: Source, request: Request) => Promise<void>): Command =>
  async (argument) => {
    const request = { uri: activeInspector()?.bookmark.uri, ...requestOf(argument) };
    const source = await requestedSource(request);
    await run(source, request).catch((error) => report(error, source));
  };

/** A command on the selection or, when a view is in front, on what that shows. */
const onSelected =
  (
    run: (selected: SelectedProblem, runner?: JobRunner) => Promise<void>,
    purpose?: Purpose,
  ): Command =>
  async (argument) => {
    const inspector = requestOf(argument).uri === undefined ? activeInspector() : undefined;
    if (!inspector)
      return onSource(async (source, request) =>
        run(await selectProblem(source, request, purpose)),
      )(argument);
    await inspector.session.flush();
    const { selected, runner } = inspector;
    await run(selected, runner).catch((error) => report(error, selected.source));
  };

const onFile =
  (run: (uri: vscode.Uri) => Promise<void>): Command =>
  async (argument) => {
    const uri = argument instanceof vscode.Uri ? argument : (activeInspector()?.uri ?? activeUri());
    if (!uri) nothingUsable('Open a JSON file first.');
    await run(uri);
  };

async function projectAll(source: Source): Promise<void> {
  if (source.form !== 'json') return openResult(await selectProblem(source, {}));
  const { tree } = source;
  raise(tree.top.ownFault);
  const target = batchWithin(tree, tree.top);
  if (!target) raise(tree.top.fault);
  if (!target) nothingUsable(`This file holds no point. ${WHAT_TO_SELECT}`);
  await openResult({ source, target, options: {} });
}

/** A kind's own command. Where no file could hold its problem, it asks for a table. */
const solveAs =
  (kind: KindName): Command =>
  async (argument) => {
    const request = requestOf(argument);
    const selected = vscode.window.activeTextEditor?.selection.isEmpty === false;
    const front = activeUri();
    const usable =
      front &&
      (selected || front.scheme === 'untitled' || /\.([ct]sv|json[cl]?|npz)$/i.test(front.path));
    const dialog = { title: 'Choose a table', filters: { Tables: ['csv', 'tsv'] } };
    const uri =
      request.uri ??
      (usable ? front : (await vscode.window.showOpenDialog(dialog))?.[0])?.toString();
    if (uri) await onSelected(showInPanel, { kind })({ ...request, uri });
  };

const onto = (cone: 'mesoc' | 'dual'): Command =>
  onSelected((selected) =>
    showInPanel({ ...selected, options: { ...selected.options, cone }, problem: undefined }),
  );

export const commands = {
  projectSelection: onto('mesoc'),
  projectDual: onto('dual'),
  replaceSelection: onSelected(replace, { writes: true }),
  copyResult: onSelected(copyResult),
  openResult: onSelected(openResult),
  projectAll: onSource(projectAll),
  ...Object.fromEntries(
    KINDS.flatMap(({ name, editorCommand }) =>
      editorCommand ? [[editorCommand.id, solveAs(name)] as const] : [],
    ),
  ),
  openExample,
  openManual,
  newProblem,
  openInspector: onFile(openInspector),
  showText: onFile(showAsText),
} satisfies Record<string, Command>;
