import { requireOptions } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { MAX_WEIGHT_BOUND, RISK_AVERSION_RANGE } from './limits';
import {
  PORTFOLIO_MODELS,
  type PortfolioModel,
  type PortfolioSettings,
  type WeightBound,
} from './types';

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
  minWeight: 'the least weight',
  maxWeight: 'the greatest weight',
  scenario: 'the scenario',
  periodsPerYear: 'the number of periods in a year',
  riskFreeRate: 'the risk-free rate',
} satisfies Record<keyof PortfolioSettings, string>;

export const SETTING_NAMES = Object.keys(WORDS) as (keyof PortfolioSettings)[];

/** Refuses what is not an object of settings, and keys such as `long_only` that resemble ours. */
export function requireSettings(settings: PortfolioSettings): void {
  requireOptions(settings, {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined])),
    riskAversion: DEFAULT_RISK_AVERSION,
    minRisk: false,
    longOnly: false,
    riskFreeRate: 0,
  });
}

/** The same for the options of a frontier or a walk, which are easily mixed up with the settings. */
export function requireOwnOptions(
  settings: PortfolioSettings,
  options: object,
  defaults: Record<string, unknown>,
): void {
  requireOptions(options, { ...defaults, onProgress: undefined });
  const refuseStray = (from: object, to: object, names: string[], place: string): void => {
    const inForce: Record<string, unknown> = { ...defaults, ...to };
    for (const [key, value] of Object.entries(from)) {
      if (names.includes(key) && (value ?? false) !== false && value !== inForce[key])
        throw new MesocError('bad-value', `${key} belongs in the ${place} argument.`, [key]);
    }
  };
  refuseStray(settings, options, Object.keys(defaults), 'options, the third');
  refuseStray(options, settings, SETTING_NAMES, 'settings, the second');
}

/** Throws unless the settings suit T scenarios. They may come from a file, so types are checked. */
export function checkPortfolioSettings(settings: PortfolioSettings, T = Infinity): void {
  const demand = (key: keyof PortfolioSettings, wanted: string, holds: boolean): void => {
    const value = settings[key];
    if (value === undefined || holds) return;
    const given = typeof value === 'number' ? String(value) : JSON.stringify(value);
    throw new MesocError('bad-value', `${capital(WORDS[key])} must be ${wanted}, not ${given}.`, [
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
  demand('periodsPerYear', 'a positive number', within(settings.periodsPerYear, 1e-9, 1e12));
  demand(
    'riskFreeRate',
    'a fraction from -1 to 1 (0.03 is 3% a year)',
    within(settings.riskFreeRate, -1, 1),
  );
  for (const key of ['minWeight', 'maxWeight'] as const) {
    const bound = settings[key];
    const byName = Object.prototype.toString.call(bound) === '[object Object]';
    demand(
      key,
      `a number up to ${MAX_WEIGHT_BOUND} in size, or an object with one for each name`,
      (byName ? Object.values(bound as object) : [bound]).every(
        (weight) =>
          within(weight, -MAX_WEIGHT_BOUND, MAX_WEIGHT_BOUND) ||
          weight === (key === 'minWeight' ? -Infinity : Infinity),
      ),
    );
  }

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

/** A sentence for each setting that may not do what was meant, whatever the model. */
export function settingNotes(settings: PortfolioSettings): string[] {
  const { minWeight = 0, maxWeight = 0, longOnly, periodsPerYear, riskFreeRate } = settings;
  const weights = (bound: WeightBound): number[] =>
    typeof bound === 'number' ? [bound] : Object.values(bound);
  const loose = weights(maxWeight).find((weight) => weight >= 5 && weight < Infinity);
  return [
    longOnly &&
      weights(minWeight).some((weight) => weight < 0) &&
      'Long-only lifts a negative least weight to 0.',
    loose && `Weights are fractions: a greatest weight of ${loose} is ${100 * loose}%.`,
    riskFreeRate &&
      !periodsPerYear &&
      'The risk-free rate is not used, since the number of periods in a year is not known.',
  ].filter((note) => typeof note === 'string');
}

const isGiven = (settings: PortfolioSettings, key: keyof PortfolioSettings): boolean =>
  settings[key] !== undefined && settings[key] !== false;

const capital = (words: string): string => words[0].toUpperCase() + words.slice(1);
