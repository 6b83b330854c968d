import { InputError } from './input-error';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WRAPPERS =
  /,\s*dtype=[\w.]+|\b(?:np\.|numpy\.)?(?:array|tensor|float\d*|int\d+)(?=\()|[[\]()]/g;

function read(token: string, span: { start: number; end: number }, position?: number): number {
  const spelt = token.replaceAll('−', '-');
  if (NUMBER.test(spelt) && Number.isFinite(Number(spelt))) return Number(spelt);
  const cause = /^(\.\.\.|…)$/.test(token)
    ? 'is “...”, so the print-out leaves entries out. Print it in full, or use .tolist()'
    : token === ''
      ? 'is empty'
      : `is “${token.slice(0, 30)}”, not a finite number`;
  const alone = token === '' ? 'Type a number.' : `“${token.slice(0, 30)}” is not a finite number.`;
  throw new InputError(position ? `Value ${position} ${cause}.` : alone, span);
}

/** One number as a person types it. A decimal comma will do, unless it might group thousands. */
export function readTyped(text: string, position?: number): number {
  const token = text.trim();
  const span = { start: 0, end: text.length };
  if (/^[-+−]?[1-9]\d{0,2},\d{3}$/.test(token)) {
    const readings = `${token.replace(',', '.')} or ${token.replace(',', '')}`;
    throw new InputError(`“${token}” could be ${readings}. Write it as one of those.`, span);
  }
  return read(/^[^.,]*\d,\d[^.,]*$/.test(token) ? token.replace(',', '.') : token, span, position);
}

/** The numbers in a spreadsheet's row or column, a list, or a NumPy print-out. */
export function readPasted(text: string): number[] {
  const whole = { start: 0, end: text.length };
  const bare = text.replace(WRAPPERS, ' ');
  const lines = bare.replace(/[\r\n]+$/, '').split(/\r\n|\r|\n/);
  if (bare.trim() === '') throw new InputError('There are no numbers to paste.', whole);
  const table = new InputError('This is a table. Copy a single row or column.', whole);

  if (bare === text) {
    // From a spreadsheet, where a comma is a decimal mark and an empty cell must not vanish.
    const separator = /[\t;]/.exec(text)?.[0];
    if (separator && lines.length > 1) throw table;
    const cells = separator ? lines[0].split(separator) : lines;
    const single = cells.every((cell) => !/\S\s+\S|,.*,|,\s*$|\..*,|,.*\./.test(cell));
    if (separator || single) return cells.map((cell, i) => readTyped(cell, i + 1));
    if (lines.length > 1 && !/,\s*$/.test(lines[0])) throw table;
    if (/\d,\d{3}\b/.test(text) || (/\d,\d/.test(text) && /\d\s+[-+−\d]/.test(text))) {
      throw new InputError(
        'Commas here may lie inside numbers. Put the list in [brackets].',
        whole,
      );
    }
  } else if (/\]\s*,?\s*\[/.test(text) && /\[[^[\]]*[\d.][\s,]+[-+\d.][^[\]]*\]/.test(text)) {
    throw table;
  }
  const tokens = bare
    .trim()
    .replace(/,$/, '')
    .trim()
    .split(/\s*,\s*|\s+/);
  return tokens.map((token, i) => read(token, whole, i + 1));
}
