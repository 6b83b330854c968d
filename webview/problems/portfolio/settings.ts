// The controls of the models.
import { shown } from '../../../src/read/digits';
import type { PortfolioOptions } from '../../../src/problems/portfolio/prepare';
import { DEFAULT_RISK_AVERSION } from '../../../src/portfolio/settings';
import { checkbox, labelled } from '../../ui/controls';
import { h, type Pane } from '../../ui/dom';
import { Slider } from '../../ui/slider';
import { numberField } from './number-field';
import type { Settings } from './state';

/** Notches of the slider for each factor of ten. */
const PER_DECADE = 20;

const aversionAt = (notch: number): PortfolioOptions => ({
  riskAversion: Number((10 ** (notch / PER_DECADE)).toPrecision(2)),
});

export function settingsPane(): Pane<Settings> {
  let state: Settings;
  const complaints = h('div', { class: 'stack' });
  const slider = new Slider('Risk aversion', {
    input: (notch) => state.preview(aversionAt(notch)),
    commit: (notch) => state.change(aversionAt(notch)),
    cancel: () => state.preview(),
  });
  const aversion = numberField('c₀', String(DEFAULT_RISK_AVERSION), complaints, (riskAversion) =>
    state.change({ riskAversion }),
  );
  // The three aims exclude one another, so setting one clears the others.
  const aim = (changes: PortfolioOptions): void =>
    state.change({ minReturn: undefined, maxVariance: undefined, minRisk: undefined, ...changes });
  const least = numberField('Least return', 'automatic', complaints, (minReturn) =>
    aim({ minReturn }),
  );
  const most = numberField('or greatest variance', '', complaints, (maxVariance) =>
    aim({ maxVariance }),
  );
  for (const { element } of [least, most]) {
    element.title = 'For the mean-variance model: per period, as a fraction (0.01 is 1%).';
  }
  const minRisk = checkbox('Minimum risk', (on) => aim({ minRisk: on || undefined }));
  const longOnly = checkbox('Long only', (on) => state.change({ longOnly: on || undefined }));
  const track = labelled('Risk aversion (MESOC and MAD)', slider.element);
  track.classList.add('wide');
  const pair = (...parts: { element: HTMLElement }[]): HTMLElement =>
    h('div', { class: 'fields' }, ...parts.map(({ element }) => element));
  const fields = h(
    'div',
    { class: 'fields' },
    track,
    aversion.element,
    pair(least, most),
    pair(longOnly, minRisk),
  );

  return {
    element: h('section', { class: 'stack', 'aria-label': 'Settings' }, fields, complaints),
    update(next) {
      state = next;
      const { options, editable } = state;
      const c = options.riskAversion ?? DEFAULT_RISK_AVERSION;
      const fixed = !editable || options.minRisk;
      slider.set(PER_DECADE * Math.log10(c), -2 * PER_DECADE, 2 * PER_DECADE, shown(c, 3), fixed);
      aversion.set(options.riskAversion, fixed);
      least.set(options.minReturn, !editable);
      most.set(options.maxVariance, !editable);
      minRisk.set(options.minRisk ?? false, !editable);
      longOnly.set(options.longOnly ?? false, !editable);
    },
  };
}
