// A regression from the columns of a table.
import { listColumns, pickColumns, type ReadOptions, TableError } from '../../read/table';
import { listed, quoted, type Table } from '../../read/table/table';
import type { Question } from '../kind';
import { type Observations, type RegressionOptions, ROLES, type Roles } from './problem';

const TARGET_NAME = /^(y|target|response|outcome|label)$/i;
const START = { start: 0, end: 0 };

export const numericColumns = (table: string | Table, options?: ReadOptions): string[] =>
  listColumns(table, options).flatMap(({ name, type }) => (type === 'number' ? name : []));

export const rowsFrom = (columns: { values: Float64Array }[]): Float64Array[] =>
  Array.from(columns[0].values, (_, i) => {
    const row = new Float64Array(columns.length);
    for (let j = 0; j < row.length; j++) row[j] = columns[j].values[i];
    return row;
  });

export function askAbout(text: string): Question[] {
  const columns = numericColumns(text);
  if (columns.length < 2) throw new TableError('A regression needs two columns of numbers.', START);
  const guess = columns.find((name) => TARGET_NAME.test(name));
  return [
    { setting: 'target', title: 'Which column is the target?', guess },
    { setting: 'ordered', title: 'Put columns in order, the largest coefficient first' },
    {
      setting: 'bounded',
      title: 'Which have coefficients of either sign, together no larger than the last?',
      optional: true,
    },
    { setting: 'weights', title: 'Which column weighs the rows?', optional: true },
  ].map((question) => ({ ...question, columns }));
}

/** Throws an `InputError`. No role is guessed, since the order is the user's claim. */
export function tableObservations(table: string | Table, options: RegressionOptions): Observations {
  const missing = (['target', 'ordered'] as const).find((role) => !options[role]);
  if (missing) {
    const known = listed(numericColumns(table, options).map(quoted), 12) || 'none';
    const wanted = missing === 'target' ? 'the target' : 'the ordered columns';
    throw new TableError(`Choose ${wanted}. Columns of numbers: ${known}.`, START, missing);
  }
  const wanted = (Object.keys(ROLES) as (keyof Roles)[]).flatMap((option) =>
    [options[option] ?? []].flat().map((name) => ({ name, option })),
  );
  const { columns, rowNumbers, rowsLeftOut, notes, errorAt } = pickColumns(table, wanted, options);
  const names = columns.map(({ name }) => name);
  const again = names.findIndex((name, k) => names.indexOf(name) < k);
  // A column of sizes may well be both a regressor and the weights.
  if (again >= 0 && wanted[again].option !== 'weights') {
    const message = `The column ${quoted(names[again])} is chosen twice.`;
    throw new TableError(message, START, wanted[again].option);
  }

  const weights = options.weights === undefined ? undefined : columns.pop()?.values;
  const negative = weights?.findIndex((weight) => weight < 0) ?? -1;
  if (negative >= 0) throw errorAt(negative, columns.length, 'a weight cannot be negative.');
  if (weights?.every((weight) => weight === 0))
    throw errorAt(0, columns.length, 'this weight is 0, as are all the others.');
  const [target, ...regressors] = columns;
  return {
    A: rowsFrom(regressors),
    b: target.values,
    p: options.ordered!.length,
    weights,
    names: regressors.map(({ name }) => name),
    target: target.name,
    rowNumbers,
    rowsLeftOut,
    notes,
  };
}
