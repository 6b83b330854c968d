// What can be done with a result: copy it, open it, save it, or write it over its input.
import * as vscode from 'vscode';
import { batchCsv, batchJson } from '../problems/batch/batch';
import { replacement } from '../problems/replace';
import { formatCount } from '../read/digits';
import { decode } from '../read/encoding';
import { LIMITS } from '../read/limits';
import { type SelectedProblem, problemOf } from './selected-problem';
import { assetUri, fileName } from './host';
import { showSuccess, withoutLinks, report } from './messages';
import { inSlices, withProgress } from './progress';
import { JobRunner } from './job-runner';
import { SYNC_LIMIT } from './source';
import { startWorker } from './thread';

/** Bytes, as a result may be too long for a string. `runner` is a view's, which may know the answer. */
async function resultBytes(
  selected: SelectedProblem,
  job: 'json' | 'csv' | 'problem',
  runner?: JobRunner,
): Promise<Uint8Array> {
  const { source, target, options } = selected;
  if (target.items) {
    const steps =
      job === 'csv' ? batchCsv(target, options) : batchJson(source.text, target, options);
    return inSlices(steps, target.items.length);
  }
  const problem = problemOf(selected);
  const worker = runner ?? new JobRunner(startWorker);
  try {
    const result = await withProgress('Solving', ({ token, report }) => {
      token.onCancellationRequested(() => worker.cancel());
      return worker.run(job, problem, report) as Promise<string | Uint8Array>;
    });
    return typeof result === 'string' ? new TextEncoder().encode(result) : result;
  } finally {
    if (!runner) worker.dispose();
  }
}

/** Asks where to save, suggesting the source's name with another ending. */
export async function save(
  beside: vscode.Uri,
  ending: string,
  content: string | Uint8Array,
): Promise<vscode.Uri> {
  const name = fileName(beside).replace(/(\.mesoc)?\.\w+$/, '') + ending;
  const folder =
    beside.scheme === 'untitled' || beside.path.startsWith(assetUri('examples').path)
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(beside, '..');
  const extension = ending.slice(ending.lastIndexOf('.') + 1);
  const uri = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (!uri) throw new vscode.CancellationError();
  await vscode.workspace.fs.writeFile(
    uri,
    typeof content === 'string' ? new TextEncoder().encode(content) : content,
  );
  showSuccess('Saved');
  return uri;
}

export async function copyResult(selected: SelectedProblem, runner?: JobRunner): Promise<void> {
  const bytes = await resultBytes(selected, 'json', runner);
  if (bytes.length > LIMITS.bytes)
    throw new Error(
      'The result is too large for the clipboard. Use Open Result as JSON, which saves it.',
    );
  await vscode.env.clipboard.writeText(decode(bytes, 'utf-8'));
  showSuccess('Result copied');
}

export async function openResult(
  selected: SelectedProblem,
  runner?: JobRunner,
  column = vscode.ViewColumn.Beside,
): Promise<void> {
  const bytes = await resultBytes(selected, 'json', runner);
  if (bytes.length > SYNC_LIMIT) {
    await vscode.commands.executeCommand(
      'vscode.open',
      await save(selected.source.uri, '.result.json', bytes),
    );
    return;
  }
  const content = decode(bytes, 'utf-8');
  const document = await vscode.workspace.openTextDocument({ language: 'json', content });
  await vscode.window.showTextDocument(document, column);
}

export async function exportResult(
  selected: SelectedProblem,
  format: 'json' | 'csv',
  runner: JobRunner,
): Promise<void> {
  const bytes = await resultBytes(selected, format, runner);
  // Excel needs the byte-order mark to read names as UTF-8.
  const marked = format === 'csv' && bytes.some((byte) => byte > 0x7f);
  await save(
    selected.source.uri,
    `.result.${format}`,
    marked ? `\ufeff${decode(bytes, 'utf-8')}` : bytes,
  );
}

export async function saveProblem(selected: SelectedProblem, runner: JobRunner): Promise<void> {
  const uri = await save(
    selected.source.uri,
    '.mesoc.json',
    await resultBytes(selected, 'problem', runner),
  );
  await vscode.commands.executeCommand('vscode.open', uri);
}

export async function replace(selected: SelectedProblem): Promise<void> {
  const { source, target, options } = selected;
  const reason = await source.readOnly();
  if (reason) {
    void vscode.window
      .showWarningMessage(withoutLinks(reason), 'Open Result')
      .then(async (wanted) => {
        if (wanted) await openResult(selected).catch((error) => report(error, source));
      });
    return;
  }
  const { edits, moved } = await inSlices(
    replacement(source.text, target, options),
    target.items?.length ?? 1,
  );
  await source.edit(edits);
  showSuccess(
    moved > 0 ? `Replaced ${formatCount(moved, 'point')}` : 'Already inside: nothing to replace',
  );
}
