import { field } from '../../read/json/fields';
import type { Node } from '../../read/json/tree';
import type { OptionName } from './options';

/** The key of each option in a JSON file. There, "assets" names the columns of the table. */
export const OPTION_KEYS = {
  model: 'model',
  riskAversion: 'riskAversion',
  minReturn: 'minReturn',
  maxVariance: 'maxVariance',
  minRisk: 'minRisk',
  longOnly: 'longOnly',
  scenario: 'scenario',
  last: 'last',
  assets: 'use',
  percent: 'percent',
  dateOrder: 'dateOrder',
  newestFirst: 'newestFirst',
} satisfies Partial<Record<OptionName, string>>;

export const KEYED_OPTIONS = Object.entries(OPTION_KEYS) as [keyof typeof OPTION_KEYS, string][];

/** risk_aversion and risk-aversion mean riskAversion: ignoring them would change the answer. */
export const foldKey = (key = ''): string => key.replace(/[-_\s]/g, '').toLowerCase();

export const member = (object: Node, key: string): Node | undefined =>
  field(object, key, (child) => foldKey(child.key) === foldKey(key));
