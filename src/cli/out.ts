// --out: the results go to a file, as JSON, .npy or .npz by its suffix.
import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { Writable } from 'node:stream';
import { finished as whenClosed } from 'node:stream/promises';
import * as zlib from 'node:zlib';
import { joined } from '../numeric/float';
import type { Setting } from '../problems/settings';
import type { NumpyArray } from '../read/npy/read';
import { npyPieces, npzPieces } from '../read/npy/write';
import { EXIT, Refusal } from './exit';
import { Terminal } from './terminal';

export const OUT: Setting = {
  type: 'column',
  label: 'Output',
  help: 'Write to this file: .npz for arrays by name, .npy for x followed by u, or else JSON.',
  flag: 'out',
  placeholder: 'FILE',
};

/** Node has had one since 20.15. */
export const { crc32 } = zlib as Partial<typeof zlib>;

type Arrays = Record<string, NumpyArray>;

const isArray = (value: unknown): value is NumpyArray =>
  (value as NumpyArray | null)?.values instanceof Float64Array;

/** The vectors and numbers of an output. A missing λ is NaN. */
function arraysOf(output: object): Arrays {
  const arrays: Arrays = {};
  for (const [name, value] of Object.entries(output) as [string, unknown][]) {
    if (isArray(value)) arrays[name] = value;
    const values =
      value instanceof Map ? Float64Array.from(value.values() as Iterable<number>) : value;
    if (values instanceof Float64Array) arrays[name] = { shape: [values.length], values };
    if (typeof value === 'number' || (name === 'lambda' && value === null))
      arrays[name] = { shape: [], values: Float64Array.of(value ?? NaN) };
  }
  return arrays;
}

/** The arrays of many results, with a row for each. */
function stacked(all: Arrays[]): Arrays {
  const entries = Object.entries(all[0]).flatMap(([name, { shape, values }]) => {
    if (!all.every((arrays) => name in arrays)) return [];
    const odd = all.findIndex((arrays) => arrays[name].values.length !== values.length);
    if (odd >= 0)
      throw new Refusal(
        `mesoc: ${name} has another length in result ${odd + 1}, so the results form no array. Write JSON.`,
      );
    const rows = new Float64Array(all.length * values.length);
    all.forEach((arrays, i) => rows.set(arrays[name].values, i * values.length));
    return [[name, { shape: [all.length, ...shape], values: rows }] as const];
  });
  return Object.fromEntries(entries);
}

/** The projection as one array in the layout of a flat input. */
function projection({ x, u, y, v }: Partial<Arrays>): NumpyArray {
  const [first, second] = x ? [x, u] : [y, v];
  if (!first || !second)
    throw new Refusal('mesoc: This result is not one array. Write .npz or JSON.');
  if (first.shape.length === 1) {
    const values = joined(first.values, second.values);
    return { shape: [values.length], values };
  }
  const [[rows, p], [, q]] = [first.shape, second.shape];
  const values = new Float64Array(rows * (p + q));
  for (let i = 0; i < rows; i++) {
    values.set(first.values.subarray(i * p, (i + 1) * p), i * (p + q));
    values.set(second.values.subarray(i * q, (i + 1) * q), i * (p + q) + p);
  }
  return { shape: [rows, p + q], values };
}

/**
 * Runs a command with its results going to a file. The file appears whole or not at all: bad input
 * leaves an older one as it was, and so does an unsolved problem, as arrays have no place for a status.
 */
export async function writingTo(
  out: string,
  input: string,
  run: (terminal: Terminal) => Promise<number>,
): Promise<number> {
  const target = existsSync(out) ? realpathSync(out) : out;
  if (existsSync(input) && realpathSync(input) === target)
    throw new Refusal(`mesoc: --out would overwrite the input, ${input}.`);
  if (existsSync(out) && !statSync(out).isFile())
    throw new Refusal(`mesoc: --out takes an ordinary file, which ${out} is not.`);
  const suffix = /\.np[yz]$/i.exec(out)?.[0].toLowerCase();
  const draft = `${target}.${process.pid}.tmp`;
  const stream = createWriteStream(draft);
  const closed = whenClosed(stream).catch((error: NodeJS.ErrnoException) => error);
  const results: Arrays[] = [];
  const keep = (output: { reason?: string; notes?: string[] }): void => {
    for (const line of [output.reason ?? [], output.notes ?? []].flat()) terminal.complain(line);
    results.push(arraysOf(output));
  };
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = suffix ? new Terminal(nowhere, keep) : new Terminal(stream);
  const failed = async (): Promise<never> => {
    const { code, message } = (await closed) ?? (await new Promise<never>(() => undefined));
    throw new Refusal(
      `mesoc: Cannot write ${out}: ${code === 'ENOENT' ? 'its folder does not exist.' : message}`,
    );
  };
  const work = async (): Promise<number> => {
    const code = await run(terminal);
    if (code === EXIT.badInput || (suffix && code !== EXIT.solved)) {
      terminal.complain(`mesoc: ${out} was not written.`);
      return code;
    }
    await terminal.flush();
    if (suffix) {
      if (results.every((arrays) => Object.keys(arrays).length === 0))
        throw new Refusal('mesoc: This result has no arrays. Choose another suffix for --out.');
      const arrays = results.length === 1 && !terminal.batch ? results[0] : stacked(results);
      for (const piece of suffix === '.npz'
        ? npzPieces(arrays, crc32)
        : npyPieces(projection(arrays)))
        stream.write(piece);
    }
    stream.end();
    if (await closed) await failed();
    renameSync(draft, target);
    return code;
  };
  try {
    return await Promise.race([failed(), work()]);
  } finally {
    stream.destroy();
    await closed;
    rmSync(draft, { force: true });
  }
}
