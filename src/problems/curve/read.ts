// A curve from JSON, or from selected lists.
import { checkCurve } from '../../isotonic/curve/fit';
import type { MesocError } from '../../numeric/errors';
import { formatCount } from '../../read/digits';
import { InputError } from '../../read/input-error';
import {
  labelsOf,
  opening,
  optionalField,
  peekField,
  requiredField,
  spanAtPath,
  stringOf,
  unwrapped,
  vectorOf,
} from '../../read/json/fields';
import { isContainer, isList, type Node, raise, type Tree } from '../../read/json/tree';
import type { NumberList } from '../../read/number-list';
import { isFrame, isMarkedFrame, readFrame } from '../../read/table/frame';
import { type DateOrder, TableError } from '../../read/table/table';
import type { Fit } from '../kind';
import { member, readSettings } from '../saved-settings';
import { daysOf } from './dates';
import {
  CURVE_SETTINGS,
  type CurveFitting,
  type CurveOptions,
  type Observations,
  ROLES,
  shapeOf,
} from './problem';
import { tableObservations, usableColumns } from './table';

const ADVICE = 'a curve is {"x": [...], "y": [...]}';
const SELECTIONS = ['First selection', 'Second selection'];

export function recogniseCurve(tree: Tree, node: Node): Fit | undefined {
  const [x, y, z, u] = ['x', 'y', 'z', 'u'].map((key) => peekField(node, key));
  if (x && y && isList(x) && isList(y)) return z || u ? undefined : 'possible';
  // Each column of a frame is a frame too, so only a whole text counts as one.
  if (node !== tree.top.children[0] || node.children.length === 0) return undefined;
  const isRecord = ({ kind, children }: Node): boolean =>
    kind === 'object' && children.length > 1 && !children.some(isContainer);
  return isMarkedFrame(node) || node.children.every(isRecord) ? 'possible' : undefined;
}

/** Whether a value is a data frame and nothing else. Like a CSV file, it is never written to. */
export const isBareFrame = (node: Node): boolean =>
  isFrame(node) &&
  !node.children.some((part) => isList(part) && /^(x|y|weights|at)$/i.test(part.key ?? ''));

/** Lists of finite numbers, which need not go the long way through a table. */
function plainObservations(tree: Tree, lists: Node[]): Observations | undefined {
  if (lists.some(({ kind }) => kind === 'array')) return undefined;
  const [x, y, weights] = lists.map((list) => vectorOf(tree, list, list.key!, true));
  if ([x, y, weights].some((values) => values?.includes(NaN))) return undefined;
  try {
    checkCurve({ x, y, weights });
  } catch (error) {
    const { message, path } = error as MesocError;
    const list = lists[ROLES.indexOf(path[0] as 'x')];
    throw new InputError(message, spanAtPath(tree.text, list, path.slice(1)));
  }
  const names = { x: lists[0].key!, y: lists[1].key!, weights: lists.at(2)?.key };
  return { x, y, weights, names, rowsLeftOut: [], notes: [] };
}

function placesIn(tree: Tree, node: Node, dated?: boolean, order?: DateOrder): Float64Array {
  if (!dated) return vectorOf(tree, node, 'at');
  return daysOf(labelsOf(tree, node, 'at'), order, (i, cause, option) => {
    const span = spanAtPath(tree.text, node, [i]);
    return new TableError(`Entry ${i + 1} of at: ${cause}`, span, option);
  });
}

function keyedObservations(tree: Tree, node: Node, options: CurveOptions): Observations {
  const masses = options.weights
    ? requiredField(node, options.weights, 'it was named as the weights')
    : optionalField(tree, node, 'weights');
  const lists = [options.x ?? 'x', options.y ?? 'y']
    .map((key) => requiredField(node, key, ADVICE))
    .concat(masses ?? [])
    .map((list) => ({ ...unwrapped(list), key: list.key }));
  const [x, y, weights] = lists.map(({ key }) => key);
  const odd = lists.find((list) => !isList(list));
  if (odd && lists.some(isList))
    throw new InputError(`${odd.key} must be an array, with an entry for each point.`, odd);
  const data =
    plainObservations(tree, lists) ??
    tableObservations(readFrame(tree, { ...node, children: lists }), { ...options, x, y, weights });

  const labels = optionalField(tree, node, 'names');
  const named = labels && labelsOf(tree, labels, 'names');
  // A list of another length names something else, such as the rows.
  if (named?.length === 2) [data.names.x, data.names.y] = named;
  const at = optionalField(tree, node, 'at');
  if (at) data.at = placesIn(tree, at, data.dated, options.dateOrder);
  else if (peekField(node, 'at')?.kind === 'vector') data.at = new Float64Array();
  return data;
}

/** A fault in the file's own settings, which a view must still be able to offer. */
function unsettledIn(node: Node, options: CurveOptions): CurveFitting['unsettled'] {
  try {
    checkCurve({ x: [0], y: [0], ...shapeOf(options) });
  } catch (error) {
    const { message, path } = error as MesocError;
    const { start, end } = member(node, String(path[0])) ?? opening(node);
    return { message, span: { start, end }, option: String(path[0]) };
  }
  return undefined;
}

function curveOfFrame(tree: Tree, node: Node, options: CurveOptions): CurveFitting {
  const [first, ...others] = node.children;
  if (node.kind === 'array' && others.length === 1 && first.count > 2)
    throw new InputError(`These two lists fit only when transposed: ${ADVICE}.`, opening(node));
  const table = readFrame(tree, node);
  const choices = usableColumns(table).flatMap(({ name, fault }) => (fault ? [] : name));
  return { kind: 'curve', options, data: tableObservations(table, options), choices };
}

export function readCurve(tree: Tree, node: Node, given: CurveOptions = {}): CurveFitting {
  raise(node.fault);
  if (isBareFrame(node)) return curveOfFrame(tree, node, given);
  if (node.kind !== 'object') throw new InputError(`Expected an object: ${ADVICE}.`, opening(node));
  const saved = readSettings(CURVE_SETTINGS, tree, node);
  const options = { ...saved, ...given };
  const overridden = Object.values(shapeOf(given)).some((value) => value !== undefined);
  return {
    kind: 'curve',
    name: stringOf(tree, peekField(node, 'name')),
    description: stringOf(tree, peekField(node, 'description')),
    options,
    data: keyedObservations(tree, node, options),
    unsettled: overridden ? undefined : unsettledIn(node, saved),
  };
}

/** One list is y, against 1, 2, 3 and so on. Of two, the earlier is x unless the options say otherwise. */
export function curveOfLists(lists: NumberList[], options: CurveOptions): CurveFitting {
  const [ys, xs] = options.x === SELECTIONS[1] ? lists : lists.toReversed();
  const y = ys.values('y');
  const x = lists[1] ? xs.values('x') : y.map((_, i) => i + 1);
  if (x.length !== y.length || y.length === 0) {
    const message = `x has ${formatCount(x.length, 'entry', 'entries')} and y has ${y.length}. Select one y for each x.`;
    throw new InputError(message, ys.spans[0]);
  }
  const names = { x: lists[1] ? 'x' : 'position', y: 'y' };
  const data = { x, y, names, rowsLeftOut: [], notes: [] };
  return { kind: 'curve', options, data, choices: lists[1] && SELECTIONS, selected: true };
}
