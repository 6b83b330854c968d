import { MesocError } from '../cone';
import { RISK_AVERSION_RANGE } from './limits';
import { PORTFOLIO_MODELS, type PortfolioModel, type PortfolioSettings } from './types';

export const DEFAULT_RISK_AVERSION = 1;

export const MODEL_NAMES: Record<PortfolioModel, string> = {
  mesoc: 'MESOC',
  mad: 'MAD',
  mv: 'mean-variance',
};

const WORDS = {
  model: 'the model',
  riskAversion: 'the risk aversion',
  minReturn: 'the least return',
  maxVariance: 'the greatest variance',
  minRisk: 'minimum risk',
  longOnly: 'long-only',
  scenario: 'the scenario',
} satisfies Record<keyof PortfolioSettings, string>;

/** Throws unless the settings suit T scenarios. They may come from a file, so types are checked. */
export function checkPortfolioSettings(settings: PortfolioSettings, T = Infinity): void {
  const demand = (key: keyof PortfolioSettings, wanted: string, holds: boolean): void => {
    const value = settings[key];
    if (value === undefined || holds) return;
    const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
    throw new MesocError('bad-value', `${capital(WORDS[key])} must be ${wanted}, not ${shown}.`, [
      key,
    ]);
  };
  const within = (value: unknown, least: number, most: number): boolean =>
    typeof value === 'number' && Number.isFinite(value) && value >= least && value <= most;
  const { model, riskAversion, minReturn, maxVariance, scenario } = settings;
  const { least, most } = RISK_AVERSION_RANGE;

  demand('model', 'mesoc, mad or mv', PORTFOLIO_MODELS.includes(model as PortfolioModel));
  demand(
    'riskAversion',
    `a positive number from ${least.toExponential()} to ${most.toExponential()}`,
    within(riskAversion, least, most),
  );
  demand('minReturn', 'a finite number', within(minReturn, -Infinity, Infinity));
  demand('maxVariance', 'a finite number, 0 or more', within(maxVariance, 0, Infinity));
  demand('minRisk', 'true or false', typeof settings.minRisk === 'boolean');
  demand('longOnly', 'true or false', typeof settings.longOnly === 'boolean');
  demand(
    'scenario',
    `a whole number from 1${T < Infinity ? ` to ${T}, the number of rows used` : ''}`,
    Number.isInteger(scenario) && within(scenario, 1, T),
  );

  const [first, second] = (['minReturn', 'maxVariance', 'minRisk'] as const).filter((key) =>
    isGiven(settings, key),
  );
  if (second) {
    const message = `Choose either ${WORDS[first]} or ${WORDS[second]}, not both.`;
    throw new MesocError('bad-value', message, [second]);
  }
}

/** A sentence for each given setting that has no effect on the chosen model. */
export function unusedSettings(settings: PortfolioSettings): string[] {
  const { model = 'mesoc', minRisk } = settings;
  const used = {
    riskAversion: model !== 'mv' && !minRisk,
    minReturn: model === 'mv',
    maxVariance: model === 'mv',
    scenario: model === 'mesoc',
  };
  const subject = minRisk ? `minimum-risk ${MODEL_NAMES[model]}` : MODEL_NAMES[model];
  return (Object.keys(used) as (keyof typeof used)[])
    .filter((key) => isGiven(settings, key) && !used[key])
    .map((key) => `The ${subject} model does not use ${WORDS[key]} that was given.`);
}

const isGiven = (settings: PortfolioSettings, key: keyof PortfolioSettings): boolean =>
  settings[key] !== undefined && settings[key] !== false;

const capital = (words: string): string => words[0].toUpperCase() + words.slice(1);
