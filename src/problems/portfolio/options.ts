import { MesocError } from '../../cone';
import { checkPortfolioSettings, type PortfolioSettings } from '../../portfolio';
import {
  DATE_ORDERS,
  DECIMALS,
  INPUTS,
  TableError,
  type TableOptions,
} from '../../read/table/table';

/** How to read a table and what to solve on it. Each may be left out. */
export interface PortfolioOptions extends PortfolioSettings, TableOptions {}

export type OptionName = keyof PortfolioOptions;

export const SETTING_NAMES = [
  'model',
  'riskAversion',
  'minReturn',
  'maxVariance',
  'minRisk',
  'longOnly',
  'scenario',
] as const satisfies (keyof PortfolioSettings)[];

type Rule = [subject: string, wanted: string, holds: (value: unknown) => boolean];

const among = (subject: string, choices: readonly unknown[]): Rule => [
  subject,
  choices.join(' or '),
  (value) => choices.includes(value),
];
const wholeFrom = (subject: string, least: number): Rule => [
  subject,
  `a whole number from ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];

const RULES: Record<keyof TableOptions, Rule> = {
  input: among('The input', INPUTS),
  percent: among('The percent setting', [true, false]),
  dateOrder: among('The date order', DATE_ORDERS),
  newestFirst: among('The newest-first setting', [true, false]),
  decimal: among('The decimal mark', DECIMALS),
  headerRow: wholeFrom('The header row', 1),
  last: wholeFrom('The number of latest returns', 2),
  assets: [
    'The assets to use',
    'a list of one name or more',
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((v) => typeof v === 'string'),
  ],
};

export const OPTION_NAMES = [...SETTING_NAMES, ...Object.keys(RULES)] as OptionName[];

/** Options come from files and messages, so their types are checked as well as their ranges. */
export function checkOptions(options: PortfolioOptions): void {
  for (const [name, [subject, wanted, holds]] of Object.entries(RULES)) {
    const value = options[name as OptionName];
    if (value === undefined || holds(value)) continue;
    const message = `${subject} must be ${wanted}, not ${JSON.stringify(value)}.`;
    throw new MesocError('bad-value', message, [name]);
  }
  checkPortfolioSettings(options);
}

/** The option that can settle an error of `preparePortfolio` or `readPortfolio`, if one can. */
export function optionOf(error: unknown): OptionName | undefined {
  if (error instanceof TableError) return error.option;
  if (!(error instanceof MesocError)) return undefined;
  return OPTION_NAMES.find((name) => name === error.path[0]);
}
