/** What the symbols of a point mean, for whoever has not read the paper. */
export const TERMS = {
  'Case 1': 'The first of the three cases: w vanishes.',
  'Case 2': 'The second of the three cases: w is kept.',
  'Case 3': 'The last of the three cases: w shrinks.',
  pooled: 'Neighbours that break the order are replaced by their mean.',
  z: 'The first part of the input.',
  w: 'The second part of the input, of which only the length is bounded.',
  x: 'What becomes of z.',
  u: 'What becomes of w. It keeps its direction.',
  y: 'What becomes of z in the dual cone.',
  v: 'What becomes of w in the dual cone.',
  '‖w‖': 'The Euclidean length of w.',
  '‖u‖': 'The Euclidean length of u. No entry of x lies below it.',
};
