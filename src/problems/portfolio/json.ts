import { MesocError } from '../../cone';
import { checkAssetNames } from '../../portfolio';
import { counted } from '../../read/digits';
import { InputError, type Span } from '../../read/input-error';
import {
  labelsOf,
  located,
  numberOf,
  opening,
  peekField,
  requiredField,
  rowsOf,
  spanAtPath,
  stringOf,
  vectorOf,
} from '../../read/json/fields';
import { excerpt, type Node, raise, type Tree } from '../../read/json/tree';
import { type PortfolioData, type PreparedPortfolio, prepareSource } from './prepare';
import { foldKey, KEYED_OPTIONS, member, OPTION_KEYS } from './keys';
import { checkOptions, type OptionName, optionOf, type PortfolioOptions } from './options';
import { checkLimit } from '../../read/table/limits';
import { quoted } from '../../read/table/table';
import type { Input } from './table/options';
import type { AssetTable, Source } from './table/source';

export { editsForOptions } from './edits';

export interface Portfolio {
  kind: 'portfolio';
  name?: string;
  /** One line for a hover. */
  summary?: string;
  options: PortfolioOptions;
  data: PortfolioData;
  /**
   * A fault that another setting would settle. It is not thrown, so that a view can still offer
   * the settings; `preparePortfolio` throws it.
   */
  unsettled?: { message: string; span: Span; option: OptionName };
  doubt?: Portfolio['unsettled'];
}

type JsonSource = Source & { starts: number[] };

const ADVICE = 'a portfolio is {"assets": ["A", "B"], "returns": [[...], ...]}, or has "prices"';

/** The positions of a row's date and probability, which lie outside the row. */
const DATE = -1;
const PROBABILITY = -2;

const KNOWN_KEYS = new Set(
  ['assets', 'returns', 'prices', 'input', 'probabilities', 'dates', 'labels']
    .concat('name', 'title', 'description', 'comment', 'note', 'source', 'synthetic')
    .concat(Object.values(OPTION_KEYS))
    .map(foldKey),
);

/** Whether a node is meant to be a portfolio, judging by its outline. It may still hold a fault. */
export function isPortfolio(node: Node): boolean {
  const table = peekField(node, 'returns') ?? peekField(node, 'prices');
  const isRow = ({ kind, children }: Node): boolean =>
    kind === 'vector' || children.some((cell) => cell.kind === 'number');
  return table?.kind === 'array' && table.children.some(isRow) && !!peekField(node, 'assets');
}

/** One line for a hover, from the outline alone: no number is read. Throws an `InputError`. */
export function summarisePortfolio(tree: Tree, node: Node): { name?: string; summary: string } {
  raise(node.fault);
  const input = member(node, 'prices') ? 'prices' : 'returns';
  const assets = labelsOf(tree, requiredField(node, 'assets', ADVICE), 'assets').length;
  const rows = requiredField(node, input, ADVICE).children.length;
  return {
    name: stringOf(tree, member(node, 'name')),
    summary: `${counted(assets, 'asset')} · ${counted(rows, 'row')} of ${input}`,
  };
}

/** `amend` turns the file's options into those in force. Throws an `InputError`. */
export function readPortfolio(
  tree: Tree,
  node: Node,
  amend = (saved: PortfolioOptions): PortfolioOptions => saved,
): Portfolio {
  const { source, options: saved } = readParts(tree, node);
  const options = amend(saved);
  const { table, rowNumbers, starts } = source;
  const portfolio: Portfolio = {
    kind: 'portfolio',
    ...summarisePortfolio(tree, node),
    options,
    data: { table, rowNumbers, starts },
  };
  try {
    prepareSource(source, options);
  } catch (error) {
    const option = optionOf(error);
    const fault = placed(tree, node, error);
    if (!option || option === 'input') throw fault;
    portfolio.doubt = portfolio.unsettled = { message: fault.message, span: fault.span, option };
  }
  return portfolio;
}

/** As `preparePortfolio`, with `amend` applied to the file's options and every fault in its place. */
export function prepareJsonPortfolio(
  tree: Tree,
  node: Node,
  amend: (options: PortfolioOptions) => PortfolioOptions,
): PreparedPortfolio {
  const { source, options } = readParts(tree, node);
  const amended = amend(options);
  checkOptions(amended);
  try {
    return prepareSource(source, amended);
  } catch (error) {
    const option = optionOf(error);
    throw option && amended[option] !== options[option] ? error : placed(tree, node, error);
  }
}

function placed({ text }: Tree, node: Node, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (!(error instanceof MesocError)) throw error;
  const [option, ...rest] = error.path;
  const setting = member(node, OPTION_KEYS[option as keyof typeof OPTION_KEYS] ?? '');
  if (!setting) return new InputError(error.message, opening(node));
  const { start, end } = rest.length > 0 ? spanAtPath(text, setting, rest) : setting;
  return new InputError(error.message, { start, end });
}

/** A member that is null counts as left out. */
function given({ text }: Tree, node: Node, key: string): Node | undefined {
  const found = member(node, key);
  return found && excerpt(text, found) !== 'null' ? found : undefined;
}

function readParts(tree: Tree, node: Node): { source: JsonSource; options: PortfolioOptions } {
  raise(node.fault);
  if (node.kind !== 'object') throw new InputError(`This is no object: ${ADVICE}.`, opening(node));
  const [returns, prices] = [member(node, 'returns'), member(node, 'prices')];
  if (returns && prices) {
    const span = { start: prices.keyStart, end: prices.start };
    throw new InputError('Give either “returns” or “prices”, not both.', span);
  }
  const input = prices ? 'prices' : 'returns';
  const stated = given(tree, node, 'input');
  if (stated && stringOf(tree, stated) !== input) {
    throw new InputError(`“input” disagrees with the table, which is called “${input}”.`, stated);
  }
  const source = readSource(tree, node, input);
  const options: Record<string, unknown> = { input };
  for (const [option, key] of KEYED_OPTIONS) {
    const setting = given(tree, node, key);
    if (setting) options[option] = settingOf(tree, setting, key);
    else if (member(node, key))
      source.table.notes.push(`“${key}” is null, so its default applies.`);
  }
  try {
    checkOptions(options);
  } catch (error) {
    throw placed(tree, node, error);
  }
  return { source, options };
}

function settingOf(tree: Tree, node: Node, key: string): unknown {
  if (key === OPTION_KEYS.assets) return labelsOf(tree, node, key);
  if (node.kind === 'number' || /^-?(NaN|Inf)/.test(excerpt(tree.text, node)))
    return numberOf(tree, node, key);
  const word = excerpt(tree.text, node);
  if (word === 'true' || word === 'false') return word === 'true';
  return stringOf(tree, node)?.trim().toLowerCase() ?? word;
}

function readSource(tree: Tree, node: Node, input: Input): JsonSource {
  const names = labelsOf(tree, requiredField(node, 'assets', ADVICE), 'assets');
  checkLimit('columns', names.length, opening(node));
  located(tree, node, () => checkAssetNames(names));
  const body = requiredField(node, input, ADVICE);
  const { children } = body;
  checkLimit('rows', children.length, opening(body));
  checkLimit('cells', children.length * names.length, opening(body));

  const n = names.length;
  const columns = names.map(() => new Float64Array(children.length));
  rowsOf(tree, body, input, true).forEach((row, j) => {
    if (row.length !== n) {
      const message = `Row ${j + 1} of ${input} has ${counted(row.length, 'number')} for ${counted(n, 'asset')}. Each row is one period; write null for a gap.`;
      throw new InputError(message, { start: children[j].start, end: children[j].end });
    }
    for (let i = 0; i < n; i++) columns[i][j] = row[i];
  });
  const table: AssetTable = {
    columns: columns.map((values, position) => {
      const type = values.every(Number.isNaN) ? 'empty' : 'number';
      return { name: names[position], position, type, values };
    }),
    input,
    footer: [],
    notes: node.children
      .filter(({ key = '' }) => !KNOWN_KEYS.has(foldKey(key)) && !/^[$_/]/.test(key))
      .map(({ key = '' }) => `The key ${quoted(key)} is not a setting, and is ignored.`),
  };

  const dates = given(tree, node, 'dates');
  const labels = dates ?? given(tree, node, 'labels');
  if (labels) {
    const key = dates ? 'dates' : 'labels';
    const texts = labelsOf(tree, labels, key).map((text) => text.trim());
    if (texts.length !== children.length) {
      const message = `There are ${texts.length} ${key} for ${counted(children.length, 'row')} of ${input}.`;
      throw new InputError(message, opening(labels));
    }
    table.labels = { texts, dated: dates !== undefined, position: DATE };
  }
  const chances = given(tree, node, 'probabilities');
  if (chances) {
    const shares = vectorOf(tree, chances, 'probabilities');
    table.probabilities = { values: shares, position: PROBABILITY };
  }
  const spanAt = (row: number, position: number): Span => {
    const beside = position === DATE ? labels : position === PROBABILITY ? chances : undefined;
    if (beside) return spanAtPath(tree.text, beside, [row]);
    return spanAtPath(tree.text, body, [row, position]);
  };
  const rowNumbers = children.map((_, j) => j + 1);
  return { table, spanAt, rowNumbers, starts: children.map(({ start }) => start) };
}
