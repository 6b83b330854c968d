import { MesocError } from '../../../numeric/errors';
import { checkProbabilities } from '../../../portfolio';
import { TableError } from '../../../read/table/table';
import type { Input } from './options';
import type { Source } from './source';
import type { Timeline } from './timeline';

/** One for each return of the whole table, oldest first. They add up to 1. */
export function probabilitiesOf(
  { table, rowNumbers, spanAt }: Source,
  { rows }: Timeline,
  input: Input,
): Float64Array | undefined {
  if (!table.probabilities) return undefined;
  const { values, position } = table.probabilities;
  const prices = input === 'prices';
  const ends = prices ? rows.slice(1) : rows;
  const perStep = prices && values.length === ends.length;
  const refuse = (message: string, index = 0): TableError =>
    new TableError(message, spanAt(index, position));
  if (!perStep && (values.length !== rows.length || (prices && values[rows[0]] > 0))) {
    const which = prices ? 'each return, and so none for the oldest prices' : 'each row';
    throw refuse(`There must be ${ends.length} probabilities: one for ${which}.`);
  }
  if (perStep && ends.some((row, k) => Math.abs(row - rows[k]) !== 1)) {
    throw refuse('With probabilities, the rows of prices must be in order of date.');
  }
  const places = ends.map((row, k) => (perStep ? Math.min(row, rows[k]) : row));
  const ordered = Float64Array.from(places, (place) => values[place]);
  try {
    checkProbabilities(ordered, ordered.length);
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    const place = places[error.path[1] as number] as number | undefined;
    if (place === undefined) throw refuse(error.message);
    const found = Number.isNaN(values[place])
      ? 'is missing'
      : `${values[place]} is not from 0 to 1`;
    throw refuse(`Row ${rowNumbers[place]}: the probability ${found}.`, place);
  }
  return ordered;
}
