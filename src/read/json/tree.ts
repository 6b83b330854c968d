import { InputError, type Span } from '../input-error';
import { Char, Scanner } from './scanner';

/** An `InputError` not yet thrown: the parser notes faults and reads on. */
export interface Fault extends Span {
  message: string;
}

export interface Node extends Span {
  /**
   * A `vector` is an array of nothing but numbers, nulls, NaNs and infinities. It has no children:
   * its entries lie in the tree's `numbers`. A `word` is true, false, null, NaN or a misspelling.
   */
  kind: 'object' | 'array' | 'vector' | 'number' | 'string' | 'word';
  /** In an object, the key of this member. */
  key: string | undefined;
  /** Where the key begins, or else the value. */
  keyStart: number;
  children: readonly Node[];
  /** The stretch of the tree's `numbers` that a vector or a number takes. */
  first: number;
  count: number;
  /** The first fault of syntax anywhere inside. */
  fault: Fault | undefined;
  /** The first fault in this node's own punctuation, which makes all its children doubtful. */
  ownFault: Fault | undefined;
}

export interface Tree {
  text: string;
  /** Its children are the top-level values: one in JSON, one per line in JSON Lines. */
  top: Node;
  numbers: Float64Array;
  lines: boolean;
}

export const isList = (node: Node): boolean => node.kind === 'array' || node.kind === 'vector';

export const isContainer = (node: Node): boolean => isList(node) || node.kind === 'object';

export function raise(fault: Fault | undefined): void {
  if (fault) throw new InputError(fault.message, { start: fault.start, end: fault.end }, 'syntax');
}

/** Calls `visit` with the place of each entry of a vector or a number, until it returns false. */
export function eachEntry(
  text: string,
  node: Node,
  visit: (index: number, start: number, end: number) => boolean,
): void {
  const scanner = new Scanner(text, node.kind === 'vector' ? node.start + 1 : node.start, node.end);
  for (let index = 0; index < node.count; index++) {
    scanner.peek();
    const start = scanner.at;
    if (!scanner.number()) scanner.word();
    if (!visit(index, start, scanner.at)) return;
    if (scanner.peek() === Char.Comma) scanner.at++;
  }
}

/** Entries keep no places, which would double the memory: this scans for the one that is wanted. */
export function entrySpan(text: string, node: Node, wanted: number): Span {
  let span: Span = node;
  eachEntry(text, node, (index, start, end) => {
    if (index === wanted) span = { start, end };
    return index < wanted;
  });
  return span;
}

/** The index of the entry that touches an offset. */
export function entryAt(text: string, node: Node, offset: number): number | undefined {
  let found: number | undefined;
  if (offset < node.start || offset > node.end) return undefined;
  eachEntry(text, node, (index, start, end) => {
    if (start <= offset && offset <= end) found = index;
    return end < offset;
  });
  return found;
}

/** A piece of the text, short enough to quote in a message. */
export function excerpt(text: string, { start, end }: Span): string {
  const quoted = end - start > 32 ? `${text.slice(start, start + 30)}…` : text.slice(start, end);
  return quoted.replace(/\p{C}/gu, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);
}
