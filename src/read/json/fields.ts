import { MesocError } from '../../numeric/errors';
import { InputError, type Span } from '../input-error';
import { entrySpan, excerpt, isList, type Node, raise, type Tree } from './tree';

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
  if (node.kind === 'number' && Number.isFinite(numbers[node.first])) return numbers[node.first];
  throw notANumber(text, node, name);
}

/** A copy of an array's numbers; a lone number is an array of one. With `gaps`, null is NaN. */
export function vectorOf(tree: Tree, node: Node, name: string, gaps = false): Float64Array {
  raise(node.fault);
  if (node.kind === 'number') return Float64Array.of(numberOf(tree, node, name));
  if (!isList(node)) {
    throw new InputError(
      `${name} must be an array of numbers, not ${excerpt(tree.text, node)}.`,
      node,
    );
  }
  if (node.kind === 'array') {
    const isGap = (child: Node): boolean => gaps && /^(null|NaN)$/.test(excerpt(tree.text, child));
    return Float64Array.from(node.children, (child, i) =>
      isGap(child) ? NaN : numberOf(tree, child, `Entry ${i + 1} of ${name}`),
    );
  }
  const values = tree.numbers.slice(node.first, node.first + node.count);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i]) || (gaps && Number.isNaN(values[i]))) continue;
    throw notANumber(tree.text, entrySpan(tree.text, node, i), `Entry ${i + 1} of ${name}`);
  }
  return values;
}

export function rowsOf(tree: Tree, node: Node, name: string, gaps = false): Float64Array[] {
  if (node.kind !== 'array') {
    throw new InputError(
      `${name} must be an array of rows, such as [[1, 2], [3, 4]].`,
      opening(node),
    );
  }
  return node.children.map((row, i) => vectorOf(tree, row, `row ${i + 1} of ${name}`, gaps));
}

export const stringOf = ({ text }: Tree, node: Node | undefined): string | undefined =>
  node?.kind === 'string' && !node.fault
    ? (JSON.parse(text.slice(node.start, node.end)) as string)
    : undefined;

/** An array of labels. A number serves as one, spelt as in the file. */
export function labelsOf(tree: Tree, node: Node, name: string): string[] {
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
  return node === root ? opening(root) : { start: node.start, end: node.end };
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
