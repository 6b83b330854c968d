// The table of a JSON portfolio: a matrix with the names of its assets, or a data frame.
import { resemblance } from '../../../numeric/checks';
import { checkAssetNames } from '../../../portfolio';
import { formatCount } from '../../../read/digits';
import { InputError, type Span } from '../../../read/input-error';
import {
  isFlat,
  labelsOf,
  located,
  opening,
  optionalField,
  requiredField,
  rowsOf,
  spanAtPath,
  stringOf,
  vectorOf,
  wordOf,
} from '../../../read/json/fields';
import type { Node, Tree } from '../../../read/json/tree';
import { isFrame, readFrame } from '../../../read/table/frame';
import { checkSize } from '../../../read/table/limits';
import { type Column, quoted } from '../../../read/table/table';
import { foldKey, member } from '../../saved-settings';
import { PORTFOLIO_SETTINGS } from '../settings';
import { layoutOf } from './layout';
import type { Input } from './options';
import type { Source } from './source';

const ADVICE = 'a portfolio is {"assets": ["A", "B"], "returns": [[...], ...]}, or has "prices"';

/** The positions of a row's date and probability, which lie outside the row. */
const [DATE, PROBABILITY] = [-1, -2];

const SETTING_KEYS = Object.values(PORTFOLIO_SETTINGS).flatMap(({ key }) => key ?? []);
const DATA_KEYS = ['assets', 'returns', 'prices', 'probabilities', 'dates', 'labels'];
const REMARK_KEY = /^([$_/]|(input|kind|name|title|description|comment|note|source|synthetic)$)/;

const isAmong = (keys: string[], { key }: Node): boolean =>
  keys.some((other) => foldKey(other) === foldKey(key));

/** All the text that `jsonSource` depends on, but for the places of things. No piece is a copy. */
export const dataText = (tree: Tree, node: Node, bare: boolean): string[] =>
  (bare || node.kind !== 'object' ? [node] : node.children)
    .filter((part) => bare || !isAmong(SETTING_KEYS, part) || wordOf(tree, part) === 'null')
    .map(({ keyStart, end }) => tree.text.slice(keyStart, end));

/** Where the numbers stand. A data frame has no `names` beside it. */
export function outlineOf(
  tree: Tree,
  node: Node,
): { input: Input; body: Node; names?: string[]; rows: number } {
  if (node.kind !== 'object') throw new InputError(`This is no object: ${ADVICE}.`, opening(node));
  const [returns, prices] = ['returns', 'prices'].map((key) => optionalField(tree, node, key));
  if (returns && prices) {
    const span = { start: prices.keyStart, end: prices.start };
    throw new InputError('Give either “returns” or “prices”, not both.', span);
  }
  const input = prices ? 'prices' : 'returns';
  const stated = optionalField(tree, node, 'input');
  if (stated && stringOf(tree, stated) !== input) {
    throw new InputError(`“input” disagrees with the table, which is called “${input}”.`, stated);
  }
  const matrix = node.children.find(({ key = '' }) => /^(cov|corr?|sigma)($|[_aem])/i.test(key));
  if (matrix && !prices && !returns) {
    const message = `The models need returns, not a covariance or correlation matrix: ${ADVICE}.`;
    throw new InputError(message, opening(matrix));
  }
  const body = prices ?? requiredField(node, input, ADVICE);
  const rows = body.children.length || body.count;
  if ([body, body.children[0]].some((part) => part?.kind === 'object') && isFrame(body))
    return { input, body, rows };
  const names = labelsOf(tree, requiredField(node, 'assets', ADVICE), 'assets');
  return { input, body, names, rows };
}

/** A `bare` node is a data frame itself. Throws an `InputError`. */
export function jsonSource(tree: Tree, node: Node, bare: boolean): Source {
  if (bare) return layoutOf(readFrame(tree, node));
  const { input, body, names, rows } = outlineOf(tree, node);
  if (names) {
    checkSize(rows, names.length, opening(body));
    located(tree, node, () => checkAssetNames(names));
  }
  const source = names ? readMatrix(tree, body, input, names) : layoutOf(readFrame(tree, body));
  const { table, rowNumbers } = source;
  table.input = input;
  table.notes.push(...keyNotes(tree, node));
  if (!names && member(node, 'assets'))
    table.notes.push('The frame names its own columns, so “assets” is ignored. “use” picks some.');

  const dates = optionalField(tree, node, 'dates');
  const labels = dates ?? optionalField(tree, node, 'labels');
  if (labels) {
    const texts = labelsOf(tree, labels, dates ? 'dates' : 'labels').map((text) => text.trim());
    if (texts.length !== rowNumbers.length) {
      const message = `There are ${formatCount(texts.length, dates ? 'date' : 'label')} for ${formatCount(rowNumbers.length, 'row')} of ${input}.`;
      throw new InputError(message, opening(labels));
    }
    table.labels = { texts, dated: dates !== undefined, position: DATE };
  }
  const chances = optionalField(tree, node, 'probabilities');
  if (chances) {
    const values = vectorOf(tree, chances, 'probabilities');
    table.probabilities = { values, position: PROBABILITY };
  }
  const spanAt = (row: number, position: number): Span => {
    const beside = position === DATE ? labels : position === PROBABILITY ? chances : undefined;
    return beside ? spanAtPath(tree.text, beside, [row]) : source.spanAt(row, position);
  };
  return { ...source, spanAt };
}

function readMatrix(tree: Tree, body: Node, input: Input, names: string[]): Source {
  const n = names.length;
  const flat = n === 1 && isFlat(body);
  const rows = flat ? [] : rowsOf(tree, body, input, true);
  const odd = rows.findIndex((row) => row.length !== n);
  if (odd >= 0) {
    const advice =
      rows.length === n && rows.every((row) => row.length === rows[0].length)
        ? 'The table fits only when transposed, with a row for each period.'
        : 'Each row is one period; write null for a gap.';
    const message = `Row ${odd + 1} of ${input} has ${formatCount(rows[odd].length, 'number')} for ${formatCount(n, 'asset')}. ${advice}`;
    throw new InputError(message, spanAtPath(tree.text, body, [odd]));
  }
  const all = names.map(() =>
    flat ? vectorOf(tree, body, input, true) : new Float64Array(rows.length),
  );
  rows.forEach((row, j) => {
    for (let i = 0; i < n; i++) all[i][j] = row[i];
  });
  const columns = all.map((values, position): Column => {
    const type = values.every(Number.isNaN) ? 'empty' : 'number';
    return { name: names[position], position, type, values };
  });
  return {
    table: { columns, footer: [], notes: [] },
    rowNumbers: Array.from(all[0], (_, j) => j + 1),
    spanAt: (row, position) => spanAtPath(tree.text, body, [row, position]),
  };
}

/** A key that resembles one of ours is left to the note that every kind gives it. */
const keyNotes = (tree: Tree, { children }: Node): string[] =>
  children.flatMap((child) => {
    const { key = '' } = child;
    if (isAmong(SETTING_KEYS, child))
      return wordOf(tree, child) === 'null' ? `“${key}” is null, so its default applies.` : [];
    const known = isAmong(DATA_KEYS, child) || REMARK_KEY.test(key.toLowerCase());
    return known || resemblance(key, [...DATA_KEYS, ...SETTING_KEYS])
      ? []
      : `The key ${quoted(key)} is not a setting, and is ignored.`;
  });
