// What can be done with a result: copy it, open it, save it, or write it over its input.
import * as vscode from 'vscode';
import type { Outcome } from '../problems/batch/batch';
import { editsToReplace } from '../problems/point/change';
import { counted } from '../read/digits';
import { merged, type TextEdit } from '../read/json/edit';
import { located } from '../read/json/fields';
import type { Tree } from '../read/json/tree';
import { type Point, type PointSource, pointSource } from '../problems/point/read';
import { pointSourceOf } from '../problems/problem';
import { pointOutput } from '../problems/output';
import { batchCsv, batchJson, eachPoint } from './batch';
import { type Choice, problemOf } from './choice';
import { assetUri, fileName } from './host';
import { confirm } from './messages';
import { withPatience } from './progress';
import { Solver } from './solver';
import { SYNC_LIMIT } from './source';

/** `solver` is that of a view, which may know the answer already. */
async function resultText(
  choice: Choice,
  job: 'json' | 'csv' | 'problem',
  solver?: Solver,
): Promise<string> {
  const { source, target, dual } = choice;
  if (target?.shape === 'batch')
    return (job === 'csv' ? batchCsv : batchJson)(source.tree, target, dual);
  const problem = problemOf(choice);
  const worker = solver ?? new Solver();
  try {
    return await withPatience('Solving', ({ token, report }) => {
      token.onCancellationRequested(() => worker.cancel());
      return worker.run(job, problem, { dual }, report);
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

function replacement(tree: Tree, where: PointSource, point: Point, dual?: boolean): TextEdit[] {
  const output = pointOutput(point, { dual });
  const [z, w] = dual ? [output.y, output.v] : [output.x, output.u];
  if (!z || !w || output.reason) throw new Error(`Nothing was replaced. ${output.reason}`);
  return editsToReplace(tree, where, { z, w });
}

export async function replace(choice: Choice): Promise<void> {
  const { source, target, p, dual } = choice;
  const edits: TextEdit[][] = [];
  if (target?.shape === 'batch') {
    const visit = (outcome: Outcome<undefined>): void => {
      if (outcome.error) throw outcome.error;
      edits.push(replacement(source.tree, pointSource(outcome.node), outcome.point, dual));
    };
    await eachPoint(source.tree, target, () => undefined, visit);
  } else {
    const problem = problemOf(choice);
    if (!target || problem.kind !== 'point') {
      throw new Error(
        `A ${problem.kind} has no point to replace. Copy or open its result instead.`,
      );
    }
    const { tree } = source;
    edits.push(
      located(tree, target.node, () => replacement(tree, pointSourceOf(target, p), problem, dual)),
    );
  }
  const moved = edits.filter((list) => list.length > 0);
  await source.edit(moved.length > 100 ? merged(source.text, moved.flat()) : moved.flat());
  confirm(
    moved.length > 0
      ? `Replaced ${counted(moved.length, 'point')}`
      : 'Already inside: nothing to replace',
  );
}
