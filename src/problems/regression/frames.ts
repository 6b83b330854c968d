// A matrix or a vector in JSON, which pandas and R may have written as a data frame or a series.
import { InputError } from '../../read/input-error';
import { labelsOf, numberOf, opening, peekField, rowsOf, vectorOf } from '../../read/json/fields';
import type { Node, Tree } from '../../read/json/tree';
import { pickColumns } from '../../read/table';
import { isFrame, isMarkedFrame, readFrame } from '../../read/table/frame';
import { rowsFrom } from './table';

interface Labelled<Values> {
  values: Values;
  /** The index of a frame or a series. */
  labels?: string[];
}

type Matrix = Labelled<Float64Array[]> & { names?: string[]; notes: string[] };

export const isFramed = (node: Node): boolean =>
  (node.kind === 'object' || node.children[0]?.kind === 'object') && isFrame(node);

/** Objects within an object may be rows or columns. The `rows` of a series, if given, settle that. */
export function matrixOf(tree: Tree, node: Node, name: string, rows?: string[]): Matrix {
  // Copies, or all the numbers of the file would travel with them to the worker.
  if (!isFramed(node))
    return { values: rowsOf(tree, node, name).map((row) => row.slice()), notes: [] };
  const table = readFrame(tree, node);
  const schema = peekField(node, 'schema');
  const keys = schema && peekField(schema, 'primarykey');
  const indexNames = ['', '_row', ...(keys ? labelsOf(tree, keys, 'primaryKey') : [])];
  const index = table.columns.find((column) => indexNames.includes(column.name));
  const wanted = table.columns.filter((column) => !indexNames.includes(column.name));
  if (wanted.length === 0) throw new InputError(`${name} has no columns.`, opening(node));
  const { columns, rowsLeftOut, notes } = pickColumns(table, wanted);
  for (const { from, reason } of rowsLeftOut)
    throw new InputError(`In ${name}, ${from} has ${reason}.`, opening(node));
  const labels = index && table.rowNumbers.map((_, row) => table.textAt(row, index.position));
  const names = columns.map((column) => column.name);
  const areRows = (keys?: string[]): boolean => keys?.join('\n') === rows?.join('\n');
  return !isMarkedFrame(node) && labels && areRows(names) && !areRows(labels)
    ? { values: columns.map(({ values }) => values), labels: names, names: labels, notes: [] }
    : { values: rowsFrom(columns), labels, names, notes };
}

export function seriesOf(tree: Tree, node: Node, name: string): Labelled<Float64Array> {
  const { kind, children } = node;
  if (kind === 'object' && !isMarkedFrame(node) && children[0]?.kind === 'number') {
    return {
      values: Float64Array.from(children, (child) => numberOf(tree, child, `An entry of ${name}`)),
      labels: children.map(({ key = '' }) => key),
    };
  }
  if (!isFramed(node)) return { values: vectorOf(tree, node, name) };
  const { values, labels } = matrixOf(tree, node, name);
  if (values[0].length > 1) throw new InputError(`${name} must have one column.`, opening(node));
  return { values: Float64Array.from(values, (row) => row[0]), labels };
}

/** A value for each row of A. Rows are paired by position, so two indices must agree. */
export function alongRows(tree: Tree, node: Node, name: string, rows?: string[]): Float64Array {
  const { values, labels } = seriesOf(tree, node, name);
  const i =
    labels && rows?.length === labels.length ? rows.findIndex((r, k) => r !== labels[k]) : -1;
  if (i < 0) return values;
  const message = `Row ${i + 1} is labelled “${rows![i]}” in A, but “${labels![i]}” in ${name}. Give both the same index.`;
  throw new InputError(message, opening(node));
}
