// A curve from the columns of a table.
import { pickColumns, TableError } from '../../read/table';
import { readTable } from '../../read/table/read';
import { type Column, columnsCalled, quoted, type Table } from '../../read/table/table';
import { COUNTER_NAME, DATE_NAME, TIME_NAME } from '../../read/table/words';
import type { Question } from '../kind';
import { type ColumnNames, type CurveOptions, type Observations, ROLES } from './problem';

const anyWord = (words: string): RegExp => new RegExp(`(^|\\P{L})(${words})($|\\P{L})`, 'iu');

const X_NAME = anyWord('x|dose|conc(entration)?|p|prob(a|ability)?|pred(icted|iction|ictor)?|hat');
/** These are x only beside outcomes of 0 and 1. */
const SCORE_NAME = anyWord('score|forecast|confidence|logit');
const Y_NAME = anyWord('y|response|outcome|label|target|observed|actual|true|value');
const WEIGHT_NAME = /^(w|wt|n|count|trials|freq(uency)?|(sample|case)?[ _.]?weights?)$/i;

type Test = (column: Column) => boolean;

const isNumeric: Test = ({ type }) => type === 'number';
const called =
  (name: RegExp): Test =>
  (column) =>
    isNumeric(column) && name.test(column.name);
const isMeasured: Test = (column) => isNumeric(column) && !COUNTER_NAME.test(column.name);
const isPlain: Test = (column) => isMeasured(column) && !WEIGHT_NAME.test(column.name);
const isTime: Test = ({ name, type }) =>
  type === 'date' || DATE_NAME.test(name) || TIME_NAME.test(name);
const isOutcome: Test = (column) =>
  isPlain(column) && !column.values.some((value) => value && value !== 1);

/** pandas leaves its index without a name, and writes dates in JSON as milliseconds since 1970. */
function withDates(table: Table): Table {
  const isInstant = (value: number): boolean =>
    Number.isNaN(value) || (Number.isInteger(value) && value >= 1e11 && value < 5e12);
  const columns = table.columns.map((column): Column => {
    const { name, type, values } = column;
    const stamped = type === 'number' && (!name || DATE_NAME.test(name)) && values.every(isInstant);
    return stamped || type === 'date' ? { ...column, type: 'date', name: name || 'index' } : column;
  });
  return { ...table, columns };
}

/** The columns that x may be. */
export const usableColumns = (table: Table): Column[] =>
  withDates(table).columns.filter(
    ({ name, type }) => name && (type === 'number' || type === 'date'),
  );

/** By their names if those tell, and else from the left. A lone column is y, against its position. */
function guessColumns(columns: Column[], given: ColumnNames = {}): ColumnNames {
  const taken = ROLES.flatMap((role) => (given[role] ? columnsCalled(columns, given[role]) : []));
  const free = columns.filter((column) => !taken.includes(column));
  const take = (...tests: Test[]): string | undefined => {
    const at = tests.map((test) => free.findIndex(test)).find((found) => found >= 0);
    return at === undefined ? undefined : free.splice(at, 1)[0].name;
  };
  let { x, y } = given;
  const mayTakeX = (): boolean => y !== undefined || free.length > 1;
  if (mayTakeX()) x ??= take(called(/^x$/i), called(X_NAME));
  if (mayTakeX() && free.some(isOutcome) && free.some(called(SCORE_NAME))) {
    x ??= take(called(SCORE_NAME));
    y ??= take((column) => isOutcome(column) && Y_NAME.test(column.name), isOutcome);
  }
  y ??= take(called(Y_NAME));
  // The only column of its sort is kept for y.
  const spare = [isPlain, isMeasured].filter((test) => y || free.filter(test).length > 1);
  if (mayTakeX()) x ??= take(isTime, ...spare, isNumeric);
  y ??= take(isPlain, isMeasured, isNumeric);
  return { x, y, weights: take(called(WEIGHT_NAME)) };
}

export function askAbout(text: string): Question[] {
  const columns = usableColumns(readTable(text));
  const guess = guessColumns(columns);
  const all = columns.map(({ name }) => name);
  const numbers = columns.filter(isNumeric).map(({ name }) => name);
  if (guess.x === undefined || guess.y === undefined) return [];
  return [
    { setting: 'x', title: 'Which column is x?', columns: all, guess: guess.x },
    { setting: 'y', title: 'Which column is y?', columns: numbers, guess: guess.y },
    {
      setting: 'weights',
      title: 'Which column weighs the rows?',
      columns: numbers,
      guess: guess.weights,
      optional: true,
    },
  ];
}

/** Throws an `InputError`. Weights are never guessed, as nothing in a result would give that away. */
export function tableObservations(table: Table, options: CurveOptions): Observations {
  const guess = guessColumns(usableColumns(table), options);
  const wanted = { ...guess, weights: options.weights };
  if (wanted.y === undefined)
    throw new TableError('No column of numbers is left for y.', { start: 0, end: 0 }, 'y');
  const roles = ROLES.filter((role) => wanted[role] !== undefined);
  const { columns, rowNumbers, rowsLeftOut, notes, errorAt } = pickColumns(
    withDates(table),
    roles.map((role) => ({ name: wanted[role] as string, option: role, dates: role === 'x' })),
    options,
  );
  const [x, y, weights] = ROLES.map((role) => columns[roles.indexOf(role)]) as [
    (typeof columns)[number] | undefined,
    (typeof columns)[number],
    (typeof columns)[number] | undefined,
  ];
  const negative = weights?.values.findIndex((weight) => weight < 0) ?? -1;
  if (negative >= 0) throw errorAt(negative, roles.length - 1, 'a weight cannot be negative.');
  if (weights?.values.every((weight) => weight === 0))
    throw errorAt(0, roles.length - 1, 'this weight is 0, as are all the others.');

  const names = { x: x?.name ?? 'position', y: y.name, weights: weights?.name };
  const guessed = (['x', 'y'] as const).some((role) => !options[role] && names[role] !== role);
  if (guessed) {
    const across = x ? quoted(x.name) : 'the position, from 1';
    notes.push(`x is taken to be ${across}, and y ${quoted(y.name)}.`);
  }
  if (!weights && guess.weights && !(options.x && options.y))
    notes.push(`${quoted(guess.weights)} is not used as weights unless it is chosen.`);
  return {
    x: x?.values ?? Float64Array.from(rowNumbers, (row) => row - table.rowNumbers[0] + 1),
    y: y.values,
    weights: weights?.values,
    dated: x?.type === 'date',
    names,
    rowNumbers,
    rowsLeftOut,
    notes,
  };
}
