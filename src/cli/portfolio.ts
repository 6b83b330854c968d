import { InputError } from '../read/input-error';
import {
  DATE_ORDERS,
  DECIMALS,
  INPUTS,
  type OptionName,
  optionOf,
  type PortfolioOptions,
  portfolioOutput,
  type PreparedPortfolio,
  preparePortfolio,
} from '../problems/portfolio/prepare';
import { prepareJsonPortfolio } from '../problems/portfolio/json';
import { checkOptions } from '../problems/portfolio/options';
import { splitNames } from '../read/table/rows';
import { optimisePortfolio, PORTFOLIO_MODELS } from '../portfolio';
import { choiceFlag, type Command, exitFor, type Flags, numberFlag, Refusal } from './command';
import { reading, readRoot, readText } from './input';

/** Each option's flag, what follows the flag, and its line of help. */
const FLAGS: Record<OptionName, [flag: string, value: string, help: string]> = {
  input: ['input', 'prices|returns', 'What the numbers are; detected if left out.'],
  model: ['model', 'mesoc|mad|mv', 'mesoc by default, or mv with a target.'],
  riskAversion: ['risk-aversion', 'C', 'c₀ of mesoc and mad; 1 by default.'],
  minReturn: ['min-return', 'A', 'mv: the least variance with this return per period.'],
  maxVariance: ['max-variance', 'B', 'mv: the best return with this variance per period.'],
  minRisk: ['min-risk', '', 'The least risk, whatever the return.'],
  longOnly: ['long-only', '', 'No short positions.'],
  last: ['last', 'N', 'Use the latest N returns.'],
  assets: ['assets', 'A,B', 'Use these columns.'],
  scenario: ['scenario', 'J', 'mesoc: pin j*, from 1 within the rows used.'],
  percent: ['percent', 'yes|no', 'Whether a return of 1.5 means 1.5%.'],
  dateOrder: ['date-order', 'dmy|mdy|ymd', 'How to read 01/02/03.'],
  newestFirst: ['newest-first', 'yes|no', 'The order of rows that have no dates.'],
  decimal: ['decimal', 'point|comma', 'How to read 1,234.'],
  headerRow: ['header-row', 'N', 'The row that names the assets.'],
};

const spelling = ([flag, value]: string[]): string => `--${flag} ${value}`.trim();

function optionsFrom(flags: Flags): PortfolioOptions {
  const answer = (name: string): boolean | undefined => {
    const word = choiceFlag(flags, name, ['yes', 'no']);
    return word && word === 'yes';
  };
  const options: PortfolioOptions = {
    input: choiceFlag(flags, 'input', INPUTS),
    model: choiceFlag(flags, 'model', PORTFOLIO_MODELS),
    riskAversion: numberFlag(flags, 'risk-aversion'),
    minReturn: numberFlag(flags, 'min-return'),
    maxVariance: numberFlag(flags, 'max-variance'),
    minRisk: flags['min-risk'] ? true : undefined,
    longOnly: flags['long-only'] ? true : undefined,
    last: numberFlag(flags, 'last', true),
    assets: typeof flags.assets === 'string' ? splitNames(flags.assets) : undefined,
    scenario: numberFlag(flags, 'scenario', true),
    percent: answer('percent'),
    dateOrder: choiceFlag(flags, 'date-order', DATE_ORDERS),
    newestFirst: answer('newest-first'),
    decimal: choiceFlag(flags, 'decimal', DECIMALS),
    headerRow: numberFlag(flags, 'header-row', true),
  };
  try {
    checkOptions(options);
  } catch (error) {
    throw new Refusal(`mesoc: ${withFlag(error).message}`);
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Flags win over a file's settings, and a flag's aim replaces the file's. */
function combined(saved: PortfolioOptions, flags: PortfolioOptions): PortfolioOptions {
  if (saved.input && flags.input && saved.input !== flags.input) {
    const message = `The file holds ${saved.input}, but --input says ${flags.input}.`;
    throw new InputError(message, { start: 0, end: 0 });
  }
  const hasTarget = (options: PortfolioOptions): boolean =>
    (options.minReturn ?? options.maxVariance) !== undefined;
  const options = { ...saved };
  if (hasTarget(flags) || flags.minRisk) {
    options.minReturn = options.maxVariance = undefined;
  }
  if (hasTarget(flags) || flags.riskAversion !== undefined) options.minRisk = undefined;
  Object.assign(options, flags);
  if (hasTarget(flags) && (flags.model ?? 'mv') !== 'mv') {
    throw new Refusal('mesoc: --min-return and --max-variance belong to --model mv.');
  }
  if (hasTarget(flags) || (hasTarget(options) && !options.model)) options.model = 'mv';
  return options;
}

/** Adds the flag that can settle an error to its message. */
function withFlag(error: unknown): Error {
  const option = optionOf(error);
  if (option) (error as Error).message += ` (${spelling(FLAGS[option])})`;
  return error as Error;
}

/** A CSV file may open with a bracketed title, so its name decides where it can. */
const isJson = (file: string, text: string): boolean =>
  /\.jsonc?$/i.test(file) ||
  (!/\.[ct]sv$/i.test(file) && /^\s*(\{|\[\s*[[{"\d-]|\/[/*])/.test(text));

function prepare(file: string, text: string, flags: PortfolioOptions): PreparedPortfolio {
  try {
    if (!isJson(file, text)) return preparePortfolio(text, combined({}, flags));
    const { tree, root } = readRoot(file, text);
    return prepareJsonPortfolio(tree, root, (saved) => combined(saved, flags));
  } catch (error) {
    throw withFlag(error);
  }
}

export const portfolioCommand: Command = {
  usage: 'FILE|- [--input prices|returns] [--model mesoc|mad|mv] [options]',
  summary: 'Portfolio weights from a CSV or JSON table of prices or returns.',
  help: Object.values(FLAGS)
    .map((entry) => `  ${spelling(entry).padEnd(26)}${entry[2]}`)
    .join('\n'),
  options: Object.fromEntries(
    Object.values(FLAGS).map(([flag, value]) => [flag, { type: value ? 'string' : 'boolean' }]),
  ),

  async run(file, flags, terminal) {
    const options = optionsFrom(flags);
    const text = await readText(file);
    return reading(file, text, async () => {
      const prepared = prepare(file, text, options);
      const result = await optimisePortfolio(prepared.scenarios, prepared.settings);
      terminal.result(portfolioOutput(prepared, result));
      return exitFor(result.status);
    });
  },
};
