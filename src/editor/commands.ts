import * as vscode from 'vscode';
import { raise } from '../read/json/tree';
import { batchWithin, locateFile } from '../problems/locate';
import {
  activeUri,
  type Choice,
  choose,
  nothingUsable,
  type Request,
  requestedSource,
  WHAT_TO_SELECT,
} from './choice';
import { newProblem, openExample } from './examples';
import { EDITOR_VIEW, isProblemFile, OPTIONAL_VIEW } from './host';
import { report } from './messages';
import { copyResult, openResult, replace } from './results';
import type { Solver } from './solver';
import { isTable, type Source } from './source';
import { activeSession, showInPanel } from './inspector/views';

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
    const request = { uri: activeSession()?.subject.uri, ...requestOf(argument) };
    const source = await requestedSource(request);
    await run(source, request).catch((error) => report(error, source));
  };

/** A command on the selection or, when a view is in front, on what that shows. */
const onChoice =
  (run: (choice: Choice, solver?: Solver) => Promise<void>): Command =>
  async (argument) => {
    const session = requestOf(argument).uri === undefined ? activeSession() : undefined;
    if (!session)
      return onSource(async (source, request) => run(await choose(source, request)))(argument);
    const { choice, solver } = session;
    await run(choice, solver).catch((error) => report(error, choice.source));
  };

const reopenWith =
  (view: (uri: vscode.Uri) => string): Command =>
  async (argument) => {
    const session = activeSession();
    const uri = session?.uri ?? (argument instanceof vscode.Uri ? argument : activeUri());
    if (!uri) nothingUsable('Open a JSON file first.');
    await vscode.commands.executeCommand('vscode.openWith', uri, view(uri));
  };

async function projectAll(source: Source): Promise<void> {
  const { tree } = source;
  raise(tree.top.ownFault);
  const target = batchWithin(tree, tree.top);
  if (!target) raise(tree.top.fault);
  if (!target) nothingUsable(`This file holds no point. ${WHAT_TO_SELECT}`);
  await openResult({ source, target });
}

async function optimisePortfolio(argument: unknown): Promise<void> {
  let uri = argument instanceof vscode.Uri ? argument : activeUri();
  if (!uri || !(isTable(uri) || /\.json$/i.test(uri.path))) {
    const filters = { 'Prices or returns': ['csv', 'tsv'] };
    uri = (
      await vscode.window.showOpenDialog({ title: 'Choose a table of prices or returns', filters })
    )?.[0];
  }
  if (!uri) return;
  await onSource(async (source) => {
    const target = isTable(source.uri) ? undefined : locateFile(source.tree);
    if (!isTable(source.uri) && target?.shape !== 'portfolio') {
      nothingUsable(
        'Open a CSV file of prices or returns, or JSON with "assets" and "returns".',
        'prices.csv',
      );
    }
    await showInPanel({ source, target });
  })(uri);
}

export const commands = {
  projectSelection: onChoice((choice) => showInPanel({ ...choice, dual: false })),
  projectDual: onChoice((choice) => showInPanel({ ...choice, dual: true })),
  replaceSelection: onChoice(replace),
  copyResult: onChoice(copyResult),
  openResult: onChoice(openResult),
  projectAll: onSource(projectAll),
  optimisePortfolio,
  openExample,
  newProblem,
  openInspector: reopenWith((uri) => (isProblemFile(uri) ? EDITOR_VIEW : OPTIONAL_VIEW)),
  showText: reopenWith(() => 'default'),
} satisfies Record<string, Command>;
