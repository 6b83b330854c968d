// What the code around a literal does to it, whether or not that code is selected.
import { closers, type Context, lineStart, textBefore } from './context';
import { type Dialect, spellingOf } from './dialect';
import { type EntryType, entrySpan, type Literal, refuse } from './literal';
import { quote } from './refusals';
import { nameBefore, roleOf } from './wrappers';

/** How many brackets around the first entry are looked at. */
const LEVELS = 5;

const INTEGER =
  /(?:big)?u?int(?:eger|\d*|[cp_])(?:_t)?|[iu](?:8|16|32|64|128|size)|[us]?(?:long(?:long)?|short|byte|char)|unsigned|size_t/;
const FLOAT = /(?:[bc]?g?float|f(?=32|64))\d*|double|single|half|real|decimal/;
const TYPE_NAME = new RegExp(
  String.raw`\b(?:(${INTEGER.source})|${FLOAT.source})(?=(?:Array(?:Of)?|Tensor)?\b)`,
  'gi',
);

const DTYPE =
  /^\s*,\s*(?:\w+\s*=[^,()]*,\s*)*?(?:dtype\s*=\s*|(?=[\w.'"]+\s*\)))([\w.'"<>|=?]+)|^\.(?:astype|to|type)\(\s*([\w.'"<>|=?]+)|^\.(long|int|short)\(\)/;

function integerType(name: string, bits: number): EntryType {
  const range: [number, number] = /^(big)?u|^size/i.test(name)
    ? [0, 2 ** bits]
    : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
  return { name, range };
}

/** The last type that some code names. */
function typeIn(code: string, { typed }: Dialect): EntryType | undefined {
  const match = [...code.matchAll(TYPE_NAME)].at(-1);
  if (!match) return undefined;
  const [name, integer] = match;
  if (!integer) return { name };
  const narrow = /byte|char/i.test(name) ? 8 : /short/i.test(name) ? 16 : 32;
  const wide = /long|size/i.test(name) || (!typed && /^u?int$/i.test(name));
  const bits = Number(/\d+/.exec(name)?.[0] ?? (wide ? 64 : narrow));
  return integerType(
    /\bunsigned\b/.test(code) && name !== 'unsigned' ? `unsigned ${name}` : name,
    bits,
  );
}

/** The type in `, dtype=…` or `.astype(…)`, if the code after a bracket begins so. */
function typeAfter(text: string, at: number, dialect: Dialect): EntryType | undefined {
  const match = DTYPE.exec(text.slice(at, at + 400).replace(/#.*|\w+\.dtype\(/g, ''));
  if (!match) return undefined;
  const name = match[1] ?? match[2] ?? match[3];
  if (/\b(?:bool|str|complex|datetime|timedelta)|\?/.test(name)) {
    refuse(`The type ${quote(name)} does not hold real numbers.`, at, at + 1);
  }
  const code = /^['"][<>|=]?([iu])([1248]?)['"]$/.exec(name);
  return code ? integerType(code[1] + code[2], 8 * Number(code[2] || 4)) : typeIn(name, dialect);
}

export function isSpeltAsFloat(spelt: string, dialect: Dialect): boolean {
  if (/[.,]/.test(spelt)) return true;
  const { letter, suffix } = spellingOf(spelt, dialect);
  return letter !== '' || /^(?:_?f\d\d|[fdm])$/i.test(suffix);
}

/** In a typed language, integers that are not declared as anything else are of an integer type. */
function inferredType(text: string, literal: Literal): EntryType | undefined {
  const { starts, ends, notation } = literal;
  const float = starts.some((start, i) =>
    isSpeltAsFloat(text.slice(start, ends[i]), notation.dialect),
  );
  return float ? undefined : { range: [-(2 ** 63), 2 ** 63] };
}

/**
 * Refuses a literal that is transposed, reshaped or truncated, and notes the type of its entries.
 * `context` is that of its first entry, and `wrappers` are the calls and options within it.
 */
export function readSurroundings(
  text: string,
  literal: Literal,
  context: Context,
  wrappers: string[],
): void {
  const { dialect, open } = context;
  const { starts, values, shape, notation } = literal;
  const types: (EntryType | undefined)[] = [];
  const ends = closers(text, starts[0], dialect, Math.min(open.length, LEVELS));
  let outermost = starts[0];
  for (const [level, close] of ends.entries()) {
    const bracket = open[open.length - 1 - level];
    const name = nameBefore(text, bracket);
    const after = text.slice(close + 1, close + 60);
    const whole = open[open.length - 1] >= literal.start;
    const call = text[bracket] === '(' && text[bracket + 1] !== '/';
    const transposed =
      /^(?:\.?'(?!')|\s*\.(?:m?T\b|t\(|transpose|swapaxes|permute))/.test(after) ||
      (call && /(?:^|\.)(?:t|c?transpose|permutedims|adjoint|cbind|hcat|column_stack)$/.test(name));
    if (transposed && shape.length > 1) {
      refuse(
        'This matrix is transposed, so its rows as written are not its rows.',
        literal.start,
        literal.end,
      );
    }
    const reshaped =
      /^\s*\.(?:reshape|view)\((?![(\s]*(?:-1(?:, *1)?|1, *-1)[,\s]*\))/.test(after) ||
      (call && /(?:^|\.)reshape$|^matrix$/i.test(name));
    if (reshaped && whole) {
      refuse(
        'These numbers are reshaped, and nothing is evaluated. Write them out row by row.',
        literal.start,
        literal.end,
      );
    }
    const known = !call || roleOf(name) !== undefined;
    const single = close === literal.ends[0] && bracket === starts[0] - 1 && values.length > 1;
    if (known && (!single || dialect.concatenates)) types.push(typeIn(name, dialect));
    // What follows a list as an argument is its type only in a call that builds an array.
    const parent = open[open.length - 2 - level] as number | undefined;
    const argument =
      parent !== undefined && text[parent] === '(' && nameBefore(text, parent) !== '';
    if (after[0] === '.' || argument) types.push(typeAfter(text, close + 1, dialect));
    if (known && (level === 0 || !/[;=][^;=]*$/.test(text.slice(bracket, outermost).slice(-200))))
      outermost = bracket;
    else if (!known) break;
  }
  if (dialect.declares) {
    // The declaration may stand on the line before the bracket, and Fortran's within it.
    const head = textBefore(text, outermost).trimEnd();
    const inside = /^[^,]*::/.exec(text.slice(outermost, outermost + 60))?.[0] ?? '';
    types.push(typeIn(head.slice(lineStart(head, head.length)) + inside, dialect));
  }

  let type = types.find((found) => found?.range) ?? types.find(Boolean);
  if (dialect.typed ? !type?.name : text[literal.ends[0] - 1] === 'n')
    type = inferredType(text, literal);
  const fraction = type?.range ? values.findIndex((value) => !Number.isInteger(value)) : -1;
  if (fraction >= 0) {
    const { start, end } = entrySpan(literal, fraction);
    refuse(
      `The type ${quote(type?.name ?? '')} does not hold this number as it is written.`,
      start,
      end,
    );
  }
  // Another row or entry may have a type of its own.
  const inner = wrappers.map((wrapper) => typeIn(wrapper, dialect)).find((found) => found?.range);
  notation.type = type?.range ? type : (inner ?? type);
  notation.partial =
    open.length > 0 && !(open[open.length - 1] >= literal.start && ends[0] < literal.end);
}
