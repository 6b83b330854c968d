// What the host does for each message from a view.
import * as vscode from 'vscode';
import { unsplitList } from '../../problems/point/unsplit';
import { placed } from '../../problems/target';
import { type Action, isToHost, type ToHost } from '../../protocol';
import { type SelectedProblem, problemOf } from '../selected-problem';
import { exampleText } from '../example-text';
import { faultOf } from '../fault';
import { PANEL_VIEW } from '../host';
import { report, showText } from '../messages';
import { copyResult, exportResult, openResult, replace, save, saveProblem } from '../results';
import { askSplit } from '../split';
import type { Inspector } from './inspector';

/** A click can arrive before VS Code knows that the view is active, and `Beside` would cover it. */
const beside = ({ panel }: Inspector): vscode.ViewColumn =>
  panel.viewColumn === undefined ? vscode.ViewColumn.Beside : panel.viewColumn + 1;

async function run(
  inspector: Inspector,
  { id, job, options }: ToHost & { type: 'run' },
): Promise<void> {
  let selected: SelectedProblem | undefined;
  try {
    selected = inspector.problemOnShow();
    const problem = problemOf(selected);
    const result = await inspector.runner.run(
      job,
      options ? { ...problem, options } : problem,
      (progress) => void inspector.post({ type: 'progress', id, progress }),
    );
    await inspector.post({ type: 'result', id, result });
  } catch (thrown) {
    const { source, target, options: given } = selected ?? {};
    const fault = faultOf(target && !target.items ? placed(target, thrown, given) : thrown, source);
    const cancelled = thrown instanceof vscode.CancellationError;
    await inspector.post({ type: 'failed', id, fault, cancelled });
  }
}

async function act(inspector: Inspector, action: Action, basis: number): Promise<void> {
  const { session, runner, uri, panel } = inspector;
  await session.flush();
  // A custom editor gets save, undo and redo from VS Code. The panel must pass them to the text.
  const document = panel.viewType === PANEL_VIEW && session.source?.document;
  switch (action) {
    case 'copy':
      return copyResult(inspector.selected, runner);
    case 'openResult':
      return openResult(inspector.selected, runner, beside(inspector));
    case 'exportJson':
      return exportResult(inspector.selected, 'json', runner);
    case 'exportCsv':
      return exportResult(inspector.selected, 'csv', runner);
    case 'saveProblem':
      return saveProblem(inspector.selected, runner);
    case 'replace':
      return replace(inspector.problemOnShow(basis));
    case 'split': {
      const { target, options } = inspector.selected;
      const p = await askSplit(unsplitList(target)?.values('the array') ?? new Float64Array());
      return session.amend({ options: { ...options, p } });
    }
    case 'save':
      if (document && document.isDirty) await document.save();
      return;
    case 'undo':
    case 'redo':
      if (!document) return;
      await showText(uri, beside(inspector));
      await vscode.commands.executeCommand(action);
      return panel.reveal();
  }
}

async function handle(inspector: Inspector, message: ToHost): Promise<void> {
  const { session } = inspector;
  switch (message.type) {
    case 'ready':
      return session.greet(message.bookmark);
    case 'write':
      return session.write(message.id, message.basis, message.edit);
    case 'typing':
      return session.hold(message.basis, message.edit);
    case 'example': {
      const { source, content } = session.present();
      if (content.kind !== 'empty') throw new Error('An example can only fill an empty file.');
      const end = source.text.length;
      return source.edit([{ start: end, end, text: await exampleText(message.file) }]);
    }
    case 'act':
      return act(inspector, message.action, message.basis);
    case 'showText':
      return showText(inspector.uri, beside(inspector), message.place);
    case 'select':
      return inspector.select(message.entry, true);
    case 'choose':
      return session.amend({ chosen: message.index, item: undefined });
    case 'pin':
      return session.pin(message.pinned);
    case 'image':
      return void (await save(inspector.uri, `.plot.${message.format}`, message.bytes));
    case 'run':
      return run(inspector, message);
    case 'cancel':
      return inspector.runner.cancel();
  }
}

export function receive(inspector: Inspector, message: unknown): void {
  if (!isToHost(message))
    return report(new Error('MESOC ignored a malformed message from its view.'));
  handle(inspector, message).catch((error) => report(error, inspector.session.source));
}
