import { MesocError } from '../../numeric/errors';
import { optimisePortfolio } from '../../portfolio';
import type { Report } from '../job';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { amended } from '../settings';
import { editsForOptions } from './edits';
import { compare, comparisonOutput, prepared, readTable, traceFrontiers, walk } from './jobs';
import {
  fitOfPortfolio,
  isBareFrame,
  type Portfolio,
  readPortfolio,
  summarisePortfolio,
} from './json';
import { checkOptions, type PortfolioOptions } from './options';
import { portfolioOutput, weightsCsv } from './output';
import { portfolioToJson } from './save';
import { PORTFOLIO_SETTINGS } from './settings';

const hasTarget = ({ minReturn, maxVariance }: PortfolioOptions): boolean =>
  (minReturn ?? maxVariance) !== undefined;

/** Given options win over a file's, and a given aim replaces the file's. */
function inForce(saved: PortfolioOptions, given: PortfolioOptions): PortfolioOptions {
  checkOptions(given);
  if (saved.input && given.input && saved.input !== given.input) {
    throw new MesocError('bad-value', `The file holds ${saved.input}, not ${given.input}.`, [
      'input',
    ]);
  }
  // A target that is given replaces the model that was saved.
  return amended(
    PORTFOLIO_SETTINGS,
    hasTarget(given) ? { ...saved, model: undefined } : saved,
    given,
  );
}

export const portfolio = {
  name: 'portfolio',
  settings: PORTFOLIO_SETTINGS,
  keys: {
    assets: { description: 'The name of each column.' },
    returns: {
      description: 'A row of simple returns for each period, as fractions. null is a gap.',
    },
    prices: { description: 'A row of prices for each date. null is a gap.' },
    dates: { description: 'A date for each row.' },
    labels: { description: 'A name for each row that has no date.' },
    probabilities: { description: 'The probability of each scenario. Uniform by default.' },
  },
  snippet: {
    label: 'Portfolio',
    body: {
      assets: ['A', 'B'],
      returns: [
        [0.01, 0.02],
        [-0.02, 0.01],
        [0.03, -0.01],
      ],
    },
  },
  recognise: fitOfPortfolio,
  holdsOnlyData: isBareFrame,
  read: {
    json: (tree, node, given) => readPortfolio(tree, node, (saved) => inForce(saved, given)),
    table: (data, given) => ({ kind: 'portfolio', data, options: inForce({}, given) }),
    lists: undefined,
  },
  questions: undefined,
  configure: editsForOptions,
  editing: undefined,
  content: ({ kind, name, options, notes, data }: Portfolio) => ({
    kind,
    name,
    options,
    notes,
    csv: typeof data === 'string' || !data.table.input,
  }),
  hover({ tree, node }) {
    const { name, summary } = summarisePortfolio(tree, node);
    return {
      paragraphs: [`**${titled(name, 'Portfolio')}** · ${summary}`],
      links: [{ label: 'Optimise', action: 'inspect' }],
    };
  },
  jobs: {
    read: readTable,
    compare,
    frontiers: traceFrontiers,
    walkForward: walk,
    problem: ({ data, options, name }: Portfolio) => portfolioToJson(data, options, name),
  },
  output: async (problem, report) => comparisonOutput(await compare(problem, report)),
  async csv(problem: Portfolio, report: Report) {
    const comparison = await compare(problem, report);
    return weightsCsv(comparison, comparison);
  },
  command: {
    name: 'portfolio',
    summary: 'Portfolio weights from a CSV or JSON table of prices or returns.',
    async run(problem, _report, flags) {
      if (hasTarget(flags) && (flags.model ?? 'mv') !== 'mv')
        throw new Error('--min-return and --max-variance belong to --model mv.');
      const table = prepared(problem);
      const model = table.settings.model ?? (hasTarget(problem.options) ? 'mv' : undefined);
      const result = await optimisePortfolio(table.scenarios, { ...table.settings, model });
      return { status: result.status, output: portfolioOutput(table, result) };
    },
  },
  editorCommand: {
    id: 'optimisePortfolio',
    advice: 'Open a CSV file of prices or returns, or JSON with "assets" and "returns".',
    example: 'prices.csv',
  },
} satisfies Kind<Portfolio>;
