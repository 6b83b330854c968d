// What can be done with a result: copy it, open it, save it, or write it over its input.
import * as vscode from 'vscode';
import { batchCsv, batchJson } from '../problems/batch/batch';
import { replacement } from '../problems/replace';
import { formatCount } from '../read/digits';
import { type Choice, problemOf } from './choice';
import { assetUri, fileName } from './host';
import { confirm, withoutLinks, report } from './messages';
import { inSlices, withProgress } from './progress';
import { Solver } from './solver';
import { SYNC_LIMIT } from './source';

/** `solver` is that of a view, which may know the answer already. */
async function resultText(
  choice: Choice,
  job: 'json' | 'csv' | 'problem',
  solver?: Solver,
): Promise<string> {
  const { source, target, options } = choice;
  if (target.items) {
    const steps = (job === 'csv' ? batchCsv : batchJson)(source.text, target, options);
    return (await inSlices(steps, target.items.length)).join('');
  }
  const problem = problemOf(choice);
  const worker = solver ?? new Solver();
  try {
    return await withProgress('Solving', ({ token, report }) => {
      token.onCancellationRequested(() => worker.cancel());
      return worker.run(job, problem, report) as Promise<string>;
    });
  } finally {
    if (!solver) worker.dispose();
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
  confirm('Saved');
  return uri;
}

export async function copyResult(choice: Choice, solver?: Solver): Promise<void> {
  await vscode.env.clipboard.writeText(await resultText(choice, 'json', solver));
  confirm('Result copied');
}

export async function openResult(choice: Choice, solver?: Solver): Promise<void> {
  const content = await resultText(choice, 'json', solver);
  if (content.length > SYNC_LIMIT) {
    await vscode.commands.executeCommand(
      'vscode.open',
      await save(choice.source.uri, '.result.json', content),
    );
    return;
  }
  const document = await vscode.workspace.openTextDocument({ language: 'json', content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}

export async function exportResult(
  choice: Choice,
  format: 'json' | 'csv',
  solver: Solver,
): Promise<void> {
  const text = await resultText(choice, format, solver);
  // Excel needs the byte-order mark to read names as UTF-8.
  const mark = format === 'csv' && /[^\0-\x7f]/.test(text) ? '\ufeff' : '';
  await save(choice.source.uri, `.result.${format}`, mark + text);
}

export async function saveProblem(choice: Choice, solver: Solver): Promise<void> {
  const uri = await save(
    choice.source.uri,
    '.mesoc.json',
    await resultText(choice, 'problem', solver),
  );
  await vscode.commands.executeCommand('vscode.open', uri);
}

export async function replace(choice: Choice): Promise<void> {
  const { source, target, options } = choice;
  const reason = await source.readOnly();
  if (reason) {
    void vscode.window
      .showWarningMessage(withoutLinks(reason), 'Open Result')
      .then(async (wanted) => {
        if (wanted) await openResult(choice).catch((error) => report(error, source));
      });
    return;
  }
  const { edits, moved } = await inSlices(
    replacement(source.text, target, options),
    target.items?.length ?? 1,
  );
  await source.edit(edits);
  confirm(
    moved > 0 ? `Replaced ${formatCount(moved, 'point')}` : 'Already inside: nothing to replace',
  );
}
