import { count, formatCount } from '../../read/digits';
import { isMatrix, peekField } from '../../read/json/fields';
import { compareOnHoldout, fit, type FitResult } from '../../solve';
import { type Cell, toCsv } from '../csv';
import { iterating, Memo, type Report, solved } from '../job';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { isPair } from '../point/recognise';
import { readRegression, type Regression } from './read';

export interface Solution extends FitResult {
  holdout?: ReturnType<typeof compareOnHoldout>;
}

const memo = new Memo();

const solve = (problem: Regression, report: Report): Solution =>
  memo.get(problem.A, 'fit', problem.options, () => {
    const { A, b, p, weights, holdout } = problem;
    const result = fit({ A, b, p, weights }, { onProgress: iterating(report) });
    return {
      ...result,
      holdout: holdout && compareOnHoldout({ A, b, p, weights }, result, holdout),
    };
  });

export const regression = {
  name: 'regression',
  settings: {},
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
    const [A, b] = [peekField(node, 'a'), peekField(node, 'b')];
    // Two points are often named a and b.
    if (isMatrix(A) && b && (!isPair(b) || peekField(node, 'p'))) return 'sure';
    return A && !peekField(node, 'z') ? 'possible' : undefined;
  },
  read: { json: readRegression, table: undefined, lists: undefined },
  questions: undefined,
  configure: undefined,
  editing: undefined,
  content: ({ kind, name, options, notes, description, p, A, b, names }: Regression) => ({
    kind,
    name,
    options,
    notes,
    description,
    p,
    columns: A[0].length,
    b,
    names,
  }),
  hover({ tree, node }) {
    const { A, p, name } = readRegression(tree, node);
    const size = `${formatCount(A.length, 'row')} · p = ${count(p)}, q = ${count(A[0].length - p)}`;
    return {
      paragraphs: [`**${titled(name, 'Least squares over the cone')}** · ${size}`],
      links: [{ label: 'Fit', action: 'inspect' }],
    };
  },
  jobs: { fit: solve },
  output(problem, report) {
    const { status, reason, x, u, residualNorm, residuals, iterations, holdout } = solve(
      problem,
      report,
    );
    return { status, reason, x, u, residualNorm, residuals, iterations, holdout };
  },
  csv(problem, report) {
    const { x, u } = solved(solve(problem, report));
    const rows = (part: string, values: Float64Array, first: number): Cell[][] =>
      Array.from(values, (value, i) => [part, i + 1, problem.names?.[first + i], value]);
    return toCsv([
      ['part', 'index', 'name', 'coefficient'],
      ...rows('x', x, 0),
      ...rows('u', u, x.length),
    ]);
  },
  command: {
    name: 'fit',
    summary: 'Least squares over the cone, from {"A": [[...]], "b": [...], "p": n}.',
  },
  editorCommand: undefined,
} satisfies Kind<Regression>;
