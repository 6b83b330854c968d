// A curve from JSON, or from selected lists.
import { checkCurve } from '../../isotonic/curve/fit';
import { MesocError } from '../../numeric/errors';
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
  vectorOf,
  wordOf,
} from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import type { NumberList } from '../../read/number-list';
import { readDate } from '../../read/table/dates';
import { isGap } from '../../read/table/numbers';
import { type DateOrder, leaveOut, TableError } from '../../read/table/table';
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

const ADVICE = 'a curve is {"x": [...], "y": [...]}';
const SELECTIONS = ['First selection', 'Second selection'];

/** With `gaps`, an entry such as null is NaN. */
function datesOf(tree: Tree, node: Node, order?: DateOrder, gaps = false): Float64Array {
  const entries = node.kind === 'array' ? node.children : [node];
  const texts = entries.map((entry) => stringOf(tree, entry) ?? wordOf(tree, entry));
  const rows = [...texts.keys()].filter((row) => !gaps || !isGap(texts[row]));
  const days = new Float64Array(texts.length).fill(NaN);
  daysOf(
    rows.map((row) => texts[row]),
    order,
    (i, cause, option) =>
      new TableError(`Entry ${rows[i] + 1} of ${node.key}: ${cause}`, entries[rows[i]], option),
  ).forEach((day, i) => (days[rows[i]] = day));
  return days;
}

/** A list of true, false and null as 1, 0 and gaps. */
function outcomesOf(tree: Tree, { kind, children }: Node): Float64Array | undefined {
  const ranks = children.map((entry) => ['false', 'true', 'null'].indexOf(wordOf(tree, entry)));
  return kind === 'array' && !ranks.includes(-1)
    ? Float64Array.from(ranks, (rank) => (rank < 2 ? rank : NaN))
    : undefined;
}

function withoutGaps(all: Observations): Observations {
  const roles = ROLES.filter((role) => all[role]?.includes(NaN));
  if (roles.length === 0) return all;
  const kept: number[] = [];
  all.x.forEach((_, row) => {
    const lacking = roles.filter((role) => Number.isNaN(all[role]?.[row]));
    if (lacking.length === 0) return void kept.push(row);
    const reason = `no value for ${lacking.join(', ')}`;
    leaveOut(all.rowsLeftOut, `entry ${row + 1}`, reason, kept.at(-1) !== row - 1);
  });
  const columns = ROLES.map(
    (role) => all[role] && Float64Array.from(kept, (row) => all[role]![row]),
  );
  const [x, y, weights] = columns as Float64Array[];
  return { ...all, x, y, weights, rowNumbers: kept.map((row) => row + 1) };
}

function jsonObservations(tree: Tree, node: Node, options: CurveOptions): Observations {
  const keys = { x: options.x ?? 'x', y: options.y ?? 'y', weights: options.weights ?? 'weights' };
  const [xs, ys] = [keys.x, keys.y].map((key) => requiredField(node, key, ADVICE));
  const masses = options.weights
    ? requiredField(node, keys.weights, 'it was named as the weights')
    : optionalField(tree, node, keys.weights);
  const dated = xs.children.slice(0, 100).some((entry) => readDate(stringOf(tree, entry) ?? ''));
  const x = dated ? datesOf(tree, xs, options.dateOrder, true) : vectorOf(tree, xs, keys.x, true);
  const y = outcomesOf(tree, ys) ?? vectorOf(tree, ys, keys.y, true);
  const weights = masses && vectorOf(tree, masses, keys.weights, true);
  try {
    const filled = (values: Float64Array): Float64Array => values.map((v) => (v <= 0 ? v : 1));
    checkCurve({ x: filled(x), y: filled(y), weights: weights && filled(weights) });
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    const [role, ...within] = error.path as [keyof typeof keys];
    throw new InputError(error.message, spanAtPath(tree.text, node, [keys[role], ...within]));
  }

  const [places, labels] = ['at', 'names'].map((key) => optionalField(tree, node, key));
  const none = peekField(node, 'at')?.kind === 'vector' ? new Float64Array() : undefined;
  const at =
    places && (dated ? datesOf(tree, places, options.dateOrder) : vectorOf(tree, places, 'at'));
  const named = labels ? labelsOf(tree, labels, 'names') : [keys.x, keys.y];
  // A list of another length names something else, such as the rows.
  const [across, up] = named.length === 2 ? named : [keys.x, keys.y];
  const names = { x: across, y: up, weights: weights && keys.weights };
  const data = withoutGaps({
    x,
    y,
    weights,
    at: at ?? none,
    dated,
    names,
    rowsLeftOut: [],
    notes: [],
  });
  if (!(data.weights?.some(Boolean) ?? data.x.length))
    throw new InputError(
      'No point is left once those with a gap or no weight are out.',
      opening(node),
    );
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

export function readCurve(tree: Tree, node: Node, given: CurveOptions = {}): CurveFitting {
  raise(node.fault);
  if (node.kind !== 'object') throw new InputError(`Expected an object: ${ADVICE}.`, opening(node));
  const saved = readSettings(CURVE_SETTINGS, tree, node);
  const options = { ...saved, ...given };
  const overridden = Object.values(shapeOf(given)).some((value) => value !== undefined);
  return {
    kind: 'curve',
    name: stringOf(tree, peekField(node, 'name')),
    description: stringOf(tree, peekField(node, 'description')),
    options,
    data: jsonObservations(tree, node, options),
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
  return { kind: 'curve', options, data, selections: lists[1] && SELECTIONS };
}
