import type { NumberList } from '../../read/number-list';
import { kindOf } from '../registry';
import type { Target } from '../target';

/** The flat list of a target that cannot be read until the user says where z ends. */
export function unsplitList(target: Target): NumberList | undefined {
  if (target.items) {
    // Only the rows of a matrix share a split. Among other points, a flat array is a bad one.
    const isRow = ({ node }: Target): boolean => !node || node.kind === 'vector';
    return target.items.every(isRow) ? unsplitList(target.items[0]) : undefined;
  }
  const source = kindOf(target).editing?.source(target.input, {});
  return source && 'flat' in source && !source.stated ? source.flat : undefined;
}
