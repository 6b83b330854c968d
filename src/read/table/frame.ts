// A data frame in JSON, as pandas and R write one, as a table.
import { formatCount } from '../digits';
import type { Span } from '../input-error';
import { isNothing, opening, peekField, stringOf } from '../json/fields';
import { entrySpan, isList, type Node, type Tree } from '../json/tree';
import { ColumnReader } from './cells';
import { checkLimit, checkSize, SAMPLE_ROWS } from './limits';
import { type Table, TableError } from './table';
import { DATE_NAME, holdsDates, isDateLabel, kindOf } from './words';

/** The cells along one row or column: a list, or the members of an object in a given order. */
interface Line {
  node: Node;
  members?: readonly (Node | undefined)[];
  /** Whether the cells are the members' keys. */
  keys?: boolean;
}

interface Frame {
  names: string[];
  /** The labels of the rows. */
  index?: Line;
  lines: Line[];
  byColumn: boolean;
  note?: string;
}

const sizeOf = (node: Node): number => (node.kind === 'vector' ? node.count : node.children.length);
const isObject = (node: Node): boolean => node.kind === 'object';
const keyOf = ({ key = '' }: Node): string => key;
const keySpan = ({ keyStart, start }: Node): Span => ({ start: keyStart, end: start });

/** pandas' "split" and "table" orientations, which unlike the others cannot be mistaken. */
export function isMarkedFrame(node: Node): boolean {
  const [data, schema] = [peekField(node, 'data'), peekField(node, 'schema')];
  if (!data || !isList(data)) return false;
  if (schema) return peekField(schema, 'fields') !== undefined;
  return ['columns', 'index'].some((key) => isList(peekField(node, key) ?? node));
}

/** An array's items or an object's members, without the "kind" that may say what it is. */
const partsOf = ({ children }: Node): Node[] =>
  children.filter(({ key, kind }) => key !== 'kind' || kind !== 'string');

/** Whether a value's parts could be a frame's rows or columns, or the values of a series. */
export function isFrame(node: Node): boolean {
  if (isMarkedFrame(node) || node.kind === 'vector') return true;
  const parts = partsOf(node);
  if (parts.length === 0) return false;
  if (parts.every(isObject) || parts.every(isList)) return true;
  return isObject(node) && likeLabels(parts) === 2;
}

/** Whether a frame is told from other JSON by its keys, or by dates that label its rows. */
export function isDatedFrame(tree: Tree, node: Node): boolean {
  if (!isFrame(node) || node.kind === 'vector') return false;
  const parts = partsOf(node);
  const isDate = (cell: Node | undefined): boolean =>
    DATE_NAME.test(cell?.key ?? '') || kindOf(stringOf(tree, cell)) === 'date';
  const firstRow = isObject(node)
    ? parts.flatMap((part) => [part, part.children[0]])
    : parts[0].children;
  return (
    isMarkedFrame(node) ||
    [parts, parts[0].children].some((members) => members.length > 0 && likeLabels(members) === 2) ||
    firstRow.some(isDate)
  );
}

/** The table of a node that passes `isFrame`. The labels of its rows become a nameless column. */
export function readFrame(tree: Tree, node: Node): Table {
  const { names, index, lines, byColumn, note } = frameOf(tree, node, partsOf(node));
  const rows = byColumn ? (lines[0].members?.length ?? sizeOf(lines[0].node)) : lines.length;
  checkSize(rows, names.length, opening(node));
  if (rows === 0 || names.length === 0) throw new TableError('The table is empty.', opening(node));
  for (const line of index ? [...lines, index] : lines) {
    const [size, unit] = byColumn || line === index ? [rows, 'row'] : [names.length, 'column'];
    if (line.members || sizeOf(line.node) === size) continue;
    const message = `This list has ${formatCount(sizeOf(line.node), 'entry', 'entries')}, but the table has ${formatCount(size, unit)}.`;
    throw new TableError(message, opening(line.node));
  }

  const place = (row: number, position: number): [Line, number] => {
    if (index && position-- === 0) return [index, row];
    return byColumn ? [lines[position], row] : [lines[row], position];
  };
  const cellAt = (row: number, position: number): string | number => {
    const [{ node: list, members = list.children, keys }, i] = place(row, position);
    if (keys) return keyOf(members[i] as Node);
    return list.kind === 'vector' ? tree.numbers[list.first + i] : valueOf(tree, members[i]);
  };
  const textAt = (row: number, position: number): string =>
    String(cellAt(row, position)).replace(/^NaN$/, '').trim();
  const spanAt = (row: number, position: number): Span => {
    const [{ node: list, members = list.children, keys }, i] = place(row, position);
    if (keys) return keySpan(members[i] as Node);
    const { start, end } =
      list.kind === 'vector' ? entrySpan(tree.text, list, i) : (members[i] ?? opening(list));
    return { start, end };
  };

  const rowNumbers = Array.from({ length: rows }, (_, row) => row + 1);
  const cells = index ? ['', ...names] : names;
  const columns = cells.map((name, position) => {
    const sample = rowNumbers.slice(0, SAMPLE_ROWS).map((_, row) => textAt(row, position));
    const reader = new ColumnReader(position, rows, 'point', holdsDates(sample));
    for (let row = 0; row < rows; row++) {
      const cell = cellAt(row, position);
      if (typeof cell === 'number' && Number.isFinite(cell)) reader.values[row] = cell;
      else reader.read(row, String(cell).trim());
    }
    return reader.finish(name, rows);
  });
  const header = { number: 1, cells, spanAt: () => opening(node) };
  const notes = note ? [note] : [];
  return { columns, rowNumbers, spanAt, textAt, header, headings: [], footer: [], notes };
}

function valueOf(tree: Tree, node: Node | undefined): string | number {
  if (!node || isNothing(tree, node)) return '';
  if (node.kind === 'number' || (node.kind === 'vector' && node.count === 1))
    return tree.numbers[node.first];
  return stringOf(tree, node) ?? tree.text.slice(node.start, node.end);
}

/** A name of several levels is written as a list. */
const namesIn = (tree: Tree, list: Node): string[] =>
  list.kind === 'vector'
    ? Array.from(tree.numbers.subarray(list.first, list.first + list.count), String)
    : list.children.map((name) =>
        (name.kind === 'array' ? name.children : [name])
          .map((part) => valueOf(tree, part))
          .join(' '),
      );

function frameOf(tree: Tree, node: Node, parts: readonly Node[]): Frame {
  if (isMarkedFrame(node)) {
    const [columns, index] = [peekField(node, 'columns'), peekField(node, 'index')];
    const data = peekField(node, 'data') as Node;
    if (!columns && !index) return frameOf(tree, data, data.children);
    const labels = index && { node: index };
    if (!columns) {
      const name = String(valueOf(tree, peekField(node, 'name'))) || 'Value';
      return { names: [name], index: labels, lines: [{ node: data }], byColumn: true };
    }
    const lines = data.children.map((row) => ({ node: row }));
    return { names: namesIn(tree, columns), index: labels, lines, byColumn: false };
  }
  if (node.kind === 'vector') return { names: ['Value'], lines: [{ node }], byColumn: true };
  if (parts.every(isList)) {
    const lines = parts.map((part) => ({ node: part }));
    if (isObject(node)) return { names: parts.map(keyOf), lines, byColumn: true };
    const length = parts[0] ? sizeOf(parts[0]) : 0;
    const names = Array.from({ length }, (_, i) => `Column ${i + 1}`);
    return { names, lines, byColumn: false, note: 'Each inner list is read as one row.' };
  }
  const keysOf = (members: readonly Node[]): Line => ({ node, members, keys: true });
  if (!parts.every(isObject))
    return {
      names: ['Value'],
      index: keysOf(parts),
      lines: [{ node, members: parts }],
      byColumn: true,
    };
  const { keys, lines } = aligned(parts);
  if (!isObject(node)) return { names: keys.map(keyOf), lines, byColumn: false };
  const lead = likeLabels(parts) - likeLabels(keys);
  const byColumn = lead === 0 ? keys.length >= parts.length : lead < 0;
  const [names, labels, which] = byColumn ? [parts, keys, 'inner'] : [keys, parts, 'outer'];
  const note = lead === 0 ? `The ${which} keys are taken to label the rows.` : undefined;
  return { names: names.map(keyOf), index: keysOf(labels), lines, byColumn, note };
}

/** 2 for keys that are dates, 1 for the numbers of rows, and 0 for names. */
function likeLabels(members: readonly Node[]): number {
  const keys = members.slice(0, 20).map(keyOf);
  if (keys.every(isDateLabel)) return 2;
  return keys.every((key, i) => Number(key) === Number(keys[0]) + i) ? 1 : 0;
}

/** Objects as lines with their members in one order. R leaves out a member whose value is missing. */
function aligned(objects: readonly Node[]): { keys: Node[]; lines: Line[] } {
  const keys: Node[] = [];
  const places = new Map<string, number>();
  for (const member of objects.flatMap(({ children }) => children)) {
    if (!places.has(keyOf(member))) places.set(keyOf(member), keys.push(member) - 1);
  }
  if (objects[0]) checkLimit('cells', keys.length * objects.length, opening(objects[0]));
  const lines = objects.map((node) => {
    const members = new Array<Node | undefined>(keys.length);
    for (const member of node.children) {
      const at = places.get(keyOf(member)) as number;
      if (members[at]) throw new TableError('This key is repeated in its object.', keySpan(member));
      members[at] = member;
    }
    return { node, members };
  });
  return { keys, lines };
}
