// The parts from which each view builds its answer.
import type { Fault } from '../../src/protocol';
import { post } from '../host';
import { button } from './controls';
import { type Child, h } from './dom';

export type Tone = 'good' | 'bad' | 'plain';

export const headline = (tag: string, title: string, tone: Tone = 'plain'): HTMLElement =>
  h('h1', {}, h('span', { class: `tag ${tone}` }, tag), ' ', title);

export const verdict = (passed: boolean, text: string): HTMLElement =>
  h('span', { class: passed ? 'passed' : 'failed' }, `${passed ? '✓' : '✗'} ${text}`);

export const facts = (entries: Record<string, Child>): HTMLElement =>
  h(
    'dl',
    { class: 'facts' },
    ...Object.entries(entries).map(
      ([name, value]) => value !== undefined && h('div', {}, h('dt', {}, name), h('dd', {}, value)),
    ),
  );

/** A short table. The first cell of each row is its heading. */
export const table = (label: string, columns: string[], rows: Child[][]): HTMLElement =>
  h(
    'div',
    { class: 'scrolls', role: 'region', 'aria-label': label, tabindex: 0 },
    h(
      'table',
      {},
      h('thead', {}, h('tr', {}, ...columns.map((title) => h('th', { scope: 'col' }, title)))),
      h(
        'tbody',
        {},
        ...rows.map(([name, ...cells]) =>
          h('tr', {}, h('th', { scope: 'row' }, name), ...cells.map((cell) => h('td', {}, cell))),
        ),
      ),
    ),
  );

export const notice = (kind: 'info' | 'warning' | 'error', ...children: Child[]): HTMLElement =>
  h('div', { class: `notice ${kind}`, role: kind === 'info' ? 'note' : 'alert' }, ...children);

/** A fault's cause, with a way to its place. */
export function faultNotice({ message, line, column }: Fault, lead?: string): HTMLElement {
  const place = line !== undefined && column !== undefined && { line, column };
  const go = (): void => post({ type: 'showText', place: place || undefined });
  return notice(
    'error',
    h('span', {}, lead && h('strong', {}, `${lead} `), message),
    place && button(`Line ${line}, column ${column}`, go),
  );
}
