// What was read from the table, and the controls that correct it.
import { count, counted } from '../../../src/read/digits';
import type { PortfolioOptions, PortfolioReading } from '../../../src/problems/portfolio/prepare';
import type { TableReading } from '../../../src/problems/portfolio/jobs';
import { checkbox, type Control, dropdown, labelled } from '../../ui/controls';
import { fill, h, type Pane } from '../../ui/dom';
import { numberField } from './number-field';
import type { Settings } from './state';

export type DataState = Settings & TableReading & { csv: boolean };

/** Each maps the words of a choice to its value. Leaving the option out means "detect". */
const CHOICES = {
  input: ['Numbers are', { Prices: 'prices', Returns: 'returns' }],
  percent: ['Returns are in', { Fractions: false, Percent: true }],
  dateOrder: ['Dates are', { 'Day first': 'dmy', 'Month first': 'mdy', 'Year first': 'ymd' }],
  newestFirst: ['Undated rows', { 'Oldest first': false, 'Newest first': true }],
  decimal: ['Decimal mark', { Point: 'point', Comma: 'comma' }],
} as const;

const MOST_LISTED = 50;

function remarks({ rowsLeftOut, assetsLeftOut, notes }: PortfolioReading): string[] {
  const all = [
    ...notes,
    ...assetsLeftOut.map(({ asset, reason }) => `“${asset}” is left out: ${reason}.`),
    ...rowsLeftOut.map(({ from, to, count: rows, reason }) =>
      rows === 1
        ? `${from} is left out: ${reason}.`
        : `${count(rows)} rows, ${from} to ${to}, are left out: ${reason}.`,
    ),
  ];
  const more = all.length - MOST_LISTED;
  return more > 0
    ? [...all.slice(0, MOST_LISTED), `The JSON result lists ${count(more)} more.`]
    : all;
}

function summaryOf(reading: PortfolioReading | undefined): string {
  if (!reading) return 'How to read the table';
  const { input, percent, from, to, rowsLeftOut, assetsLeftOut } = reading;
  const rows = rowsLeftOut.reduce((sum, run) => sum + run.count, 0);
  const lost = [
    rows && counted(rows, 'row'),
    assetsLeftOut.length && counted(assetsLeftOut.length, 'column'),
  ];
  const left = lost.filter(Boolean).join(' and ') || 'nothing';
  return `Read as ${input}${percent ? ' in percent' : ''} · ${from} to ${to} · ${left} left out`;
}

export function dataPane(): Pane<DataState> {
  let state: DataState;
  let boxes: { key: string; controls: Control<boolean>[] } | undefined;
  // A pinned j* counts rows, which these options renumber.
  const change = (changes: PortfolioOptions): void =>
    state.change({ ...changes, scenario: undefined });

  const complaints = h('div', { class: 'stack' });
  const choices = Object.entries(CHOICES).map(([option, [label, given]]) => {
    const values: Record<string, unknown> = { Detect: undefined, ...given };
    const words = Object.fromEntries(Object.keys(values).map((word) => [word, word]));
    const control = dropdown(label, words, (word) => change({ [option]: values[word] }));
    return {
      option: option as keyof typeof CHOICES,
      values,
      control,
      field: labelled(label, control.element),
    };
  });
  const last = numberField('Latest returns', 'all', complaints, (value) => change({ last: value }));
  const header = numberField('Header row', 'detect', complaints, (headerRow) =>
    change({ headerRow }),
  );
  const fields = h(
    'div',
    { class: 'fields' },
    ...choices.map(({ field }) => field),
    last.element,
    header.element,
  );
  const assets = h('div', { class: 'assets', role: 'group', 'aria-label': 'Assets' });
  const list = h('ul', { class: 'remarks' });
  const summary = h('summary');
  const element = h(
    'details',
    {},
    summary,
    h('div', { class: 'stack' }, fields, complaints, assets, list),
  );

  const inUse = (): readonly string[] =>
    state.options.assets ?? state.reading?.assets ?? state.allAssets;

  function toggle(name: string, on: boolean): void {
    const used = new Set(inUse());
    const chosen = state.allAssets.filter((other) => (other === name ? on : used.has(other)));
    if (chosen.length > 0) change({ assets: chosen });
    else update(state);
  }

  function update(next: DataState): void {
    state = next;
    const { options, reading, allAssets, csv, editable } = state;
    summary.textContent = summaryOf(reading);
    if (!reading) element.open = true;
    if (!element.open) return;
    const irrelevant: Partial<Record<keyof typeof CHOICES, boolean>> = {
      percent: reading?.input === 'prices',
      dateOrder: reading && !reading.dateOrder,
      newestFirst: reading?.dated,
      decimal: !csv,
    };
    for (const { option, values, control, field } of choices) {
      field.hidden = Boolean(irrelevant[option]) && options[option] === undefined;
      control.set(
        Object.keys(values).find((word) => values[word] === options[option]) ?? 'Detect',
        !editable,
      );
    }
    last.set(options.last, !editable);
    header.set(options.headerRow, !editable);
    header.element.hidden = !csv;

    const key = JSON.stringify(allAssets);
    if (boxes?.key !== key) {
      boxes = { key, controls: allAssets.map((name) => checkbox(name, (on) => toggle(name, on))) };
      fill(assets, ...boxes.controls.map((box) => box.element));
    }
    const used = new Set(inUse());
    boxes.controls.forEach((box, i) => box.set(used.has(allAssets[i]), !editable));
    const lines = reading ? remarks(reading) : [];
    fill(list, ...lines.map((line) => h('li', {}, line))).hidden = lines.length === 0;
  }

  element.addEventListener('toggle', () => update(state));
  return { element, update };
}
