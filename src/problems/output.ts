// What the command line prints and the editor copies, as plain objects.
import { certify, MesocError, norm, project } from '../cone';
import { joined } from '../numeric/float';
import { negated } from './point/change';
import type { Point } from './point/read';
import type { Regression } from './regression/read';
import {
  compareOnHoldout,
  fit,
  type FitResult,
  projectOntoSlice,
  type SliceOptions,
} from '../solve';

export interface PointOptions extends Pick<SliceOptions, 'method' | 'onProgress'> {
  dual?: boolean;
}

export interface PointOutput {
  name?: string;
  status?: string;
  reason?: string;
  case?: 1 | 2 | 3;
  lambda?: number | null;
  x?: Float64Array | null;
  u?: Float64Array | null;
  y?: Float64Array;
  v?: Float64Array;
  distance: number | null;
  certificate?: object;
  residuals?: object;
  iterations?: number;
  projections?: number;
}

export function pointOutput(point: Point, { dual, ...options }: PointOptions = {}): PointOutput {
  const { name, hyperplane } = point;
  if (hyperplane) {
    if (dual)
      throw new MesocError('bad-value', 'A hyperplane can cut the cone, but not the dual cone.');
    const result = projectOntoSlice(point.z, point.w, hyperplane, options);
    const { status, reason, x, u, distance, residuals, iterations, projections } = result;
    return { name, status, reason, x, u, distance, residuals, iterations, projections };
  }
  // By Moreau's theorem, the dual part of −(z, w) is the dual cone's nearest point to (z, w).
  const [z, w] = dual ? [negated(point.z), negated(point.w)] : [point.z, point.w];
  const projection = project(z, w);
  const { case: which, lambda, x, u, y, v } = projection;
  const certificate = certify(z, w, projection);
  return dual
    ? { name, y, v, distance: norm(joined(x, u)), certificate }
    : { name, case: which, lambda, x, u, y, v, distance: norm(joined(y, v)), certificate };
}

export interface Solution extends FitResult {
  holdout?: ReturnType<typeof compareOnHoldout>;
}

export function solveRegression(
  problem: Regression,
  onProgress?: SliceOptions['onProgress'],
): Solution {
  const result = fit(problem, { onProgress });
  return {
    ...result,
    holdout: problem.holdout && compareOnHoldout(problem, result, problem.holdout),
  };
}

export function regressionOutput(solution: Solution): object {
  const { status, reason, x, u, residualNorm, residuals, iterations, holdout } = solution;
  return { status, reason, x, u, residualNorm, residuals, iterations, holdout };
}
