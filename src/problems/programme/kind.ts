import { norm } from '../../numeric/norm';
import { formatCount } from '../../read/digits';
import { peekField } from '../../read/json/fields';
import type { Node } from '../../read/json/tree';
import { type Constraint, type ProgrammeResult, solve } from '../../solve';
import type { Bound } from '../../solve/programme/check';
import { ENTRYWISE_CONES, SPLIT_CONES, totalSize } from '../../solve/programme/cones';
import { type Cell, toCsv } from '../csv';
import { iterating, Memo, type Report, solved } from '../job';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { isPair } from '../point/recognise';
import { partsOf } from './parts';
import { itemsOf, PROGRAMME_SETTINGS, type ProgrammeProblem, readProgramme } from './read';

export interface Solution extends ProgrammeResult {
  /** For each constraint, the bound that the point rests on, if it rests on one. */
  binding: (Bound | undefined)[];
}

const memo = new Memo();

const resultOf = ({ programme, options }: ProgrammeProblem, report: Report): ProgrammeResult =>
  memo.get(programme, 'solve', options, () =>
    solve(programme, { ...options, onProgress: iterating(report) }),
  );

function solutionOf(problem: ProgrammeProblem, report: Report): Solution {
  const result = resultOf(problem, report);
  const { point, values, multipliers } = result;
  const size = point ? norm(point) : 0;
  const boundOf = (constraint: Constraint, i: number): Bound | undefined => {
    if (!values || !multipliers) return undefined;
    if (constraint.equals !== undefined) return 'equals';
    if (multipliers[i] !== 0) return multipliers[i] > 0 ? 'atLeast' : 'atMost';
    const rounding = 1e-11 * size * norm(constraint.row);
    return (['atLeast', 'atMost'] as const).find(
      (key) => Math.abs(values[i] - (constraint[key] ?? NaN)) <= rounding,
    );
  };
  return { ...result, binding: problem.programme.constraints.map(boundOf) };
}

/** Points may be listed under "cones" too. */
const isCone = (node: Node): boolean =>
  ['p', 'n', 'type'].some((key) => peekField(node, key)) && !isPair(node);

const about = (description: string): object => ({ description });

export const programme = {
  name: 'programme',
  settings: PROGRAMME_SETTINGS,
  keys: {
    cones: {
      description: 'The cones that the variables lie in, one after another.',
      items: {
        properties: {
          type: {
            description: 'mesoc (the default), dual and extended take p and q. The others take n.',
            examples: Object.keys({ ...SPLIT_CONES, ...ENTRYWISE_CONES }),
          },
          p: about('The number of entries of x.'),
          q: about('The number of entries of u, which follow those of x: 0 unless given.'),
          n: about('The number of entries of a nonnegative or free cone.'),
        },
      },
    },
    cost: about('What a unit of each variable costs. The total is minimised.'),
    nearest: about('A point. Half the squared distance to it is minimised, with any cost.'),
    constraints: {
      description: 'Each holds the inner product of a row with the variables within bounds.',
      items: {
        properties: {
          name: about('Shown in results.'),
          row: about('A number for each variable.'),
          equals: about('The value that the row must have.'),
          atLeast: about('The least value of the row.'),
          atMost: about('The greatest value of the row.'),
        },
      },
    },
    names: about('A label for each variable.'),
  },
  snippet: {
    label: 'Programme',
    body: {
      cones: [{ p: 3 }],
      cost: [-1, -2, -4],
      constraints: [{ name: 'budget', row: [1, 1, 1], atMost: 9 }],
    },
  },
  recognise(_tree, node) {
    const cones = peekField(node, 'cones');
    return cones && (itemsOf(cones).some(isCone) ? 'likely' : 'possible');
  },
  read: { json: readProgramme, table: undefined, lists: undefined },
  questions: undefined,
  configure: undefined,
  editing: undefined,
  content: ({ programme: { cones, cost, nearest, constraints }, ...rest }: ProgrammeProblem) => ({
    ...rest,
    cones,
    hasCost: cost !== undefined,
    nearest: nearest as Float64Array | undefined,
    constraints: constraints.map((each) => ({ ...each, row: undefined })),
  }),
  hover({ tree, node }) {
    const { name, programme } = readProgramme(tree, node);
    const { cones, cost, nearest, constraints } = programme;
    const aims = [cost && 'least cost', nearest && 'nearest point'].filter(Boolean);
    const facts = [
      `**${titled(name, 'Programme')}**`,
      aims.join(' and ') || 'any feasible point',
      `${formatCount(totalSize(cones), 'variable')} in ${formatCount(cones.length, 'cone')}`,
      formatCount(constraints.length, 'constraint'),
    ];
    return { paragraphs: [facts.join(' · ')], links: [{ label: 'Solve', action: 'inspect' }] };
  },
  jobs: { solve: solutionOf },
  output: resultOf,
  csv(problem, report) {
    const { point, values, multipliers } = solved(resultOf(problem, report));
    const { cones, constraints } = problem.programme;
    const variables = partsOf(cones).flatMap(({ cone, letter, start, end }) =>
      Array.from(point!.subarray(start, end), (value, i): Cell[] => {
        return [letter, cone + 1, i + 1, problem.names?.[start + i], value, undefined];
      }),
    );
    const rows = constraints.map(({ name }, i): Cell[] => {
      return ['constraint', undefined, i + 1, name, values![i], multipliers![i]];
    });
    return toCsv([['part', 'cone', 'index', 'name', 'value', 'multiplier'], ...variables, ...rows]);
  },
  command: {
    name: 'solve',
    summary: 'Minimise a cost or a distance over cones, under linear constraints.',
  },
  editorCommand: undefined,
} satisfies Kind<ProgrammeProblem>;
