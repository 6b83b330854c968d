import { joined } from '../../numeric/float';
import { spliceVector, type TextEdit } from '../../read/json/edit';
import { entrySpan, type Node, type Tree } from '../../read/json/tree';
import type { PointSource } from './read';

export type VectorName = 'z' | 'w';

export interface Entry {
  vector: VectorName;
  index: number;
}

export type Change =
  /** Replaces `count` entries from `index` by `values`, as `Array.splice` does. */
  | ({ kind: 'splice'; count: number; values: Float64Array } & Entry)
  /** Moves entries between the end of z and the start of w. */
  | { kind: 'split'; p: number };

type Vectors = Record<VectorName, Float64Array>;

export const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);

/** Whether a change stays within a point's vectors, and leaves z at least one entry. */
export function fits(point: Vectors, change: Change): boolean {
  if (change.kind === 'split') return change.p >= 1 && change.p <= point.z.length + point.w.length;
  const { length } = point[change.vector];
  const left = length - change.count + change.values.length;
  return change.index + change.count <= length && (change.vector === 'w' || left > 0);
}

/** The point after a change. `editsFor` makes the same change to the text. */
export function changed<P extends Vectors>(point: P, change: Change): P {
  if (change.kind === 'split') {
    const all = joined(point.z, point.w);
    return { ...point, z: all.slice(0, change.p), w: all.slice(change.p) };
  }
  const { vector, index, count, values } = change;
  const old = point[vector];
  return {
    ...point,
    [vector]: joined(old.subarray(0, index), values, old.subarray(index + count)),
  };
}

const inOrder = (edits: TextEdit[]): TextEdit[] => edits.sort((a, b) => a.start - b.start);

function spellings({ text }: Tree, node: Node, from: number, to: number): string[] {
  const first = entrySpan(text, node, from).start;
  const last = entrySpan(text, node, to - 1).end;
  const bare = text.slice(first, last).replace(/\/\/[^\r\n]*|\/\*[^]*?\*\//g, '');
  return bare.split(',').map((entry) => entry.trim());
}

export function editsFor(tree: Tree, source: PointSource, change: Change): TextEdit[] {
  if (change.kind === 'splice') {
    const { vector, index, count, values } = change;
    return 'flat' in source
      ? spliceVector(tree, source.flat, index + (vector === 'w' ? source.p : 0), count, values)
      : spliceVector(tree, source[vector], index, count, values);
  }
  // The split of a flat array is not in its text.
  if ('flat' in source || change.p === source.z.count) return [];
  const { z, w } = source;
  const moved = Math.abs(change.p - z.count);
  return inOrder(
    change.p > z.count
      ? [
          ...spliceVector(tree, z, z.count, 0, spellings(tree, w, 0, moved)),
          ...spliceVector(tree, w, 0, moved, []),
        ]
      : [
          ...spliceVector(tree, z, change.p, moved, []),
          ...spliceVector(tree, w, 0, 0, spellings(tree, z, change.p, z.count)),
        ],
  );
}

/** Writes new values over all of a point's numbers. */
export function editsToReplace(tree: Tree, source: PointSource, { z, w }: Vectors): TextEdit[] {
  if ('flat' in source) return spliceVector(tree, source.flat, 0, source.flat.count, joined(z, w));
  return inOrder([
    ...spliceVector(tree, source.z, 0, z.length, z),
    ...spliceVector(tree, source.w, 0, w.length, w),
  ]);
}
