// What the user means by cursors and selections in JSON.
import { InputError, type Span } from '../read/input-error';
import { isFlat, isVector, opening } from '../read/json/fields';
import { listOf, selectedIn } from '../read/json/list';
import { touched, trail } from '../read/json/path';
import { isContainer, type Node, type Tree } from '../read/json/tree';
import type { NumberList } from '../read/number-list';
import { isMatrixOfPoints, itemOf, pointsAmong } from './batch/find';
import { everything, innermost, isFlatArray, targetOf } from './locate';
import { DEFAULT_KINDS, type KindName, kindOf } from './registry';
import type { Single, Target } from './target';

/** One list is split into z and w, and two are z and w. */
export const listsTarget = (
  lists: NumberList[],
  kind: KindName = DEFAULT_KINDS.numbers,
): Single => ({
  kind,
  input: { form: 'lists', lists },
  spans: lists.flatMap(({ spans }) => spans),
});

export const batchOf = (items: Single[], fault?: Node['fault']): Target =>
  items.length === 1 && !fault
    ? items[0]
    : { kind: 'batch', items, fault, spans: items.flatMap(({ spans }) => spans) };

const isCursor = ({ start, end }: Span): boolean => start === end;

/** The flat array that a span lies in. */
const arrayAt = (tree: Tree, span: Span): Node | undefined =>
  trail(tree, span).slice(1).find(isFlatArray);

/**
 * The entries that were selected in an array, if they are several and leave some out. All of them
 * without the brackets stand for the array, and so for its point, except to a command that writes.
 */
function partOf(tree: Tree, array: Node, spans: Span[], writes: boolean): NumberList | undefined {
  const bracketed = spans[0].start <= array.start && array.end <= spans[0].end;
  if (spans.some(isCursor) || bracketed) return undefined;
  const part = selectedIn(tree, array, spans);
  return part.length > 1 && (writes || part.length < listOf(tree, array).length) ? part : undefined;
}

/** The flat arrays that a selection starts or ends in, and of which it takes only a part. */
function cutArrays(tree: Tree, span: Span, writes: boolean): NumberList[] {
  const edges = [span.start, span.end - 1].map((start) => arrayAt(tree, { start, end: start + 1 }));
  return edges.flatMap((array) => (array && partOf(tree, array, [span], writes)) ?? []);
}

const refusal = (cause: string, span: Span): InputError =>
  new InputError(`${cause} Select whole points, or only the numbers of z and w.`, opening(span));

function locateOne(tree: Tree, span: Span, writes: boolean): Target | undefined {
  const array = arrayAt(tree, span);
  const part = array && partOf(tree, array, [span], writes);
  if (part) return listsTarget([part]);

  const nodes = trail(tree, span);
  const last = nodes[nodes.length - 1];
  const inside = touched(last, span).filter(isContainer);
  const isPair = inside.length === 2 && isVector(inside[0]) && isFlat(inside[1]);
  const [cut] = array || isCursor(span) ? [] : cutArrays(tree, span, false);
  if (cut && isPair)
    return listsTarget(
      inside.map((node) => selectedIn(tree, node, [span])).filter(({ length }) => length > 0),
    );

  const found = innermost(tree, nodes, !isCursor(span));
  if (found?.problem || found?.flat) return targetOf(tree, found);
  if (isPair) return listsTarget(inside.map((node) => listOf(tree, node)));
  if (isMatrixOfPoints(inside))
    return batchOf(
      inside.map((row) => itemOf(tree, row)),
      last.ownFault,
    );
  // Some of an array's points, or of a file's lines, are a batch of their own.
  if (
    !isCursor(span) &&
    inside.length > 1 &&
    inside.length < last.children.filter(isContainer).length
  ) {
    const listed = found?.node === last || last === tree.top;
    const items = listed ? inside.map((node) => itemOf(tree, node)) : pointsAmong(tree, inside);
    return items.length > 0 ? batchOf(items, last.ownFault) : undefined;
  }
  return found ? targetOf(tree, found) : everything(tree, last);
}

function locateSeveral(tree: Tree, spans: Span[], writes: boolean): Target | undefined {
  const arrays = spans.map((span) => arrayAt(tree, span));
  const parts = spans.map((span, i) => arrays[i] && partOf(tree, arrays[i], [span], writes));
  const [array] = arrays;
  if (
    array &&
    arrays.every((other) => other === array) &&
    !(spans.length === 2 && parts.every(Boolean))
  ) {
    const entries = partOf(
      tree,
      array,
      spans.filter((span) => !isCursor(span) || spans.every(isCursor)),
      writes,
    );
    return entries ? listsTarget([entries]) : locateOne(tree, spans[0], writes);
  }

  const owners = spans.map((span) => innermost(tree, trail(tree, span), true));
  const problems = owners.map((owner) => (owner?.problem ? owner.node : undefined));
  const distinct = [...new Set(problems)];
  const whole = !parts.some(Boolean);
  if (whole && !distinct.includes(undefined)) {
    const points = distinct.map((node) =>
      pointsAmong(tree, [node as Node]).find((point) => point.node === node),
    );
    if (points.every((point) => point !== undefined)) return batchOf(points);
  }
  // Writing a projection of arrays from two problems would ruin both.
  if (writes && distinct.length > 1)
    throw refusal('These arrays belong to different problems.', spans[1]);

  if (!arrays.every((node) => node !== undefined)) {
    const [z, w] = spans.map((span) => trail(tree, span).at(-1) as Node);
    if (spans.length === 2 && isVector(z) && isFlat(w))
      return listsTarget([parts[0] ?? listOf(tree, z), listOf(tree, w)]);
    const [owner] = owners;
    return owner && owners.every((other) => other?.node === owner.node)
      ? targetOf(tree, owner)
      : undefined;
  }
  const lists = arrays.map((node, i) => {
    // Beside some selected entries, one selected entry is a list too.
    const chosen = !whole && !isCursor(spans[i]) ? selectedIn(tree, node, [spans[i]]) : undefined;
    return chosen ?? listOf(tree, node);
  });
  if (whole && new Set(arrays).size < arrays.length)
    throw refusal('Several selections share an array.', spans[1]);
  return lists.length === 2
    ? listsTarget(lists)
    : batchOf(lists.map((list) => listsTarget([list])));
}

/** Whether a selection reaches every number of a target. */
const covers = ({ start, end }: Span, target: Target): boolean =>
  (target.items ?? [target]).every((item) => {
    const source = kindOf(item).editing?.source(item.input, {});
    const lists = !source ? [] : 'flat' in source ? [source.flat] : [source.z, source.w];
    return lists.every(
      (list) =>
        list.length === 0 ||
        (start < list.spanOf(0).end && list.spanOf(list.length - 1).start < end),
    );
  });

/** With `writes`, selecting several entries of an array gives a target with no numbers beyond the selection. */
export function locate(tree: Tree, spans: readonly Span[], writes = false): Target | undefined {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  if (sorted.length !== 1)
    return sorted.length > 1 ? locateSeveral(tree, sorted, writes) : undefined;
  const [span] = sorted;
  const target = locateOne(tree, span, writes);
  if (writes && target && cutArrays(tree, span, true).length > 0 && !covers(span, target))
    throw refusal('The selection takes only a part of a point.', span);
  return target;
}
