import * as vscode from 'vscode';
import { count, formatVector } from '../read/digits';
import { badSplit } from '../problems/point/read';
import { host, settings } from './host';

const KEY = 'splits';

/** The last p for each length of array, the latest first. */
const remembered = (): [length: number, p: number][] => host.context.globalState.get(KEY, []);

export const rememberedSplit = (length: number): number | undefined =>
  remembered().find(([known]) => known === length)?.[1];

export async function rememberSplit(length: number, p: number): Promise<void> {
  const others = remembered().filter(([known]) => known !== length);
  await host.context.globalState.update(KEY, [[length, p], ...others].slice(0, 50));
}

/** Asks where a flat array splits into z and w, and shows the split as the user types. */
export async function askSplit(values: Float64Array): Promise<number> {
  const { length } = values;
  const digits = Math.min(settings().digits, 4);
  const latest = remembered().at(0)?.[1] ?? Infinity;
  const read = (text: string): number => (/^\s*\d+\s*$/.test(text) ? Number(text) : NaN);
  const answer = await vscode.window.showInputBox({
    title: `Split ${count(length)} numbers into z and w: how many form z?`,
    placeHolder: 'p',
    value: String(rememberedSplit(length) ?? (latest <= length ? latest : Math.max(length - 1, 1))),
    validateInput: (text) => {
      const p = read(text);
      const [z, w] = [values.subarray(0, p), values.subarray(p)].map((part) =>
        formatVector(part, digits),
      );
      const message = `p = ${count(p)}, q = ${count(length - p)} · z = ${z} · w = ${w}`;
      return badSplit(p, length) ?? { message, severity: vscode.InputBoxValidationSeverity.Info };
    },
  });
  if (answer === undefined) throw new vscode.CancellationError();
  await rememberSplit(length, read(answer));
  return read(answer);
}
