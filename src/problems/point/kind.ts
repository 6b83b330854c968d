import { toCsv } from '../csv';
import type { Kind } from '../kind';
import { pointHover } from './hover';
import { ENTRY_COLUMNS, entryRows, pointOutput, solvePoint } from './output';
import { type Point, pointSource, readPoint } from './read';
import { fitOfPoint, hasHyperplane } from './recognise';
import { POINT_SETTINGS } from './settings';

const vector = (description: string): object => ({
  description,
  type: ['array', 'number', 'null', 'object', 'string'],
});

export const point = {
  name: 'point',
  settings: POINT_SETTINGS,
  keys: {
    z: vector('The ordered part of the point: p ≥ 1 numbers. Its projection x never rises.'),
    w: vector(
      'The norm part of the point: q ≥ 0 numbers. The norm of its projection u is at most the last entry of x.',
    ),
    x: vector('With u, in place of z and w: a result to be checked.'),
    u: vector('With x, in place of z and w: a result to be checked.'),
  },
  snippet: { label: 'Point', body: { z: [4, 5, 1, 2], w: [3, 4] } },
  recognise: (tree, node) => (hasHyperplane(tree, node) ? undefined : fitOfPoint(tree, node)),
  read: {
    json: (tree, node, given) => readPoint({ form: 'json', tree, node }, given),
    table: undefined,
    lists: (lists, given) => readPoint({ form: 'lists', lists }, given),
  },
  questions: undefined,
  configure: undefined,
  editing: { source: pointSource, projected: solvePoint },
  content: (problem: Point) => problem,
  hover: pointHover,
  jobs: {},
  output: pointOutput,
  csv: (problem) => toCsv([ENTRY_COLUMNS, ...entryRows(problem, pointOutput(problem))]),
  command: {
    name: 'project',
    summary: 'Project a point, an array of points, JSON Lines or a NumPy file.',
  },
  editorCommand: undefined,
} satisfies Kind<Point>;
