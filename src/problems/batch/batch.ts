import { MesocError } from '../../cone';
import { InputError, placeFinder, type Place } from '../../read/input-error';
import { opening } from '../../read/json/fields';
import type { Node, Tree } from '../../read/json/tree';
import { type Batch, checkBatch } from '../locate';
import { type Point, readPoint } from '../point/read';

/** What became of one point of a batch. `place` is that of the fault, if there is one. */
export type Outcome<T> = { node: Node; place: Place } & (
  { point: Point; value: T; error?: undefined } | { error: InputError }
);

/** Reads each point of a batch and applies `solve`. One bad point does not sink the others. */
export function* outcomes<T>(
  tree: Tree,
  batch: Batch,
  solve: (point: Point) => T,
  p?: number,
): Generator<Outcome<T>> {
  checkBatch(batch);
  const placeOf = placeFinder(tree.text);
  for (const node of batch.items) {
    let outcome: Outcome<T>;
    try {
      const point = readPoint(tree, node, p);
      outcome = { node, place: placeOf(node.start), point, value: solve(point) };
    } catch (thrown) {
      const error =
        thrown instanceof MesocError ? new InputError(thrown.message, opening(node)) : thrown;
      if (!(error instanceof InputError)) throw error;
      outcome = { node, place: placeOf(error.span.start), error };
    }
    yield outcome;
  }
}
