import { formatCount } from '../../read/digits';
import type { Kind } from '../kind';
import { titled } from '../markdown';
import { columnsOf, curveCsv, curveOutput, fitOf } from './jobs';
import { CURVE_SETTINGS, type CurveFitting, type Observations } from './problem';
import { curveOfLists, isBareFrame, readCurve, recogniseCurve } from './read';
import { askAbout } from './table';

export const curve = {
  name: 'curve',
  settings: CURVE_SETTINGS,
  keys: {
    x: { description: 'Numbers or dates, in any order. null is a gap.' },
    y: { description: 'A number for each x. null is a gap.' },
    weights: { description: 'A non-negative weight for each point.' },
    at: { description: 'Values of x to predict at.' },
    names: { description: 'What x and y are called, such as ["dose", "response"].' },
  },
  snippet: { label: 'Monotone curve', body: { kind: 'curve', x: [1, 2, 3, 4], y: [1, 3, 2, 4] } },
  recognise: recogniseCurve,
  holdsOnlyData: isBareFrame,
  read: {
    json: readCurve,
    table: (data, options) => ({ kind: 'curve', data, options }),
    lists: curveOfLists,
  },
  questions: askAbout,
  configure: undefined,
  editing: undefined,
  content: ({ kind, name, options, notes, description, data, selected }: CurveFitting) => ({
    kind,
    name,
    options,
    notes,
    description,
    csv: typeof data === 'string',
    selected,
  }),
  hover({ tree, node }) {
    const { name, data } = readCurve(tree, node);
    const size = formatCount((data as Observations).x.length, 'point');
    return {
      paragraphs: [`**${titled(name, 'Monotone curve')}** · ${size}`],
      links: [{ label: 'Fit', action: 'inspect' }],
    };
  },
  jobs: { columns: columnsOf, fit: fitOf },
  output: curveOutput,
  csv: curveCsv,
  command: {
    name: 'isotonic',
    summary:
      'The monotone curve nearest to {"x": [...], "y": [...]}, or to two columns of a CSV file.',
  },
  editorCommand: {
    id: 'fitCurve',
    advice: 'Open a CSV file or JSON with "x" and "y", or select one or two lists of numbers.',
    example: 'dose-response.mesoc.json',
  },
} satisfies Kind<CurveFitting>;
