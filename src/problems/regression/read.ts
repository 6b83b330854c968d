import { checkRegression } from '../../solve';
import { InputError } from '../../read/input-error';
import {
  optionalField,
  labelsOf,
  located,
  numberOf,
  peekField,
  requiredField,
  rowsOf,
  stringOf,
  vectorOf,
} from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import type { ProblemBase } from '../kind';

interface Rows {
  A: Float64Array[];
  b: Float64Array;
}

export interface Regression extends Rows, ProblemBase<'regression'> {
  description?: string;
  p: number;
  weights?: Float64Array;
  /** One label for each column of A. */
  names?: string[];
  /** Rows kept out of the fit, to judge it by. */
  holdout?: Rows;
}

const ADVICE = 'a regression is {"A": [[...]], "b": [...], "p": n}';

function readRows(tree: Tree, node: Node): Rows {
  return {
    A: rowsOf(tree, requiredField(node, 'A', ADVICE), 'A'),
    b: vectorOf(tree, requiredField(node, 'b', ADVICE), 'b'),
  };
}

export function readRegression(tree: Tree, node: Node): Regression {
  raise(node.fault);
  const weights = optionalField(tree, node, 'weights');
  const problem: Regression = {
    kind: 'regression',
    options: {},
    name: stringOf(tree, peekField(node, 'name')),
    description: stringOf(tree, peekField(node, 'description')),
    ...readRows(tree, node),
    p: numberOf(tree, requiredField(node, 'p', ADVICE), 'p'),
    weights: weights && vectorOf(tree, weights, 'weights'),
  };
  located(tree, node, () => checkRegression(problem));
  const columns = problem.A[0].length;

  const names = optionalField(tree, node, 'names');
  if (names) {
    problem.names = labelsOf(tree, names, 'names');
    const { length } = problem.names;
    if (length !== columns) {
      throw new InputError(`There are ${length} names for the ${columns} columns of A.`, names);
    }
  }

  const holdout = optionalField(tree, node, 'holdout');
  if (holdout) {
    const rows = readRows(tree, holdout);
    located(tree, holdout, () => checkRegression({ ...rows, p: 1 }));
    const { length } = rows.A[0];
    if (length !== columns) {
      throw new InputError(`Held-out rows have ${length} columns, but A has ${columns}.`, holdout);
    }
    problem.holdout = rows;
  }
  return problem;
}
