// The three models side by side.
import { shown } from '../../../src/read/digits';
import type { PortfolioFigures } from '../../../src/portfolio';
import { button } from '../../ui/controls';
import { type Child, fill, h, note, type Pane } from '../../ui/dom';
import { notice, table } from '../../ui/summary';
import { ALL, MODELS, percent, type State, STRATEGIES } from './state';

const FIGURES: Record<keyof PortfolioFigures, string> = {
  expectedReturn: 'Return',
  volatility: 'Volatility',
  mad: 'MAD',
};

const CAVEAT =
  'The MESOC model ignores correlations between assets, and tends to equal weights as risk aversion grows. Its y is no bound on the deviations. Read it beside the other two.';

/** A weight, over a bar that starts at zero. `low` and `high` are the ends of the scale. */
function weightCell(weight: number, low: number, high: number, ink: string): HTMLElement {
  const bar = h('span', { class: 'bar' });
  bar.style.left = `${(100 * (Math.min(weight, 0) - low)) / (high - low)}%`;
  bar.style.width = `${(100 * Math.abs(weight)) / (high - low)}%`;
  bar.style.background = `var(--${ink})`;
  const text = `${(100 * weight).toFixed(1)}%`.replace(/^-(0\.0%)$/, '$1').replace('-', '−');
  const figure = h('span', { title: String(weight) }, text);
  return h('span', { class: 'weight' }, figure, h('span', { class: 'track' }, bar));
}

/** Why a model has no answer, with the change that gives it one, and what else to know. */
function remarks({ comparison, change, editable }: State): Child[] {
  return MODELS.flatMap((model) => {
    const result = comparison[model];
    const name = (): HTMLElement => h('strong', {}, `${STRATEGIES[model].label}: `);
    if (!result) return [];
    if (result.status === 'solved') {
      return (
        result.notes.length > 0 && notice('info', h('span', {}, name(), result.notes.join(' ')))
      );
    }
    const { status, reason, leastRiskAversion: least } = result;
    const riskAversion = least && Number((least * 1.5).toPrecision(2));
    const mend =
      editable && riskAversion
        ? button(`Use c₀ = ${shown(riskAversion, 2)}`, () => change({ riskAversion }))
        : undefined;
    return notice('warning', h('span', {}, name(), `${status}. ${reason}`), mend);
  });
}

export function weightsPane(): Pane<State> {
  const element = h('div', { class: 'stack' });
  function update(state: State): void {
    const { comparison } = state;
    const all = MODELS.flatMap((model) => [...(comparison[model]?.weights ?? [])]);
    const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
    const weights = comparison.reading.assets.map((name, i) => [
      h('span', { title: name }, name),
      ...MODELS.map((model) => {
        const weight = comparison[model]?.weights?.[i];
        return weight === undefined ? '–' : weightCell(weight, low, high, STRATEGIES[model].ink);
      }),
    ]);
    const figures = ALL.map((strategy) => [
      STRATEGIES[strategy].label,
      ...(Object.keys(FIGURES) as (keyof PortfolioFigures)[]).map((figure) =>
        percent(comparison[strategy]?.[figure]),
      ),
    ]);
    fill(
      element,
      h(
        'div',
        { class: 'side-by-side' },
        table('Weights', ['Asset', ...MODELS.map((model) => STRATEGIES[model].label)], weights),
      ),
      table('Figures', ['Per period', ...Object.values(FIGURES)], figures),
      ...remarks(state),
      note(CAVEAT),
    );
  }
  return { element, update };
}
