// An array of numbers, or some of its entries, as a list that can be read and edited.
import { InputError, type Span } from '../input-error';
import { FIXED_LENGTH, type NumberList } from '../number-list';
import { merged, spliceVector } from './edit';
import { isNothing, numberOf, unwrapped, vectorOf } from './fields';
import { eachEntry, entryAt, entrySpan, type Node, raise, type Tree } from './tree';

/** A whole array, however it is nested. Nothing, such as null, is an empty list. */
export function listOf(tree: Tree, outer: Node): NumberList {
  const { text } = tree;
  const node = unwrapped(outer);
  const spans = [outer];
  if (node.kind !== 'vector' && isNothing(tree, node)) {
    const edits: NumberList['edits'] = (_index, _count, values) =>
      values.length === 0
        ? []
        : [{ start: node.start, end: node.end, text: `[${Array.from(values).join(', ')}]` }];
    return { ...scattered(tree, [], spans), edits };
  }
  if (node.kind === 'array') {
    const values = (name: string): Float64Array => vectorOf(tree, node, name);
    return { ...scattered(tree, node.children, spans), values };
  }
  return {
    text,
    spans,
    length: node.count,
    values: (name) => vectorOf(tree, node, name),
    spanOf: (index) => entrySpan(text, node, index),
    indexAt: (offset) => entryAt(text, node, offset),
    edits: (index, count, values) => spliceVector(tree, node, index, count, values),
  };
}

/** The entries of an array that some spans overlap. The spans are in order. */
export function selectedIn(tree: Tree, array: Node, spans: readonly Span[]): NumberList {
  const node = unwrapped(array);
  raise(node.fault);
  const entries: Node[] = [];
  let next = 0;
  const wanted = (start: number, end: number): boolean => {
    while (next < spans.length && spans[next].end <= start) next++;
    return next < spans.length && spans[next].start < end;
  };
  for (const entry of node.children) if (wanted(entry.start, entry.end)) entries.push(entry);
  eachEntry(tree.text, node, (i, start, end) => {
    if (wanted(start, end))
      entries.push({ ...node, kind: 'number', start, end, first: node.first + i, count: 1 });
    return next < spans.length;
  });
  const [first, last] = [entries.at(0) ?? node, entries.at(-1) ?? node];
  const places = spans.length > 1 ? entries : [{ start: first.start, end: last.end }];
  return scattered(tree, entries, places);
}

function scattered(tree: Tree, entries: readonly Node[], spans: readonly Span[]): NumberList {
  const { text, numbers } = tree;
  return {
    text,
    spans,
    length: entries.length,
    values: (name) =>
      Float64Array.from(entries, (entry, i) => numberOf(tree, entry, `Entry ${i + 1} of ${name}`)),
    spanOf: (index) => entrySpan(text, entries[index], 0),
    indexAt(offset) {
      const index = entries.findIndex(({ start, end }) => start <= offset && offset <= end);
      return index < 0 ? undefined : index;
    },
    edits(index, count, values) {
      if (values.length !== count) throw new InputError(FIXED_LENGTH, spans[0]);
      const edits = entries.slice(index, index + count).flatMap((entry, i) => {
        const { start, end } = entrySpan(text, entry, 0);
        return values[i] === numbers[entry.first] ? [] : [{ start, end, text: String(values[i]) }];
      });
      return spans.length > 1 ? edits : merged(text, edits);
    },
  };
}
