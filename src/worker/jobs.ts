// All the work that may take long, as functions from a problem to plain data.
import { toCsv } from '../problems/csv';
import { toJson } from '../read/json/write';
import type { Point } from '../problems/point/read';
import { portfolioToJson, weightsCsv } from '../problems/portfolio/prepare';
import type { Problem } from '../problems/problem';
import type { Regression } from '../problems/regression/read';
import { projectOntoSlice, type SliceOptions, type SliceResult } from '../solve';
import { type JobOptions, Memo, type Report } from '../problems/job';
import { pointOutput, regressionOutput, type Solution, solveRegression } from '../problems/output';
import {
  compare,
  comparisonOutput,
  readTable,
  traceFrontiers,
  walk,
  withOptions,
} from '../problems/portfolio/jobs';
import { coefficientRows, ENTRY_COLUMNS, entryRows } from '../problems/tables';

const memo = new Memo();

const iterating =
  (report: Report): SliceOptions['onProgress'] =>
  ({ iteration, residual }) =>
    report({ message: `Iteration ${iteration}, residual ${residual.toExponential(1)}` });

function only<Kind extends Problem['kind']>(
  kind: Kind,
  problem: Problem,
): Extract<Problem, { kind: Kind }> {
  if (problem.kind !== kind) throw new Error(`This is a ${problem.kind}, not a ${kind}.`);
  return problem as Extract<Problem, { kind: Kind }>;
}

function slice(
  { z, w, hyperplane }: Point,
  method: SliceOptions['method'],
  report: Report,
): SliceResult {
  if (!hyperplane) throw new Error('This point has no hyperplane.');
  return projectOntoSlice(z, w, hyperplane, { method, onProgress: iterating(report) });
}

const fit = (problem: Regression, report: Report): Solution =>
  memo.get(problem, 'fit', undefined, () => solveRegression(problem, iterating(report)));

async function json(problem: Problem, report: Report, dual?: boolean): Promise<string> {
  const output =
    problem.kind === 'point'
      ? pointOutput(problem, { dual, onProgress: iterating(report) })
      : problem.kind === 'regression'
        ? regressionOutput(fit(problem, report))
        : comparisonOutput(await compare(problem, report));
  return `${toJson(output, true)}\n`;
}

async function csv(problem: Problem, report: Report, dual?: boolean): Promise<string> {
  if (problem.kind === 'portfolio') {
    const comparison = await compare(problem, report);
    return weightsCsv(comparison, comparison);
  }
  // A table has no place for a status, so it is written only for a solved problem.
  const solved = <T extends { reason?: string }>(result: T): T => {
    if (result.reason) throw new Error(`There is no solution to save. ${result.reason}`);
    return result;
  };
  if (problem.kind === 'regression')
    return toCsv(coefficientRows(problem, solved(fit(problem, report))));
  return toCsv([ENTRY_COLUMNS, ...entryRows(problem, solved(pointOutput(problem, { dual })))]);
}

const JOBS = {
  slice: (problem, report) => slice(only('point', problem), 'direct', report),
  dykstra: (problem, report) => slice(only('point', problem), 'dykstra', report),
  fit: (problem, report) => fit(only('regression', problem), report),
  read: (problem) => readTable(only('portfolio', problem)),
  compare: (problem, report) => compare(only('portfolio', problem), report),
  frontiers: (problem, report) => traceFrontiers(only('portfolio', problem), report),
  walkForward: (problem, report) => walk(only('portfolio', problem), report),
  json,
  csv,
  problem: (problem) => {
    const { data, options, name } = only('portfolio', problem);
    return portfolioToJson(data, options, name);
  },
} satisfies Record<string, (problem: Problem, report: Report, dual?: boolean) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobResult<J extends JobName> = Awaited<ReturnType<(typeof JOBS)[J]>>;

export async function runJob(
  job: JobName,
  problem: Problem,
  { dual, options }: JobOptions,
  report: Report,
): Promise<unknown> {
  return JOBS[job](
    problem.kind === 'portfolio' ? withOptions(problem, options) : problem,
    report,
    dual,
  );
}
