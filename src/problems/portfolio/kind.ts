import { MesocError } from '../../numeric/errors';
import { PORTFOLIO_MODELS } from '../../portfolio';
import type { Report } from '../job';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { amended } from '../settings';
import { hasTarget, runCommand } from './command';
import { weightsCsv } from './csv';
import { editsForOptions } from './edits';
import { compare, readTable, traceFrontiers, walk } from './jobs';
import {
  fitOfPortfolio,
  isBareFrame,
  type Portfolio,
  readData,
  readPortfolio,
  summarisePortfolio,
} from './json';
import { comparisonOutput } from './output';
import { portfolioToJson } from './save';
import { checkOptions, PORTFOLIO_SETTINGS, type PortfolioOptions } from './settings';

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
  readAhead: readData,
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
    return weightsCsv(
      comparison.reading,
      PORTFOLIO_MODELS.map((model) => comparison[model]),
    );
  },
  command: {
    name: 'portfolio',
    summary: 'Portfolio weights from a CSV or JSON table of prices or returns.',
    run: runCommand,
  },
  editorCommand: {
    id: 'optimisePortfolio',
    advice: 'Open a CSV file of prices or returns, or JSON with "assets" and "returns".',
    example: 'prices.csv',
  },
} satisfies Kind<Portfolio>;
