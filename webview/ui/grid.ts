import { clamp, fill, h, plainKey, setAttributes } from './dom';

const ROW = 24;
/** Browsers cap an element's height. Past this, a pixel of scrolling covers more of the list. */
const TALLEST = 8_000_000;

export interface GridRow {
  cells: string[];
  /** A class for the row. */
  look?: string;
}

export interface GridData {
  count: number;
  row(index: number): GridRow;
  /** −1 for none. */
  selected: number;
}

let grids = 0;

/** A table of any length that holds only the rows in sight. The toolkit's holds them all. */
export class Grid {
  readonly element: HTMLElement;
  readonly headings: HTMLElement[];
  private readonly body = h('div', { role: 'rowgroup' });
  private readonly spacer = h('div');
  private readonly id = `grid-${++grids}`;
  private readonly resizes = new ResizeObserver(() => this.draw());
  private data: GridData = { count: 0, row: () => ({ cells: [] }), selected: -1 };
  private first = 0;

  constructor(
    label: string,
    columns: (string | HTMLElement)[],
    private readonly onSelect: (index: number) => void,
    private readonly mostRows = 16,
  ) {
    this.headings = columns.map((title) => h('div', { role: 'columnheader' }, title));
    const head = h('div', { role: 'row', class: 'head', 'aria-rowindex': 1 }, ...this.headings);
    const sheet = h('div', { class: 'sheet' }, head, this.body);
    const attributes = { class: 'grid', role: 'grid', tabindex: 0, 'aria-label': label };
    this.element = h('div', attributes, sheet, this.spacer);
    this.element.addEventListener('scroll', () => this.draw());
    this.element.addEventListener('keydown', (event) => this.move(event));
    this.body.addEventListener('pointerdown', ({ target }) => {
      const at = [...this.body.children].findIndex((line) => line.contains(target as Node));
      if (at >= 0) onSelect(this.first + at);
    });
    this.resizes.observe(this.element);
  }

  update(data: GridData): void {
    const moved = data.selected !== this.data.selected;
    this.data = data;
    this.element.setAttribute('aria-rowcount', String(data.count + 1));
    this.element.style.height = `${(this.inSight + 1) * ROW}px`;
    this.spacer.style.height = `${this.travel}px`;
    if (moved) this.reveal(data.selected);
    this.draw();
  }

  /** Scrolls to a row, and returns its cells. */
  cellsOf(index: number): HTMLElement[] {
    this.reveal(index);
    this.draw();
    return [...this.body.children[index - this.first].children] as HTMLElement[];
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  private get inSight(): number {
    return Math.min(this.data.count, this.mostRows);
  }

  private get hidden(): number {
    return this.data.count - this.inSight;
  }

  private get travel(): number {
    return Math.min(this.hidden * ROW, TALLEST);
  }

  private reveal(index: number): void {
    if (index < 0 || this.hidden === 0) return;
    this.first = clamp(this.first, index - this.inSight + 1, index);
    this.element.scrollTop = (this.first / this.hidden) * this.travel;
  }

  private draw(): void {
    const { data, hidden, travel, body } = this;
    const { scrollTop } = this.element;
    // Where a pixel covers several rows, the row that `reveal` chose is more exact than it.
    const rowsPerPixel = travel > 0 ? hidden / travel : 0;
    if (Math.abs(scrollTop * rowsPerPixel - this.first) > rowsPerPixel) {
      this.first = Math.round(scrollTop * rowsPerPixel);
    }
    this.first = clamp(this.first, 0, hidden);

    // Rows are reused, so that a double click finds the element that its first click met.
    while (body.children.length > this.inSight) body.lastChild?.remove();
    while (body.children.length < this.inSight) {
      const cells = this.headings.map(() => h('div', { role: 'gridcell' }));
      body.append(h('div', { role: 'row' }, ...cells));
    }
    let active: string | undefined;
    [...body.children].forEach((line, at) => {
      const index = this.first + at;
      const { cells, look } = data.row(index);
      const id = `${this.id}-${index}`;
      const selected = String(index === data.selected);
      if (index === data.selected) active = id;
      setAttributes(line, {
        id,
        class: look,
        'aria-rowindex': index + 2,
        'aria-selected': selected,
      });
      cells.forEach((text, column) => {
        const cell = line.children[column];
        if (cell.textContent !== text) fill(cell, text).setAttribute('title', text);
      });
    });
    setAttributes(this.element, { 'aria-activedescendant': active });
  }

  private move(event: KeyboardEvent): void {
    const { selected, count } = this.data;
    const targets: Record<string, number | undefined> = {
      ArrowDown: selected + 1,
      ArrowUp: selected - 1,
      PageDown: selected + this.inSight,
      PageUp: selected - this.inSight,
      Home: 0,
      End: count - 1,
    };
    const target = targets[event.key];
    if (target === undefined || count === 0 || !plainKey(event)) return;
    event.preventDefault();
    this.onSelect(clamp(target, 0, count - 1));
  }
}
