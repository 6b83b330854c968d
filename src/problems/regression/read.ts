// A regression from JSON.
import { MesocError } from '../../numeric/errors';
import { InputError } from '../../read/input-error';
import {
  labelsOf,
  located,
  numberOf,
  optionalField,
  peekField,
  requiredField,
  stringOf,
} from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import { isFrame, readFrame } from '../../read/table/frame';
import { checkRegression } from '../../solve';
import { readSettings } from '../saved-settings';
import { alongRows, matrixOf, seriesOf } from './frames';
import {
  INTERCEPT,
  type Observations,
  type Regression,
  type RegressionOptions,
  ROLES,
  type Rows,
} from './problem';
import { tableObservations } from './table';

const ADVICE = 'a regression is {"A": [[...]], "b": [...], "p": n}';

/** Whether a value is a data frame alone, whose columns are chosen as those of a CSV file are. */
export const isBareFrame = (node: Node): boolean =>
  isFrame(node) && !['a', 'b', 'p'].every((key) => peekField(node, key));

function readRows(tree: Tree, node: Node): Rows & { labels?: string[] } {
  const [matrix, series] = ['A', 'b'].map((key) => requiredField(node, key, ADVICE));
  const { values, ...rest } = matrixOf(tree, matrix, 'A', seriesOf(tree, series, 'b').labels);
  const b = alongRows(tree, series, 'b', rest.labels);
  // MATLAB writes a matrix of one row flat, as it does one of one column.
  const oneRow = matrix.kind === 'vector' && b.length === 1;
  return { A: oneRow ? [Float64Array.from(values, (row) => row[0])] : values, b, ...rest };
}

function readHoldout(tree: Tree, node: Node, fitted: Rows): Rows {
  const rows = readRows(tree, node);
  located(tree, node, () => checkRegression({ ...rows, p: 1 }));
  const [found, columns] = [rows.A[0].length, fitted.A[0].length];
  if (found !== columns)
    throw new InputError(`Held-out rows have ${found} columns, but A has ${columns}.`, node);
  if (fitted.names && rows.names?.some((name, j) => name !== fitted.names?.[j]))
    throw new InputError('Held-out rows must have the columns of A, in the same order.', node);
  return rows;
}

function readObservations(tree: Tree, node: Node): Observations {
  const { labels, ...rows } = readRows(tree, node);
  const [weights, names, holdout] = ['weights', 'names', 'holdout'].map((key) =>
    optionalField(tree, node, key),
  );
  const data: Observations = {
    ...rows,
    p: numberOf(tree, requiredField(node, 'p', ADVICE), 'p'),
    weights: weights && alongRows(tree, weights, 'weights', labels),
  };
  located(tree, node, () => checkRegression(data));
  if (names) {
    data.names = labelsOf(tree, names, 'names');
    const [count, columns] = [data.names.length, data.A[0].length];
    if (count !== columns)
      throw new InputError(`There are ${count} names for the ${columns} columns of A.`, names);
  }
  return { ...data, holdout: holdout && readHoldout(tree, holdout, rows) };
}

/** A file may keep the value of an intercept under that key, which asks for nothing. */
function savedIntercept(tree: Tree, node: Node): Pick<Regression, 'options' | 'notes'> {
  try {
    return { options: readSettings({ intercept: INTERCEPT }, tree, node) as RegressionOptions };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = 'The key “intercept” is ignored. Write true to fit one.';
    return { options: {}, notes: [{ message, span: error.span }] };
  }
}

export function readRegression(tree: Tree, node: Node, given: RegressionOptions = {}): Regression {
  raise(node.fault);
  const role = Object.keys(ROLES).find((name) => name in given);
  if (role && isBareFrame(node)) {
    const data = tableObservations(readFrame(tree, node), given);
    return { kind: 'regression', options: given, data };
  }
  if (role) throw new MesocError('bad-value', 'Only a table has columns to choose from.', [role]);
  const { options, notes } = savedIntercept(tree, node);
  return {
    kind: 'regression',
    name: stringOf(tree, peekField(node, 'name')),
    description: stringOf(tree, peekField(node, 'description')),
    options: { ...options, ...given },
    notes,
    data: readObservations(tree, node),
  };
}
