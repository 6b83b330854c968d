import { norm, project } from '../cone';
import { type Outcome, outcomes } from '../problems/batch/batch';
import { type Cell, toCsv } from '../problems/csv';
import type { Tree } from '../read/json/tree';
import { toJson } from '../read/json/write';
import { type Batch, pathTo } from '../problems/locate';
import type { Point } from '../problems/point/read';
import { negated } from '../problems/point/change';
import { pointOutput, type PointOutput } from '../problems/output';
import { ENTRY_COLUMNS, entryRows } from '../problems/tables';
import { BAD, type BatchList, SLICE } from '../protocol';
import { inSlices, withPatience } from './progress';

/** Solves each point of a batch without holding up the extension host. */
export function eachPoint<T>(
  tree: Tree,
  batch: Batch,
  solve: (point: Point) => T,
  visit: (outcome: Outcome<T>, index: number) => void,
  superseded: () => boolean = () => false,
): Promise<void> {
  return withPatience('Projecting the batch', (work) =>
    inSlices(outcomes(tree, batch, solve), batch.items.length, work, visit, superseded),
  );
}

/** The case, λ and distance alone, without the cost of a certificate. */
function summary(point: Point, dual: boolean): [number, number | null, number | null] {
  if (point.hyperplane) return [SLICE, null, pointOutput(point, { dual }).distance];
  const result = dual ? project(negated(point.z), negated(point.w)) : project(point.z, point.w);
  const [first, second] = dual ? [result.x, result.u] : [result.y, result.v];
  return [result.case, result.lambda, Math.hypot(norm(first), norm(second))];
}

export async function listOf(
  tree: Tree,
  batch: Batch,
  dual: boolean,
  superseded: () => boolean,
): Promise<BatchList> {
  const { length } = batch.items;
  const scattered = batch.items !== batch.node.children;
  const cases = new Uint8Array(length).fill(BAD);
  const lambdas = new Float64Array(length).fill(NaN);
  const distances = lambdas.slice();
  const labels: string[] = [];
  const visit = (outcome: Outcome<ReturnType<typeof summary>>, i: number): void => {
    if (outcome.error) return void labels.push(outcome.error.message);
    const [which, lambda, distance] = outcome.value;
    cases[i] = which;
    lambdas[i] = lambda ?? NaN;
    distances[i] = distance ?? NaN;
    labels.push(outcome.point.name ?? (scattered ? pathTo(tree, outcome.node) : ''));
  };
  await eachPoint(tree, batch, (point) => summary(point, dual), visit, superseded);
  return { cases, lambdas, distances, labels };
}

/** A JSON array with a line for each point: where it stands, then its result or its fault. */
export async function batchJson(tree: Tree, batch: Batch, dual?: boolean): Promise<string> {
  const lines: string[] = [];
  await eachPoint(
    tree,
    batch,
    (point) => toJson(pointOutput(point, { dual })),
    (outcome) => {
      const path = pathTo(tree, outcome.node);
      if (outcome.error)
        lines.push(toJson({ path, ...outcome.place, error: outcome.error.message }));
      else
        lines.push(
          `${toJson({ path, line: outcome.place.line }).slice(0, -1)},${outcome.value.slice(1)}`,
        );
    },
  );
  return `[\n  ${lines.join(',\n  ')}\n]\n`;
}

/** A row for each entry of each point, or one for its fault. */
export async function batchCsv(tree: Tree, batch: Batch, dual?: boolean): Promise<string> {
  const header = ['point', 'name', 'case', 'lambda', 'distance', 'error', ...ENTRY_COLUMNS];
  const parts = [toCsv([header])];
  const visit = (outcome: Outcome<PointOutput>, i: number): void => {
    const blank = (cells: Cell[]): Cell[] => header.map((_, column) => cells[column]);
    if (outcome.error)
      return void parts.push(toCsv([blank([i + 1, '', '', '', '', outcome.error.message])]));
    const { point, value } = outcome;
    const facts = [
      i + 1,
      point.name,
      value.case,
      value.lambda ?? '',
      value.distance ?? '',
      value.reason,
    ];
    parts.push(toCsv(entryRows(point, value).map((row) => blank([...facts, ...row]))));
  };
  await eachPoint(tree, batch, (point) => pointOutput(point, { dual }), visit);
  return parts.join('');
}
