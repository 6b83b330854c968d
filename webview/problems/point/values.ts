// The editable table of a point's entries.
import { type Change, type Entry, fits, type VectorName } from '../../../src/problems/point/change';
import { count, entryName, shown } from '../../../src/read/digits';
import { InputError } from '../../../src/read/input-error';
import { readPasted, readTyped } from '../../../src/read/paste';
import { button } from '../../ui/controls';
import { fill, h, note, type Pane, plainKey, row } from '../../ui/dom';
import { Grid, type GridRow } from '../../ui/grid';
import { notice } from '../../ui/summary';
import { setEntry } from './draft';
import type { Entries } from './scene';

const HELP =
  'Type over a value, or paste a row or column from a spreadsheet or NumPy: it fills in from the chosen entry.';

export class ValuesPane implements Pane<Entries> {
  readonly element: HTMLElement;
  private readonly grid: Grid;
  private readonly complaint = h('div', { class: 'stack' });
  private readonly editor = h('input', { class: 'cell-editor', hidden: true, spellcheck: 'false' });
  private readonly sizes = h('span', { class: 'label' });
  private readonly addZ = button('Add to z', () => this.add('z'));
  private readonly addW = button('Add to w', () => this.add('w'));
  private readonly remove = button('Remove', () => this.removeSelected());
  private readonly fewer = button(
    'p − 1',
    () => this.split(-1),
    'secondary',
    'Move the last of z to w',
  );
  private readonly more = button(
    'p + 1',
    () => this.split(1),
    'secondary',
    'Move the first of w to z',
  );
  private readonly tools = row(
    this.addZ,
    this.addW,
    this.remove,
    this.fewer,
    this.more,
    this.sizes,
  );
  private readonly help = note(HELP);
  private state!: Entries;
  private editing: Entry | undefined;

  constructor(columns: string[]) {
    this.grid = new Grid('Values', ['Entry', 'z, w', ...columns], (at) => this.selectRow(at));
    const sheet = h('div', { class: 'values' }, this.grid.element, this.editor);
    this.element = h('div', { class: 'stack' }, this.tools, sheet, this.complaint, this.help);

    const { editor, grid } = this;
    grid.element.addEventListener('dblclick', () => this.startEditing());
    grid.element.addEventListener('keydown', (event) => this.gridKey(event));
    grid.element.addEventListener('wheel', () => editor.blur(), { passive: true });
    editor.addEventListener('keydown', (event) => this.editorKey(event));
    editor.addEventListener('blur', () => this.finishEditing() || this.stopEditing());
    // A paste reaches no element that cannot be typed in, so it is caught at the top.
    document.addEventListener('paste', this.paste);
  }

  update(state: Entries): void {
    this.state = state;
    const { draft, editable } = state;
    const { z, w } = draft.point;
    const { selected } = draft;
    this.tools.hidden = !this.resizable;
    this.help.hidden = !editable;
    this.sizes.textContent = `p = ${count(z.length)}, q = ${count(w.length)}`;
    this.remove.disabled = !selected || (selected.vector === 'z' && z.length === 1);
    this.fewer.disabled = z.length === 1;
    this.more.disabled = w.length === 0;
    this.grid.update({
      count: z.length + w.length,
      selected: selected ? this.rowOf(selected) : -1,
      row: (at) => this.describe(at),
    });
  }

  dispose(): void {
    document.removeEventListener('paste', this.paste);
    this.grid.dispose();
  }

  private get resizable(): boolean {
    return this.state.editable && !this.state.draft.point.hyperplane;
  }

  private rowOf({ vector, index }: Entry): number {
    return vector === 'z' ? index : this.state.draft.point.z.length + index;
  }

  private entryAt(at: number): Entry {
    const p = this.state.draft.point.z.length;
    return at < p ? { vector: 'z', index: at } : { vector: 'w', index: at - p };
  }

  private describe(at: number): GridRow {
    const { draft, companions, digits } = this.state;
    const { vector, index } = this.entryAt(at);
    const values = [draft.point, ...companions].map((one) => one[vector][index] ?? NaN);
    return {
      cells: [entryName(vector, index), ...values.map((value) => shown(value, digits))],
      look: vector === 'w' && index === 0 ? 'divides' : undefined,
    };
  }

  private selectRow(at: number): void {
    const { z, w } = this.state.draft.point;
    this.state.draft.select(this.entryAt(Math.min(at, z.length + w.length - 1)));
  }

  private commit(change: Change): void {
    fill(this.complaint);
    if (fits(this.state.draft.point, change)) this.state.draft.commit(change);
  }

  /** Runs a reader of the user's text, and shows its refusal. */
  private attempt(run: () => void): boolean {
    try {
      run();
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fill(this.complaint, notice('error', `Nothing was changed. ${error.message}`));
      return false;
    }
  }

  /** Repeats the chosen entry, or else the vector's last. */
  private add(vector: VectorName): void {
    const { point, selected } = this.state.draft;
    const index = selected?.vector === vector ? selected.index + 1 : point[vector].length;
    const values = Float64Array.of(point[vector][index - 1] ?? 0);
    this.commit({ kind: 'splice', vector, index, count: 0, values });
    this.state.draft.select({ vector, index });
  }

  private removeSelected(): void {
    const { selected } = this.state.draft;
    if (!selected || !this.resizable) return;
    const at = this.rowOf(selected);
    this.commit({ kind: 'splice', ...selected, count: 1, values: new Float64Array(0) });
    this.selectRow(at);
  }

  private split(by: number): void {
    this.commit({ kind: 'split', p: this.state.draft.point.z.length + by });
  }

  private readonly paste = (event: ClipboardEvent): void => {
    const { draft, editable } = this.state;
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!editable || !this.element.contains(document.activeElement)) return;
    if (this.editing && !/\S[\s;,]+\S/.test(text)) return;
    event.preventDefault();
    this.stopEditing();
    this.attempt(() => {
      const values = Float64Array.from(readPasted(text));
      const entry = draft.selected ?? this.entryAt(0);
      const room = draft.point[entry.vector].length - entry.index;
      this.commit({ kind: 'splice', ...entry, count: Math.min(room, values.length), values });
    });
  };

  private gridKey(event: KeyboardEvent): void {
    const { key } = event;
    if (!plainKey(event) || !this.state.editable) return;
    if (key === 'Delete') this.removeSelected();
    else if (key === 'Insert' && this.resizable) this.add(this.state.draft.selected?.vector ?? 'z');
    else if (key === 'Enter' || key === 'F2') this.startEditing();
    else if (/^[-+.\d]$/.test(key)) this.startEditing(key);
    else return;
    event.preventDefault();
  }

  private editorKey(event: KeyboardEvent): void {
    const { editing } = this;
    const moves: Record<string, number | undefined> = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };
    const move = moves[event.key];
    if (event.key === 'Escape') this.stopEditing();
    if (!editing || move === undefined) return;
    event.preventDefault();
    if (this.finishEditing()) this.selectRow(Math.max(this.rowOf(editing) + move, 0));
  }

  private startEditing(typed?: string): void {
    const { editor, state } = this;
    const { selected, point } = state.draft;
    if (!selected || !state.editable) return;
    const cell = this.grid.cellsOf(this.rowOf(selected))[1].getBoundingClientRect();
    const sheet = editor.parentElement!.getBoundingClientRect();
    editor.style.left = `${cell.left - sheet.left}px`;
    editor.style.top = `${cell.top - sheet.top}px`;
    editor.style.width = `${cell.width}px`;
    editor.setAttribute('aria-label', entryName(selected.vector, selected.index));
    editor.value = typed ?? String(point[selected.vector][selected.index]);
    editor.hidden = false;
    this.editing = selected;
    editor.focus();
    if (typed === undefined) editor.select();
  }

  /** False if what was typed is no number. */
  private finishEditing(): boolean {
    const { editing } = this;
    return this.attempt(() => {
      if (!editing) return;
      const value = readTyped(this.editor.value);
      this.stopEditing();
      this.commit(setEntry(editing, value));
    });
  }

  private stopEditing(): void {
    this.editing = undefined;
    if (document.activeElement === this.editor) this.grid.element.focus();
    this.editor.hidden = true;
  }
}
