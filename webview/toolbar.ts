// What can be done with the result, above the view and below it.
import type { Action, Show } from '../src/protocol';
import { post } from './host';
import { button, dropdown } from './ui/controls';
import { fill, h, type Pane } from './ui/dom';

export function toolbars(): Pane<Show> & { footer: HTMLElement } {
  let version = 0;
  const act = (action: Action) => () => post({ type: 'act', version, action });
  const where = h('div', { class: 'where' });
  const cone = dropdown('Project onto', { cone: 'Cone', dual: 'Dual cone' }, (choice) =>
    post({ type: 'dual', dual: choice === 'dual' }),
  );
  const replace = button(
    'Replace',
    act('replace'),
    'secondary',
    'Write the projection over the point',
  );
  const keep = button(
    'Save problem',
    act('saveProblem'),
    'secondary',
    'Save as a *.mesoc.json file',
  );
  const copy = button(
    'Copy',
    act('copy'),
    'secondary',
    'Copy the result as JSON, in full precision',
  );
  const text = button(
    'Text',
    () => post({ type: 'showText' }),
    'secondary',
    'Show the text beside this',
  );
  const actions = h('div', { class: 'row' }, cone.element, replace, keep, copy, text);
  const what = h('span', { class: 'label' });
  const footer = h(
    'footer',
    { class: 'row' },
    what,
    button('Open as JSON', act('openResult'), 'quiet'),
    button('Save JSON', act('exportJson'), 'quiet'),
    button('Save CSV', act('exportCsv'), 'quiet'),
  );

  function update(show: Show): void {
    const { content, subject, editable, inBatch } = show;
    version = show.version;
    const name = 'name' in content ? content.name : undefined;
    fill(where, name && h('strong', {}, name), h('span', { class: 'label' }, show.where));
    where.title = name ? `${name} · ${show.where}` : show.where;
    const point = content.kind === 'point';
    const answered = inBatch || !['empty', 'unsplit'].includes(content.kind);
    cone.element.hidden = !point || (content.hyperplane !== undefined && !subject.dual);
    cone.set(subject.dual ? 'dual' : 'cone');
    replace.hidden = !point || !editable;
    keep.hidden = content.kind !== 'portfolio' || !content.csv;
    copy.hidden = footer.hidden = !answered;
    what.textContent = inBatch
      ? 'All results'
      : content.kind === 'portfolio'
        ? 'Weights'
        : 'Result';
  }

  return { element: h('header', {}, where, actions), footer, update };
}
