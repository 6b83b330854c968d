import { MesocError } from '../../numeric/errors';
import { formatNumber } from '../../read/digits';
import { projectOntoSlice, type SliceResult } from '../../solve';
import { toCsv } from '../csv';
import { iterating, type Report, solved } from '../job';
import type { Kind } from '../kind';
import { pointHeading } from '../point/hover';
import { point } from '../point/kind';
import { ENTRY_COLUMNS, entryRows } from '../point/output';
import { pointSource } from '../point/read';
import { fitOfPoint, hasHyperplane } from '../point/recognise';
import { coneOf, POINT_SETTINGS } from '../point/settings';
import { readSlice, type Slice } from './read';

const solve = (
  { z, w, hyperplane }: Slice,
  method: Slice['options']['method'],
  report?: Report,
): SliceResult =>
  projectOntoSlice(z, w, hyperplane, { method, onProgress: report && iterating(report) });

type SliceOutput = Omit<SliceResult, 'history' | 'historyStride'> & { name?: string };

export function sliceOutput(problem: Slice, report?: Report): SliceOutput {
  const cone = coneOf(problem.options);
  if (cone !== 'mesoc')
    throw new MesocError('bad-value', `A hyperplane can cut the cone, but not the ${cone} cone.`);
  const result = solve(problem, problem.options.method, report);
  const { status, reason, x, u, distance, residuals, iterations, projections } = result;
  const { name } = problem;
  return { name, status, reason, x, u, distance, residuals, iterations, projections };
}

export const slice = {
  name: 'slice',
  settings: {
    ...POINT_SETTINGS,
    method: {
      type: 'choice',
      choices: { direct: 'Direct', dykstra: 'Dykstra' },
      default: 'direct',
      label: 'Method',
      help: 'How to solve a point with a hyperplane.',
      flag: 'method',
    },
  },
  keys: {
    ...point.keys,
    hyperplane: {
      description:
        'Asks for the nearest point of the cone whose inner product with this normal equals the offset.',
      properties: {
        z: { description: "The normal's first p entries." },
        w: { description: "The normal's last q entries." },
        offset: { description: 'The inner product to reach.' },
      },
    },
  },
  snippet: {
    label: 'Point and hyperplane',
    body: { z: [4, 5], w: [3], hyperplane: { z: [1, 1], w: [0], offset: 5 } },
  },
  recognise: (tree, node) => (hasHyperplane(tree, node) ? fitOfPoint(tree, node) : undefined),
  read: { json: readSlice, table: undefined, lists: undefined },
  questions: undefined,
  configure: undefined,
  editing: {
    source: pointSource,
    projected(problem) {
      const { x, u, reason } = sliceOutput(problem);
      if (!x || !u || reason) throw new Error(`Nothing was replaced. ${reason}`);
      return { z: x, w: u };
    },
  },
  content: (problem: Slice) => problem,
  hover({ tree, node }, digits) {
    const problem = readSlice(tree, node);
    const offset = formatNumber(problem.hyperplane.offset, digits);
    return {
      paragraphs: [
        `**Cone ∩ hyperplane** · the nearest point with ⟨normal, ·⟩ = ${offset}`,
        pointHeading(problem, digits),
      ],
      links: [{ label: 'Solve', action: 'inspect' }],
    };
  },
  jobs: {
    slice: (problem: Slice, report: Report) => solve(problem, 'direct', report),
    dykstra: (problem: Slice, report: Report) => solve(problem, 'dykstra', report),
  },
  output: sliceOutput,
  csv: (problem) => toCsv([ENTRY_COLUMNS, ...entryRows(problem, solved(sliceOutput(problem)))]),
  command: point.command,
  editorCommand: undefined,
} satisfies Kind<Slice>;
