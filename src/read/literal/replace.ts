import type { TextEdit } from '../json/edit';
import { spellingOf } from './dialect';
import { type Literal, type Notation, refuse } from './literal';
import { quote } from './refusals';
import { isSpeltAsFloat } from './surroundings';

const DECIMAL = /^-?\d+\.\d+$/;

/** The shortest digits that give the value back, with the point that YAML 1.1 needs even in 1.0e-7. */
function asFloat(value: number, letter: string, point = '.0'): string {
  const [mantissa, power] = String(value).split('e');
  const pointed = mantissa.includes('.') ? mantissa : mantissa + point;
  // In Julia and Fortran these letters give the precision, so they stay even with nothing to scale.
  if (/[dDf]/.test(letter)) return pointed + letter + (power ?? 0);
  return power ? pointed + (letter || 'e') + power : pointed;
}

/** An integer of a declared floating type becomes a float of that type. */
function promoted(value: number, { dialect, type }: Notation): string {
  if (dialect.uniform) return asFloat(value, 'd');
  const suffix = !dialect.typed
    ? ''
    : type?.name === 'float'
      ? 'f'
      : type?.name === 'decimal'
        ? 'm'
        : '';
  return asFloat(value, '') + suffix;
}

/** A value in the manner of the number that it replaces. */
function respelt(value: number, old: string, notation: Notation, floats: boolean): string {
  // The commonest case by far needs no taking apart.
  if (DECIMAL.test(old) && !Number.isInteger(value) && Math.abs(value) >= 1e-6)
    return String(value);
  const { dialect, type } = notation;
  const { mantissa, letter, suffix } = spellingOf(old.replace(',', '.'), dialect);
  if (isSpeltAsFloat(old, dialect))
    return asFloat(value, letter, mantissa.endsWith('.') ? '.' : '.0') + suffix;
  if (type?.range) return `${BigInt(value)}${suffix}`;
  // R's integers end at 2³¹, and an unsigned suffix would wrap a negative number round.
  const fits = suffix
    ? Math.abs(value) < 2 ** 31 && !(/u/i.test(suffix) && value < 0)
    : Math.abs(value) < (dialect.typed ? 2 ** 31 : 2 ** 53);
  return Number.isInteger(value) && fits && !floats
    ? `${value}${suffix}`
    : promoted(value, notation);
}

function requireFit(value: number, { type }: Notation, start: number, end: number): void {
  if (!Number.isFinite(value)) refuse(`This entry would become ${value}.`, start, end);
  if (!type?.range) return;
  if (Number.isInteger(value) && value >= type.range[0] && value < type.range[1]) return;
  refuse(
    type.name
      ? `This entry would become ${value}, which the type ${quote(type.name)} cannot hold. Change the type first.`
      : `This entry would become ${value}, which its integer type cannot hold. Write the list as floats first.`,
    start,
    end,
  );
}

/** The edits that put new values in a literal. A number that keeps its value keeps its spelling. */
export function editsToWrite(
  text: string,
  literal: Literal,
  values: ArrayLike<number>,
): TextEdit[] {
  const { starts, ends, notation } = literal;
  if (values.length !== starts.length) {
    refuse('Entries can be changed here, but not added or removed.', literal.start, literal.end);
  }
  // Fortran does not mix types in a list, so one fraction makes floats of all its integers.
  const floats =
    Boolean(notation.dialect.uniform) &&
    !notation.type?.range &&
    !isSpeltAsFloat(text.slice(starts[0], ends[0]) || '0', notation.dialect) &&
    Array.from(values).some((value) => !Number.isInteger(value) || Math.abs(value) >= 2 ** 31);
  if (floats && notation.partial) {
    refuse(
      'The other entries are integers. Write the list as floats first.',
      literal.start,
      literal.end,
    );
  }
  const edits: TextEdit[] = [];
  for (let i = 0; i < starts.length; i++) {
    if (values[i] === literal.values[i] && !floats) continue;
    const start = starts[i];
    const end = ends[i];
    requireFit(values[i], notation, start, end);
    let spelt = respelt(values[i], text.slice(start, end), notation, floats);
    if (notation.decimalComma) spelt = spelt.replace('.', ',');
    if (notation.quoted && spelt.includes(',') && text[start - 1] !== '"') spelt = `"${spelt}"`;
    edits.push({ start, end, text: spelt });
  }
  return edits;
}
