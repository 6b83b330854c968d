// Where a point's numbers stand in the text, and the edits that change them there.
import { joined } from '../../numeric/float';
import type { Span } from '../../read/input-error';
import type { TextEdit } from '../../read/json/edit';
import type { NumberList } from '../../read/number-list';
import type { Change, Entry, VectorName, Vectors } from './change';

export type PointSource =
  | Record<VectorName, NumberList>
  /** One list that is split after p, which is NaN until it is known. The text may state it. */
  | { flat: NumberList; p: number; stated?: NumberList };

const inOrder = (edits: TextEdit[]): TextEdit[] => edits.sort((a, b) => a.start - b.start);

const placeOf = (source: PointSource, { vector, index }: Entry): [NumberList, number] =>
  'flat' in source
    ? [source.flat, index + (vector === 'w' ? source.p : 0)]
    : [source[vector], index];

export function spanOfEntry(source: PointSource, entry: Entry): Span | undefined {
  const [list, index] = placeOf(source, entry);
  return index < list.length ? list.spanOf(index) : undefined;
}

export function entryAt(source: PointSource, offset: number): Entry | undefined {
  if ('flat' in source) {
    const index = source.flat.indexAt(offset);
    if (index === undefined) return undefined;
    return index < source.p ? { vector: 'z', index } : { vector: 'w', index: index - source.p };
  }
  for (const vector of ['z', 'w'] as const) {
    const index = source[vector].indexAt(offset);
    if (index !== undefined) return { vector, index };
  }
  return undefined;
}

/** The split of a flat list after a change. */
export const splitAfter = (p: number, change: Change): number =>
  change.kind === 'split'
    ? change.p
    : p + (change.vector === 'z' ? change.values.length - change.count : 0);

function spellings(list: NumberList, from: number, to: number): string[] {
  const entries = list.text.slice(list.spanOf(from).start, list.spanOf(to - 1).end);
  const bare = entries.replace(/\/\/[^\r\n]*|\/\*[^]*?\*\//g, '');
  return bare.split(',').map((entry) => entry.trim());
}

export function editsFor(source: PointSource, change: Change): TextEdit[] {
  const split =
    ('flat' in source && source.stated?.edits(0, 1, [splitAfter(source.p, change)])) || [];
  if (change.kind === 'splice') {
    const [list, index] = placeOf(source, change);
    return inOrder([...split, ...list.edits(index, change.count, change.values)]);
  }
  if ('flat' in source || change.p === source.z.length) return split;
  const { z, w } = source;
  const moved = Math.abs(change.p - z.length);
  return inOrder(
    change.p > z.length
      ? [...w.edits(0, moved, []), ...z.edits(z.length, 0, spellings(w, 0, moved))]
      : [...z.edits(change.p, moved, []), ...w.edits(0, 0, spellings(z, change.p, z.length))],
  );
}

/** Writes new values over all of a point's numbers. */
export function editsToReplace(source: PointSource, { z, w }: Vectors): TextEdit[] {
  if ('flat' in source) return source.flat.edits(0, source.flat.length, joined(z, w));
  return inOrder(source.z.edits(0, z.length, z).concat(source.w.edits(0, w.length, w)));
}
