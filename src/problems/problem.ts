import type { Tree } from '../read/json/tree';
import type { Batch, Target } from './locate';
import { type Point, type PointSource, pointSource, readPoint, readVectors } from './point/read';
import { type Portfolio, readPortfolio } from './portfolio/json';
import { readRegression, type Regression } from './regression/read';

export type Problem = Point | Regression | Portfolio;

/** A target that is one problem. */
export type Single = Exclude<Target, Batch>;

export const pointSourceOf = (target: Single, p?: number): PointSource =>
  target.shape === 'couple' ? { z: target.node, w: target.second } : pointSource(target.node, p);

/** The problem that a target holds; `p` splits a flat array. Throws an `InputError`. */
export function readProblem(tree: Tree, target: Single, p?: number): Problem {
  switch (target.shape) {
    case 'couple':
      return readVectors(tree, pointSourceOf(target));
    case 'point':
    case 'vector':
      return readPoint(tree, target.node, p);
    case 'regression':
      return readRegression(tree, target.node);
    case 'portfolio':
      return readPortfolio(tree, target.node);
  }
}
