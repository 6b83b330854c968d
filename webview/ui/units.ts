// Numbers in the units that the figures use, which are not always those of the file.
import { type Setting, suits, wanted } from '../../src/problems/settings';
import { formatNumber } from '../../src/read/digits';
import { InputError } from '../../src/read/input-error';
import { readTyped } from '../../src/read/paste';

/** With `squared`, the field holds the square root, as a volatility stands for a variance. */
export type FieldSetting = Setting & { squared?: boolean };

export const percent = (value: number | null | undefined, digits = 3): string =>
  typeof value === 'number' && !Number.isNaN(value) ? `${formatNumber(100 * value, digits)}%` : '–';

/** Fifteen digits drop what a change of units adds by rounding: 0.07 / 100 is not 0.0007. */
const tidy = (value: number): number => Number(value.toPrecision(15));

export function toField({ unit, squared }: FieldSetting, value: number): number {
  const root = squared ? Math.sqrt(value) : value;
  return unit === 'percent' ? tidy(100 * root) : root;
}

/** The value that a field's text stands for, undefined if it is blank. Throws an `InputError`. */
export function fromField(setting: FieldSetting, text: string): number | undefined {
  const { unit, squared } = setting;
  if (text.trim() === '') return undefined;
  const typed = readTyped(unit === 'percent' ? text.replace(/%\s*$/, '') : text);
  const root = unit === 'percent' ? tidy(typed / 100) : typed;
  const value = squared ? tidy(root * Math.abs(root)) : root;
  if (suits(setting, value)) return value;
  const [min, max] = [setting.min, setting.max].map((end) => end && toField(setting, end));
  const span = { start: 0, end: text.length };
  throw new InputError(`It must be ${wanted({ ...setting, min, max })}.`, span);
}
