import { pavaSteps } from '../../../src/cone';
import { convergencePlot } from '../../../webview/plot/convergence';
import { svgOf } from '../../../webview/plot/export';
import { pooledBands } from '../../../webview/plot/spec';
import * as point from '../../../webview/problems/point/plots';
import { projected } from '../../../webview/problems/point/projected';
import { solidOf, solidShapes } from '../../../webview/problems/point/solid';
import { matches, snapshots } from './support';

const of = (...values) => Float64Array.from(values);
const given = { z: of(9, 6, 8, 5.5, 4, 5, 2, 2.5, 1.5), w: of(4, -2, 4) };
const { explanation, companions } = projected(given, 'mesoc');
const marked = {
  rules: point.levelRules(explanation, 6),
  bands: pooledBands(explanation.blocks, 9),
};
const outline = (...y) => ({ x: of(1, 60_000, 60_001, 200_000), y: of(...y) });
const outlines = { z: outline(9, 4, 8, 1), x: outline(9, 6, 6, 3), w: outline(), u: outline() };

const run = { history: [1, 1e-3, 1e-9, 0], historyStride: 1, iterations: 4 };
const partOnto = (cone) => point.partPlots(given, projected(given, cone).companions, cone)[0];

const PLOTS = {
  'ordered-part': () => point.partPlots(given, companions, 'mesoc', marked)[0],
  'norm-part': () => point.partPlots(given, companions, 'mesoc')[1],
  'dual-cone': () => partOnto('dual'),
  'extended-cone': () => partOnto('extended'),
  sketch: () => point.sketchPlots({ summary: { ...explanation, p: 200_000 }, outlines }, 6)[0],
  cases: () => point.casesPlot(explanation, point.normCurve(given.z, 1.5, 12), 12, 6),
  step: () => point.stepPlot(pavaSteps(given.z, given.w), 2),
  section: () => point.sectionPlot(given.z, explanation),
  'partial-sums': () => point.partialSumsPlot(explanation, 6),
  convergence: () =>
    convergencePlot([{ label: 'Direct', look: { ink: 'result', line: 'solid' }, run }]),
};

describe('a point’s snapshot', () => {
  snapshots(PLOTS);

  it('of the cone is unchanged', () => {
    const lorentz = { z: of(1), w: of(4, -3) };
    const solid = solidOf(lorentz, projected(lorentz, 'mesoc').explanation.projection);
    const shapes = solidShapes(solid, { turn: 0.6, tilt: 0.3 }, 480);
    matches('cone', svgOf('The cone', { width: 480, height: 480, shapes }));
  });
});
