// The list of a batch's points, above the inspector of the chosen one.
import { count, shown } from '../../../src/read/digits';
import { BAD, type BatchList, SLICE } from '../../../src/protocol';
import { keepChoice, keptChoice, post } from '../../host';
import { button, setToggled } from '../../ui/controls';
import { fill, h, type Pane, row, setAttributes } from '../../ui/dom';
import { Grid, type GridRow } from '../../ui/grid';

export interface BatchState {
  list: BatchList;
  chosen: number;
  digits: number;
}

const KINDS = new Map([
  [1, 'Case 1'],
  [2, 'Case 2'],
  [3, 'Case 3'],
  [SLICE, 'Hyperplane'],
  [BAD, 'Bad'],
]);

const COLUMNS = ['Point', 'Case', 'λ', 'Distance'];

/** The indices of the points of one kind, or of all, ordered by a column. Blanks go last. */
function arrange(
  list: BatchList,
  kind: number | undefined,
  column: number,
  sign: number,
): number[] {
  const rows: number[] = [];
  list.cases.forEach((own, i) => (kind === undefined || own === kind) && rows.push(i));
  if (column === 0) return sign > 0 ? rows : rows.reverse();
  const keys = [list.cases, list.lambdas, list.distances][column - 1];
  const known = rows.filter((i) => !Number.isNaN(keys[i]));
  known.sort((a, b) => sign * (keys[a] - keys[b]));
  return known.concat(rows.filter((i) => Number.isNaN(keys[i])));
}

export class BatchPane implements Pane<BatchState> {
  readonly element: HTMLElement;
  private readonly filters = row();
  private readonly grid: Grid;
  private state: BatchState | undefined;
  private rows: number[] = [];
  private kind = [...KINDS.keys()].find((kind) => String(kind) === keptChoice('filter'));
  /** The column, from 1; negative for a falling order. */
  private order = Number(keptChoice('order') ?? 1);

  constructor() {
    const headings = COLUMNS.map((title, k) => {
      const heading = h('button', { type: 'button' }, title);
      heading.addEventListener('click', () => {
        keepChoice('order', String((this.order = this.order === k + 1 ? -k - 1 : k + 1)));
        this.rearrange();
      });
      return heading;
    });
    this.grid = new Grid('Points', headings, (at) => this.choose(this.rows[at]), 6);
    const attributes = { class: 'batch stack', 'aria-label': 'Batch' };
    this.element = h('section', attributes, this.filters, this.grid.element);
  }

  update(state: BatchState): void {
    const fresh = state.list !== this.state?.list;
    this.state = state;
    if (!fresh) return this.draw();
    const counts = new Map<number | undefined, number>([[undefined, state.list.cases.length]]);
    for (const kind of state.list.cases) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (!counts.has(this.kind)) this.kind = undefined;
    const kinds = [undefined, ...KINDS.keys()].filter((kind) => counts.has(kind));
    const buttons = kinds.map((kind) => {
      const name = kind === undefined ? 'All' : KINDS.get(kind);
      const filter = button(`${name} (${count(counts.get(kind)!)})`, () => {
        keepChoice('filter', String((this.kind = kind)));
        this.rearrange();
      });
      filter.dataset.kind = String(kind);
      return filter;
    });
    fill(this.filters, ...buttons);
    this.rearrange();
  }

  dispose(): void {
    this.grid.dispose();
  }

  private rearrange(): void {
    const { order, kind } = this;
    this.rows = arrange(this.state!.list, kind, Math.abs(order) - 1, Math.sign(order));
    this.grid.headings.forEach((heading, k) => {
      const direction = order > 0 ? 'ascending' : 'descending';
      setAttributes(heading, { 'aria-sort': Math.abs(order) === k + 1 && direction });
    });
    for (const filter of this.filters.querySelectorAll<HTMLElement>('[data-kind]')) {
      setToggled(filter, filter.dataset.kind === String(kind));
    }
    this.draw();
  }

  private choose(index: number): void {
    this.state = { ...this.state!, chosen: index };
    this.draw();
    post({ type: 'choose', index });
  }

  private draw(): void {
    const { list, chosen, digits } = this.state!;
    const describe = (at: number): GridRow => {
      const i = this.rows[at];
      const kind = list.cases[i];
      const name = `${count(i + 1)}${list.labels[i] && ` · ${list.labels[i]}`}`;
      const figures = [list.lambdas[i], list.distances[i]].map((value) => shown(value, digits));
      const label = kind === BAD ? '✗ bad' : kind === SLICE ? 'plane' : String(kind);
      return { cells: [name, label, ...figures], look: kind === BAD ? 'failed' : undefined };
    };
    this.grid.update({
      count: this.rows.length,
      selected: this.rows.indexOf(chosen),
      row: describe,
    });
  }
}
