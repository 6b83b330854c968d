// What the host does for each message from a view.
import * as vscode from 'vscode';
import { MesocError } from '../../cone';
import { type Change, editsFor, fits } from '../../problems/point/change';
import { InputError } from '../../read/input-error';
import { spanAtPath, vectorOf } from '../../read/json/fields';
import type { PortfolioOptions } from '../../problems/portfolio/prepare';
import { editsForOptions } from '../../problems/portfolio/json';
import type { Action, Subject, ToHost } from '../../protocol';
import { problemOf } from '../choice';
import { exampleText } from '../examples';
import { PANEL_VIEW } from '../host';
import { faultOf, showText } from '../messages';
import type { Reading } from './reading';
import { copyResult, exportResult, openResult, replace, save, saveProblem } from '../results';
import type { Session } from './session';
import { OUTDATED } from '../source';
import { askSplit, rememberSplit } from '../split';

/** The reading that the view had in mind, provided that the text is still that version. */
function readingAt(session: Session, version: number): Reading {
  const { reading, fault } = session;
  if (!reading || fault || reading.version !== version || !reading.choice.source.current) {
    throw new Error(OUTDATED);
  }
  return reading;
}

function amend(session: Session, changes: Partial<Subject>): void {
  session.subject = { ...session.subject, ...changes };
}

async function change(
  session: Session,
  { choice, content }: Reading,
  change: Change,
): Promise<void> {
  const where = session.pointSource;
  if (!where || content.kind !== 'point' || !fits(content, change)) {
    throw new Error('That edit does not fit this point, so it was not made.');
  }
  const resizes = change.kind === 'split' || change.count !== change.values.length;
  if (resizes && content.hyperplane)
    throw new Error('Resize a point and its hyperplane together, in the text.');
  await choice.source.edit(editsFor(choice.source.tree, where, change));
  if (!('flat' in where) || !resizes) return;
  // A flat array's split lives outside its text, and must follow the entries.
  const growth = change.kind === 'splice' ? change.values.length - change.count : 0;
  const p = change.kind === 'split' ? change.p : where.p + (change.vector === 'z' ? growth : 0);
  amend(session, { p });
  await rememberSplit(where.flat.count + growth, p);
}

async function configure(
  session: Session,
  { choice, content }: Reading,
  options: PortfolioOptions,
): Promise<void> {
  if (content.kind !== 'portfolio') throw new Error('Only a portfolio has settings.');
  const { source, target } = choice;
  if (target)
    await source.edit(editsForOptions(source.tree, target.node, content.options, options));
  else amend(session, { options });
}

async function run(
  session: Session,
  { id, job, options }: ToHost & { type: 'run' },
): Promise<void> {
  const choice = session.reading?.choice;
  try {
    if (!choice) throw new Error('The view is still loading.');
    const result = await session.solver.run(
      job as 'fit',
      problemOf(choice),
      { options },
      (progress) => session.post({ type: 'progress', id, progress }),
    );
    session.post({ type: 'result', id, result });
  } catch (thrown) {
    const { source, target } = choice ?? {};
    const placed =
      thrown instanceof MesocError &&
      source &&
      target &&
      spanAtPath(source.text, target.node, thrown.path);
    const error = placed ? new InputError(thrown.message, placed) : thrown;
    session.post({
      type: 'failed',
      id,
      fault: faultOf(error, source),
      cancelled: error instanceof vscode.CancellationError,
    });
  }
}

async function act(session: Session, action: Action, version: number): Promise<void> {
  const { solver, uri } = session;
  switch (action) {
    case 'copy':
      return copyResult(session.choice, solver);
    case 'openResult':
      return openResult(session.choice, solver);
    case 'exportJson':
      return exportResult(session.choice, 'json', solver);
    case 'exportCsv':
      return exportResult(session.choice, 'csv', solver);
    case 'saveProblem':
      return saveProblem(session.choice, solver);
    case 'replace':
      return replace(readingAt(session, version).choice);
    case 'split': {
      const { source, target } = readingAt(session, version).choice;
      if (target?.shape !== 'vector') return;
      amend(session, { p: await askSplit(vectorOf(source.tree, target.node, 'the array')) });
      return session.refresh();
    }
    case 'undo':
    case 'redo':
      // A custom editor gets these from VS Code. The panel must pass them to the text's editor.
      if (session.panel.viewType !== PANEL_VIEW || !session.reading?.choice.target) return;
      await showText(uri, vscode.ViewColumn.Beside);
      await vscode.commands.executeCommand(action);
      return session.panel.reveal();
  }
}

export async function handle(session: Session, message: ToHost): Promise<void> {
  switch (message.type) {
    case 'ready': {
      // After a reload only the view knows these. The panel has had them from its serializer.
      const { uri, p, dual, chosen } = message.subject ?? {};
      if (!session.reading && session.panel.viewType !== PANEL_VIEW && uri === session.subject.uri)
        amend(session, { p, dual, chosen });
      return session.greet();
    }
    case 'edit':
      return session.edit(() =>
        change(session, readingAt(session, message.version), message.change),
      );
    case 'configure':
      return session.edit(() =>
        configure(session, readingAt(session, message.version), message.options),
      );
    case 'example':
      return session.edit(async () => {
        const { choice, content } = readingAt(session, message.version);
        if (content.kind !== 'empty') throw new Error('An example can only fill an empty file.');
        const { length } = choice.source.text;
        await choice.source.edit([
          { start: length, end: length, text: await exampleText(message.file) },
        ]);
      });
    case 'act':
      return act(session, message.action, message.version);
    case 'showText':
      return showText(session.uri, vscode.ViewColumn.Beside, message.place);
    case 'select':
      return session.select(message.entry, true);
    case 'choose':
      amend(session, { chosen: message.index });
      return session.refresh();
    case 'dual':
      amend(session, { dual: message.dual });
      return session.refresh();
    case 'image':
      return void (await save(session.uri, `.plot.${message.format}`, message.bytes));
    case 'run':
      return run(session, message);
    case 'cancel':
      return session.solver.cancel();
  }
}
