// The files in examples/, in the order in which they are offered.
import type { Example } from '../../protocol';

/** Those that open in the inspector, and that New Problem offers. */
export const PROBLEMS: readonly Example[] = [
  {
    file: 'case-3.mesoc.json',
    title: 'Case 3: w shrinks',
    detail: 'z and ‖w‖ meet at a common level.',
  },
  { file: 'case-1.mesoc.json', title: 'Case 1: w vanishes', detail: 'z ends far below zero.' },
  { file: 'case-2.mesoc.json', title: 'Case 2: w is kept', detail: 'z ends above ‖w‖.' },
  {
    file: 'lorentz.mesoc.json',
    title: 'The Lorentz cone',
    detail: 'With p = 1 and q = 2, the cone can be drawn.',
  },
  { file: 'batch.mesoc.json', title: 'A batch', detail: 'Several points to sort and filter.' },
  {
    file: 'hyperplane.mesoc.json',
    title: 'Cone ∩ hyperplane',
    detail: 'The direct method beside Dykstra’s.',
  },
  {
    file: 'budget.mesoc.json',
    title: 'Programme',
    detail: 'A budget shared among ranked projects.',
  },
  {
    file: 'signal-source.mesoc.json',
    title: 'Regression',
    detail: 'A signal that fades with distance (synthetic).',
  },
  {
    file: 'dose-response.mesoc.json',
    title: 'Monotone curve',
    detail: 'A response that rises with its dose (synthetic).',
  },
  {
    file: 'calibration.mesoc.json',
    title: 'Calibration',
    detail: 'The reliability of a classifier’s scores (synthetic).',
  },
];

export const EXAMPLES: readonly Example[] = [
  {
    file: 'tour.jsonc',
    title: 'Tour',
    detail: 'Vectors in plain JSON, to hover over and project.',
  },
  ...PROBLEMS,
  {
    file: 'prices.csv',
    title: 'Portfolio',
    detail: 'Three models on a table of prices (synthetic).',
  },
];
