import { counted } from '../../../src/read/digits';
import type { PortfolioOptions } from '../../../src/problems/portfolio/prepare';
import { post } from '../../host';
import { Task } from '../../task';
import { fill, h } from '../../ui/dom';
import { headline } from '../../ui/summary';
import { tabs } from '../../ui/tabs';
import type { ContentOf, Showing, View } from '../../view';
import { dataPane } from './data';
import { deviationsPane } from './deviations';
import { frontiersPane } from './frontiers';
import { settingsPane } from './settings';
import { marketOptions, type Settings, type State } from './state';
import { walkForwardPane } from './walk-forward';
import { weightsPane } from './weights';

type Portfolio = ContentOf<'portfolio'>;

export function portfolioView(): View<Portfolio> {
  const reader = new Task('read', render);
  const solver = new Task('compare', render);
  const title = h('section', { class: 'answer', 'aria-label': 'Answer' });
  const [data, controls] = [dataPane(), settingsPane()];
  const panes = tabs<State>('portfolio', {
    Weights: weightsPane,
    Frontiers: frontiersPane,
    Deviations: deviationsPane,
    'Walk-forward': walkForwardPane,
  });
  const body = h('div', { hidden: true }, panes.element);
  let show: Showing<Portfolio>;
  /** The options that the host is writing, those to send once it has, and those being tried. */
  let sent: PortfolioOptions | undefined;
  let wanted: PortfolioOptions | undefined;
  let tried: PortfolioOptions | undefined;

  const kept = (): PortfolioOptions => wanted ?? sent ?? show.content.options;

  function send(): void {
    if (sent || !wanted) return;
    [sent, wanted] = [wanted, undefined];
    post({ type: 'configure', version: show.version, options: sent });
  }

  function render(): void {
    const { version, content } = show;
    const options = { ...kept(), ...tried };
    const settings: Settings = {
      options,
      editable: show.editable || content.csv,
      preview(changes) {
        tried = changes;
        render();
      },
      change(changes) {
        [wanted, tried] = [{ ...kept(), ...changes }, undefined];
        send();
        render();
      },
    };
    if (!sent) {
      reader.want(version, marketOptions(options));
      solver.want(version, options);
    }

    const { result: table } = reader;
    const reading = table?.reading;
    const size =
      reading &&
      `${counted(reading.assets.length, 'asset')}, ${counted(reading.labels.length, 'return')}`;
    fill(
      title,
      headline('Portfolio', size ?? (table ? 'The table needs attention' : 'Reading the table…')),
    );
    data.element.hidden = !table;
    if (table) data.update({ ...settings, ...table, csv: content.csv });
    controls.element.hidden = !reading;
    controls.update(settings);
    const comparison = solver.result;
    body.hidden = !comparison;
    body.classList.toggle('waits', !solver.current);
    if (comparison) panes.update({ ...settings, version, comparison });
  }

  const parts = [title, solver.status, data.element, controls.element, body];
  return {
    element: h('div', { class: 'stack' }, ...parts),
    update(next) {
      show = next;
      if (show.edited) sent = undefined;
      send();
      render();
    },
    abandon() {
      sent = wanted = tried = undefined;
    },
    dispose: () => [reader, solver, panes].forEach((part) => part.dispose?.()),
  };
}
