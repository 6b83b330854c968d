// What is worked out for a regression: for its view, and for its exports.
import { norm } from '../../numeric/norm';
import { compareOnHoldout, fit, type FitResult, type HoldoutErrors } from '../../solve';
import { type Cell, toCsv } from '../csv';
import { iterating, Memo, type Report, solved } from '../job';
import type { Output } from '../kind';
import type { Observations, Regression } from './problem';
import { numericColumns, tableObservations } from './table';

/** A fit, with all of its problem that a view shows beside it. */
export interface Solution extends FitResult, Omit<Observations, 'A' | 'p' | 'weights' | 'holdout'> {
  /** The root mean square of the misses, with their weights. */
  miss: number;
  holdout?: HoldoutErrors;
}

const memo = new Memo();

export const columnsOf = ({ data, options }: Regression): string[] =>
  typeof data === 'string' ? numericColumns(data, options) : [];

export const solutionOf = ({ data, options }: Regression, report: Report): Solution =>
  memo.get(data, 'fit', options, () => {
    const read = typeof data === 'string' ? tableObservations(data, options) : data;
    const { A, p, weights, holdout, ...shown } = read;
    const { b, names } = shown;
    const problem = { A, b, p, weights, names, intercept: options.intercept };
    const result = fit(problem, { onProgress: iterating(report) });
    return {
      ...shown,
      ...result,
      notes: [...shown.notes, ...result.notes],
      miss: result.residualNorm / (weights ? norm(weights.map(Math.sqrt)) : Math.sqrt(b.length)),
      holdout: holdout && compareOnHoldout(problem, result, holdout),
    };
  });

const unlessEmpty = <T>(list?: T[]): T[] | undefined => (list?.length ? list : undefined);

export function regressionOutput(problem: Regression, report: Report): Output & object {
  const solution = solutionOf(problem, report);
  const { status, reason, x, u, intercept, residualNorm, excess, residuals, iterations } = solution;
  const { target, names, holdout, rowsLeftOut, notes } = solution;
  return {
    ...{ status, reason, x, u, intercept, residualNorm, excess, residuals, iterations, holdout },
    ...(target !== undefined && { target, names, rowsLeftOut: unlessEmpty(rowsLeftOut) }),
    notes: unlessEmpty(notes),
  };
}

export function regressionCsv(problem: Regression, report: Report): string {
  const { x, u, intercept, names } = solved(solutionOf(problem, report));
  const rows = (part: string, values: Float64Array, first: number): Cell[][] =>
    Array.from(values, (value, i) => [part, i + 1, names?.[first + i], value]);
  return toCsv([
    ['part', 'index', 'name', 'coefficient'],
    ...rows('x', x, 0),
    ...rows('u', u, x.length),
    ...(intercept === undefined ? [] : [['intercept', undefined, undefined, intercept]]),
  ]);
}
