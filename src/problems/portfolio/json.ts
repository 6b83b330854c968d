// A portfolio in JSON: how it is recognised, and read with its settings.
import type { MesocError } from '../../numeric/errors';
import { formatCount } from '../../read/digits';
import { InputError, type Span } from '../../read/input-error';
import { opening, peekField, spanAtPath, stringOf } from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import { isDatedFrame, isFrame, isMarkedFrame } from '../../read/table/frame';
import type { Fit, ProblemBase } from '../kind';
import { member, readSettings } from '../saved-settings';
import { type PortfolioData, prepareSource } from './prepare';
import { checkOptions, optionOf, PORTFOLIO_SETTINGS, type PortfolioOptions } from './settings';
import { dataText, jsonSource, outlineOf } from './table/json';
import type { Source } from './table/source';

export interface Portfolio extends ProblemBase<'portfolio', PortfolioOptions> {
  data: PortfolioData;
}

/** Judges by the outline alone. */
export function fitOfPortfolio(tree: Tree, node: Node): Fit | undefined {
  const table = peekField(node, 'returns') ?? peekField(node, 'prices');
  const isRow = ({ kind, children }: Node): boolean =>
    kind === 'vector' || children.some((cell) => cell.kind === 'number');
  const assets = peekField(node, 'assets');
  if (table?.kind === 'array' && table.children.some(isRow) && assets) return 'sure';
  // Each column of a frame is a frame too, so only a whole text counts. x with y is a curve.
  const whole = node === tree.top.children[0] && !(peekField(node, 'x') && peekField(node, 'y'));
  return (table ?? assets) || (whole && isDatedFrame(tree, node)) ? 'possible' : undefined;
}

/** Whether a value is a data frame and nothing else. Like a CSV file, it is never written to. */
export const isBareFrame = (node: Node): boolean =>
  !['assets', 'returns', 'prices'].some((key) => peekField(node, key)) && isFrame(node);

/** One line for a hover, from the outline alone: no number is read. Throws an `InputError`. */
export function summarisePortfolio(tree: Tree, node: Node): { name?: string; summary: string } {
  raise(node.fault);
  if (isBareFrame(node)) return { summary: 'a data frame' };
  const { input, names, rows } = outlineOf(tree, node);
  return {
    name: stringOf(tree, member(node, 'name')),
    summary: names
      ? `${formatCount(names.length, 'asset')} · ${formatCount(rows, 'row')} of ${input}`
      : `a data frame of ${input}`,
  };
}

type JsonData = Exclude<PortfolioData, string>;

/** The latest table, while it is in use. A changed setting leaves it, and so the worker's copy. */
let latest: WeakRef<JsonData> | undefined;
const textOfData = new WeakMap<object, string[]>();

/** The table, and what gives its places. Throws an `InputError`. */
export function readData(tree: Tree, node: Node): { data: JsonData; source: () => Source } {
  raise(node.fault);
  const bare = isBareFrame(node);
  let read: Source | undefined;
  const source = (): Source => (read ??= jsonSource(tree, node, bare));
  const text = dataText(tree, node, bare);
  let data = latest?.deref();
  const known = data && textOfData.get(data);
  if (!data || known?.length !== text.length || known.some((piece, i) => piece !== text[i])) {
    data = { table: source().table, rowNumbers: source().rowNumbers };
    latest = new WeakRef(data);
  }
  // The pieces are renewed, since each holds on to the whole of its text.
  textOfData.set(data, text);
  return { data, source };
}

/** `amend` turns the file's options into those in force. Throws an `InputError` or a `MesocError`. */
export function readPortfolio(
  tree: Tree,
  node: Node,
  amend = (saved: PortfolioOptions): PortfolioOptions => saved,
): Portfolio {
  const { data, source } = readData(tree, node);
  const bare = isBareFrame(node);
  const saved = bare && !isMarkedFrame(node) ? {} : readSettings(PORTFOLIO_SETTINGS, tree, node);
  checkOptions(saved);
  const { input } = data.table;
  const options = amend(input ? { input, ...saved } : saved);
  let unsettled: Portfolio['unsettled'];
  try {
    prepareSource({ ...data, spanAt: (row, at) => source().spanAt(row, at) }, options);
  } catch (error) {
    const option = optionOf(error);
    // The name of the table says what it holds, so no setting would settle that.
    if (!option || (option === 'input' && input)) throw error;
    const { start, end } =
      error instanceof InputError ? error.span : settingSpan(tree, node, error as MesocError);
    unsettled = { message: (error as Error).message, span: { start, end }, option };
  }
  const name = bare ? undefined : stringOf(tree, member(node, 'name'));
  return { kind: 'portfolio', name, options, data, unsettled };
}

function settingSpan({ text }: Tree, node: Node, { path: [name, ...within] }: MesocError): Span {
  const { key } = PORTFOLIO_SETTINGS[name as keyof PortfolioOptions];
  const setting = key && member(node, key);
  return setting ? spanAtPath(text, setting, within) : opening(node);
}
