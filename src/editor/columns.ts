// Asks which columns of a table a problem is made of.
import * as vscode from 'vscode';
import type { Kind, Question } from '../problems/kind';
import type { Problem } from '../problems/registry';
import type { Options } from '../problems/settings';

/** A quick pick draws `$(name)` as an icon. */
const asText = (name: string): string => name.replaceAll('$(', '$\u200b(');

/** Resolves to undefined for `ending`, the item that picks no column. */
async function pick(
  title: string,
  columns: string[],
  guess?: string,
  ending?: string,
): Promise<string | undefined> {
  const items: (vscode.QuickPickItem & { column?: string })[] = columns
    .toSorted((a, b) => Number(b === guess) - Number(a === guess))
    .map((column) => ({
      label: asText(column),
      description: column === guess ? 'suggested' : undefined,
      column,
    }));
  if (ending) items.splice(guess && columns.includes(guess) ? 1 : 0, 0, { label: ending });
  const picked = await vscode.window.showQuickPick(items, { title, ignoreFocusOut: true });
  if (!picked) throw new vscode.CancellationError();
  return picked.column;
}

/** One column after another, since the order is part of the answer. */
async function pickInOrder(
  { title, optional }: Question,
  columns: string[],
): Promise<string[] | undefined> {
  const picked: string[] = [];
  while (picked.length < columns.length) {
    const left = columns.filter((column) => !picked.includes(column));
    const done =
      picked.length > 0
        ? `$(check) Done: ${asText(picked.join(', '))}`
        : optional
          ? 'None'
          : undefined;
    const next = await pick(`${title} (${picked.length + 1})`, left, undefined, done);
    if (next === undefined) break;
    picked.push(next);
  }
  return picked.length > 0 ? picked : undefined;
}

export async function askColumns(
  { questions, settings }: Kind<Problem>,
  text: string,
): Promise<Options> {
  const options: Options = {};
  for (const question of questions?.(text) ?? []) {
    const { setting, title, guess, optional } = question;
    const taken = Object.values(options).flat();
    const columns = question.columns.filter((column) => !taken.includes(column));
    if (columns.length === 0) continue;
    options[setting] =
      settings[setting].type === 'names'
        ? await pickInOrder(question, columns)
        : await pick(title, columns, guess, optional ? 'None' : undefined);
  }
  return options;
}
