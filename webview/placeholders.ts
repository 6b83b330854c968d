// Views for when there is nothing to project yet.
import { count } from '../src/read/digits';
import type { Content } from '../src/protocol';
import { post } from './host';
import { button } from './ui/controls';
import { type Child, fill, h, note, row } from './ui/dom';
import { faultNotice } from './ui/summary';
import type { ContentOf, Showing, View } from './view';

function simple<C extends Content>(build: (show: Showing<C>) => Child[]): View<C> {
  const element = h('div', { class: 'stack' });
  return { element, update: (show) => void fill(element, ...build(show)) };
}

export const emptyView = (): View<ContentOf<'empty'>> =>
  simple(({ content, version, editable }) => {
    const cards = content.examples.map(({ file, title, detail }) => {
      const words = [h('strong', {}, title), h('span', {}, detail)];
      const card = h('button', { type: 'button', disabled: !editable }, ...words);
      card.addEventListener('click', () => post({ type: 'example', version, file }));
      return card;
    });
    return [
      h('h1', {}, 'Start from an example'),
      note(
        'This file is empty. Choose what to fill it with, or write {"z": [...], "w": [...]} as text.',
      ),
      h('div', { class: 'cards' }, ...cards),
    ];
  });

export const unsplitView = (): View<ContentOf<'unsplit'>> =>
  simple(({ content, version }) => [
    h('h1', {}, `An array of ${count(content.length)} numbers`),
    note('To be a point it needs a split: its first p entries are z, and the rest are w.'),
    row(button('Choose p…', () => post({ type: 'act', version, action: 'split' }), 'primary')),
  ]);

export const badView = (): View<ContentOf<'bad'>> =>
  simple(({ content }) => [faultNotice(content.fault, 'This point cannot be read.')]);
