import { count, formatCount } from '../../read/digits';
import { isMatrix, peekField } from '../../read/json/fields';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { isPair } from '../point/recognise';
import { isFramed } from './frames';
import { columnsOf, regressionCsv, regressionOutput, solutionOf } from './jobs';
import { type Observations, type Regression, REGRESSION_SETTINGS } from './problem';
import { isBareFrame, readRegression } from './read';
import { askAbout } from './table';

export const regression = {
  name: 'regression',
  settings: REGRESSION_SETTINGS,
  keys: {
    A: { description: 'A row of numbers for each observation, and a column for each coefficient.' },
    b: { description: 'The observations, one for each row of A.' },
    p: { description: 'How many coefficients, from the first, are ordered. The rest form u.' },
    weights: { description: 'A non-negative weight for each row.' },
    names: { description: 'A label for each column of A.' },
    holdout: {
      description: 'Rows kept out of the fit, on which it is compared with plain least squares.',
      properties: {
        A: { description: 'The held-out rows.' },
        b: { description: 'Their observations.' },
      },
    },
  },
  snippet: {
    label: 'Regression',
    body: {
      A: [
        [1, 0],
        [0, 1],
        [1, 1],
      ],
      b: [1, 2, 3],
      p: 1,
    },
  },
  recognise(_tree, node) {
    const [A, b, p] = ['a', 'b', 'p'].map((key) => peekField(node, key));
    // Two points are often named a and b.
    if (isMatrix(A) && b && (!isPair(b) || p)) return 'sure';
    if (A && b && p && isFramed(A) && ![A, ...A.children].some(isPair)) return 'sure';
    return A && !peekField(node, 'z') ? 'possible' : undefined;
  },
  holdsOnlyData: isBareFrame,
  read: {
    json: readRegression,
    table: (data, options) => ({ kind: 'regression', data, options }),
    lists: undefined,
  },
  questions: askAbout,
  configure: undefined,
  editing: undefined,
  content: ({ kind, name, options, notes, description, data }: Regression) => ({
    kind,
    name,
    options,
    notes,
    description,
    csv: typeof data === 'string',
  }),
  hover({ tree, node }) {
    const { name, data } = readRegression(tree, node);
    const { A, p } = data as Observations;
    const size = `${formatCount(A.length, 'row')} · p = ${count(p)}, q = ${count(A[0].length - p)}`;
    return {
      paragraphs: [`**${titled(name, 'Least squares over the cone')}** · ${size}`],
      links: [{ label: 'Fit', action: 'inspect' }],
    };
  },
  jobs: { columns: columnsOf, fit: solutionOf },
  output: regressionOutput,
  csv: regressionCsv,
  command: {
    name: 'fit',
    summary:
      'Least squares over the cone, from {"A": [[...]], "b": [...], "p": n} or the columns of a CSV file.',
  },
  editorCommand: {
    id: 'fitRegression',
    advice: 'Open a CSV file, or JSON with "A", "b" and "p".',
    example: 'signal-source.mesoc.json',
  },
} satisfies Kind<Regression>;
