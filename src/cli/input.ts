import { createReadStream, readFileSync, statSync } from 'node:fs';
import { MesocError } from '../numeric/errors';
import { decode, sniffEncoding } from '../read/encoding';
import { InputError, type Place, placeOf } from '../read/input-error';
import { parse } from '../read/json/parse';
import { type Node, raise, type Tree } from '../read/json/tree';
import { LIMITS, TOO_LARGE } from '../read/limits';
import { isNumpy } from '../read/npy/read';
import { Refusal } from './exit';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission to read it is denied.',
};

/** A file or standard input, of which the first bytes have been seen. It can be read once. */
export interface Opened {
  file: string;
  numpy: boolean;
  chunks: AsyncIterable<Buffer>;
}

const nameOf = (file: string): string => (file === '-' ? '<stdin>' : file);

/** A NumPy file has no lines, and so no `place`. */
export const faultLine = (file: string, place: Place | undefined, cause: string): string =>
  `${nameOf(file)}${place ? `:${place.line}:${place.column}` : ''}: ${cause}`;

export const tooLarge = (file: string, line = 1): Refusal =>
  new Refusal(faultLine(file, { line, column: 1 }, TOO_LARGE));

export const empty = (file: string): Refusal =>
  new Refusal(faultLine(file, { line: 1, column: 1 }, 'The input holds no JSON value.'));

async function* chunksOf(file: string): AsyncGenerator<Buffer, void> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 1 << 18 });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Refusal(faultLine(file, undefined, CAUSES[code] ?? message));
  }
}

export async function open(file: string): Promise<Opened> {
  const rest = chunksOf(file);
  const first = (await rest.next()).value ?? Buffer.alloc(0);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield first;
    yield* rest;
  }
  return { file, numpy: isNumpy(first) || /\.np[yz]$/i.test(file), chunks: chunks() };
}

/** The size of an ordinary file. One that is too large is refused before any more of it is read. */
export function checkSize(file: string): number | undefined {
  const stats = file === '-' ? undefined : statSync(file, { throwIfNoEntry: false });
  if (stats && stats.size > LIMITS.bytes) throw tooLarge(file);
  return stats?.isFile() && !file.startsWith('/dev/') ? stats.size : undefined;
}

export async function readBytes({ file, chunks }: Opened): Promise<Uint8Array> {
  if (checkSize(file)) return readFileSync(file);
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > LIMITS.bytes) throw tooLarge(file);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

/** The text as it arrives, in pieces that never split a character. */
export async function* readPieces({ chunks }: Opened): AsyncGenerator<string> {
  let held: Buffer = Buffer.alloc(0);
  let wide: TextDecoder | false | undefined;
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    let cut = 0;
    if (wide === undefined && bytes.length >= 4) {
      const encoding = sniffEncoding(bytes);
      wide = encoding !== 'utf-8' && new TextDecoder(encoding);
    }
    if (wide !== undefined) cut = bytes.length;
    // Hold back a last character of several bytes: the rest of it may be in the next chunk.
    if (wide === false && bytes[cut - 1] >= 0x80) {
      do cut--;
      while (cut > 0 && cut > bytes.length - 4 && bytes[cut] >> 6 === 2);
    }
    held = bytes.subarray(cut);
    const ready = bytes.subarray(0, cut);
    yield wide ? wide.decode(ready, { stream: true }) : decode(ready, 'utf-8');
  }
  yield wide ? wide.decode() : decode(held, 'utf-8');
}

/** Runs code that reads `text`, which starts on `firstLine`, and words its faults for the user. */
export async function reading<T>(
  { file, numpy }: Opened,
  text: string,
  run: () => T | Promise<T>,
  firstLine = 1,
): Promise<T> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof MesocError)) throw error;
    const { line, column } = placeOf(text, error instanceof InputError ? error.span.start : 0);
    throw new Refusal(
      faultLine(file, numpy ? undefined : { line: line + firstLine - 1, column }, error.message),
    );
  }
}

/** The one value of a JSON text. */
export function readRoot(file: string, text: string): { tree: Tree; root: Node } {
  const tree = parse(text);
  const [root, second] = tree.top.children;
  raise(tree.top.fault);
  if (!root) throw empty(file);
  if (second) throw new InputError('Expected one problem, but a second value starts here.', second);
  return { tree, root };
}
