import { MesocError } from '../../numeric/errors';
import { InputError, type Span } from '../input-error';
import { entrySpan, excerpt, isContainer, isList, type Node, raise, type Tree } from './tree';

/** Keys match in any letter case. `name` is in lower case. */
export const hasKey = (node: Node, name: string): boolean =>
  node.key !== undefined && (node.key === name || node.key.trim().toLowerCase() === name);

/** The first member of that name, for telling what an object is. */
export const peekField = (object: Node, name: string): Node | undefined =>
  object.kind === 'object' ? object.children.find((child) => hasKey(child, name)) : undefined;

/** The only member of that name: of two, neither can be trusted to be the one that was meant. */
export function field(object: Node, name: string, matches = hasKey): Node | undefined {
  const lower = name.toLowerCase();
  let found: Node | undefined;
  for (const child of object.children) {
    if (!matches(child, lower)) continue;
    if (found) {
      const span = { start: child.keyStart, end: child.start };
      throw new InputError(`“${name}” is repeated in this object. Remove one.`, span);
    }
    found = child;
  }
  return found;
}

export const opening = ({ start }: Span): Span => ({ start, end: start + 1 });

export function requiredField(object: Node, name: string, advice: string): Node {
  const node = field(object, name);
  if (!node) throw new InputError(`“${name}” is missing: ${advice}.`, opening(object));
  return node;
}

/** R's jsonlite writes a scalar as an array of one. */
const unboxed = (node: Node): Node =>
  node.kind === 'array' && node.children.length === 1 ? node.children[0] : node;

/** The text of a scalar, which may be in an array of one. */
export const wordOf = ({ text }: Tree, node: Node): string =>
  excerpt(
    text,
    node.kind === 'vector' && node.count === 1 ? entrySpan(text, node, 0) : unboxed(node),
  );

/** How other languages write that there is no value: null, "NA", {} or []. */
export function isNothing({ text }: Tree, node: Node): boolean {
  if (node.kind === 'word' || node.kind === 'string')
    return /^(null|"NA")$/.test(excerpt(text, node));
  return !node.fault && node.count === 0 && node.children.length === 0;
}

/** A member that may be left out. One that holds nothing counts as left out. */
export function optionalField(
  tree: Tree,
  object: Node,
  name: string,
  matches = hasKey,
): Node | undefined {
  const node = field(object, name, matches);
  return !node || isNothing(tree, node) || /^(null|"NA")$/.test(wordOf(tree, node))
    ? undefined
    : node;
}

/** MATLAB and NumPy write a column as [[1], [2], [3]]. */
export const isColumn = ({ kind, children }: Node): boolean =>
  kind === 'array' &&
  children.length > 0 &&
  children.every((child) => child.kind === 'vector' && child.count === 1);

/** The one row of a matrix such as [[1, 2, 3]], or else the node itself. */
export const unwrapped = (node: Node): Node =>
  isList(unboxed(node)) && !node.fault ? unboxed(node) : node;

function notANumber(text: string, span: Span, subject: string): InputError {
  const source = excerpt(text, span);
  const kinds: Record<string, string> = {
    '"': `the string ${source}`,
    '[': 'an array',
    '{': 'an object',
  };
  const cause = /^-?\d/.test(source)
    ? `${source}, beyond the largest double (about 1.8e308)`
    : `${kinds[source[0]] ?? source}, not a finite number`;
  return new InputError(`${subject} is ${cause}.`, { start: span.start, end: span.end });
}

export function numberOf({ text, numbers }: Tree, node: Node, name: string): number {
  const scalar = node.kind === 'number' || (node.kind === 'vector' && node.count === 1);
  if (scalar && Number.isFinite(numbers[node.first])) return numbers[node.first];
  throw notANumber(text, scalar ? entrySpan(text, node, 0) : node, name);
}

/**
 * A copy of an array's numbers. A lone number, a column and a matrix of one row will also do. With
 * `gaps`, null and "NA" are NaN.
 */
export const vectorOf = (tree: Tree, node: Node, name: string, gaps = false): Float64Array =>
  viewOf(tree, node, name, gaps).slice();

/** The same without the copy, so that it must not be changed. */
function viewOf(tree: Tree, outer: Node, name: string, gaps: boolean): Float64Array {
  raise(outer.fault);
  const node = unwrapped(outer);
  if (node.kind === 'number') return Float64Array.of(numberOf(tree, node, name));
  if (!isList(node)) {
    throw new InputError(
      `${name} must be an array of numbers, not ${excerpt(tree.text, node)}.`,
      node,
    );
  }
  if (node.kind === 'array') {
    const isGap = (child: Node): boolean =>
      gaps && /^(null|NaN|"NA"|"NaN")$/.test(wordOf(tree, child));
    const column = isColumn(node);
    return Float64Array.from(node.children, (child, i) => {
      if (isList(child) && !column) throw notANumber(tree.text, child, `Entry ${i + 1} of ${name}`);
      return isGap(child) ? NaN : numberOf(tree, child, `Entry ${i + 1} of ${name}`);
    });
  }
  const values = tree.numbers.subarray(node.first, node.first + node.count);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i]) || (gaps && Number.isNaN(values[i]))) continue;
    throw notANumber(tree.text, entrySpan(tree.text, node, i), `Entry ${i + 1} of ${name}`);
  }
  return values;
}

/** A flat array is a matrix of one column, as MATLAB writes it. The rows must not be changed. */
export function rowsOf(tree: Tree, node: Node, name: string, gaps = false): Float64Array[] {
  if (node.kind === 'number' || (node.kind === 'vector' && node.count > 0))
    return Array.from(vectorOf(tree, node, name, gaps), (value) => Float64Array.of(value));
  if (node.kind !== 'array') {
    throw new InputError(
      `${name} must be an array of rows, such as [[1, 2], [3, 4]].`,
      opening(node),
    );
  }
  return node.children.map((row, i) => viewOf(tree, row, `row ${i + 1} of ${name}`, gaps));
}

export function stringOf({ text }: Tree, outer: Node | undefined): string | undefined {
  const node = outer && unboxed(outer);
  return node?.kind === 'string' && !node.fault
    ? (JSON.parse(text.slice(node.start, node.end)) as string)
    : undefined;
}

/** An array of labels, or a lone one. A number serves as one, spelt as in the file. */
export function labelsOf(tree: Tree, node: Node, name: string): string[] {
  if (node.kind === 'string') return [stringOf(tree, node) ?? ''];
  if (node.kind === 'vector') return Array.from(vectorOf(tree, node, name), String);
  if (node.kind !== 'array') throw new InputError(`${name} must be an array of strings.`, node);
  return node.children.map((child, i) => {
    const label = child.kind === 'number' ? excerpt(tree.text, child) : stringOf(tree, child);
    if (label === undefined)
      throw new InputError(`Entry ${i + 1} of ${name} must be a string.`, child);
    return label;
  });
}

/** The place that a path of keys and indices leads to, or the last that exists on the way. */
export function spanAtPath(text: string, root: Node, path: readonly (string | number)[]): Span {
  let node = root;
  for (const step of path) {
    if (typeof step === 'number' && node.kind === 'vector') return entrySpan(text, node, step);
    const child =
      typeof step === 'number' ? node.children.at(step) : peekField(node, step.toLowerCase());
    if (!child) break;
    node = child;
  }
  return node === root && isContainer(root) ? opening(root) : { start: node.start, end: node.end };
}

/** Runs library code on what a node holds, and gives any refusal its place in the text. */
export function located<T>({ text }: Tree, node: Node, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    throw new InputError(error.message, spanAtPath(text, node, error.path));
  }
}

/** An array of scalars that is, or was surely meant to be, an array of numbers. */
export function isFlat(node: Node): boolean {
  if (node.kind === 'vector') return true;
  if (node.kind !== 'array') return false;
  let numbers = 0;
  for (const child of node.children) {
    if (isContainer(child)) return false;
    if (child.kind === 'number') numbers++;
  }
  return numbers > 0 && 2 * numbers >= node.children.length;
}

export const isVector = (node: Node): boolean =>
  node.kind === 'vector' ? node.count > 0 : isFlat(node);

export const isMatrix = (node: Node | undefined): boolean =>
  node?.kind === 'array' && node.children.some(isFlat);
