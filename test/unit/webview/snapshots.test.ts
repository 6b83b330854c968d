import { pavaSteps } from '../../../src/cone';
import { convergencePlot } from '../../../webview/plot/convergence';
import { svgOf } from '../../../webview/plot/export';
import { pooledBands } from '../../../webview/plot/spec';
import { curvePlot } from '../../../webview/problems/curve/plots';
import * as point from '../../../webview/problems/point/plots';
import { projected } from '../../../webview/problems/point/projected';
import { solidOf, solidShapes } from '../../../webview/problems/point/solid';
import * as portfolio from '../../../webview/problems/portfolio/plots';
import * as regression from '../../../webview/problems/regression/plots';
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

// The solvers' results are written out, so that a better solver does not change a picture.
const fit = { x: of(4, 2, 2, 1), u: of(0.6, -0.8), blocks: [0, 1, 3, 4] };
const held = (risk, expectedReturn) => ({ volatility: risk, mad: 0.8 * risk, expectedReturn });
const frontier = (least) => ({
  points: [1, 2, 3].map((k) => held(least + 0.002 * k * k, 0.001 * k)),
});
const frontiers = {
  mesoc: frontier(0.008),
  mad: frontier(0.003),
  mv: frontier(0.002),
  equal: held(0.011, 0.001),
  assets: [held(0.02, 0.002), held(0.0205, 0.002), held(0.004, 0.0002)],
};
const comparison = {
  mesoc: { status: 'solved', ...frontiers.mesoc.points[1] },
  reading: { assets: ['R&D <b>', 'Gold', 'Bonds'] },
};
const labels = ['Jan', 'Feb', 'Mar', 'Apr'];
const growth = (rate) => ({ wealth: [1, 1 + rate, 1 - rate] });
const walk = {
  labels,
  window: 2,
  mesoc: growth(0.1),
  mad: growth(0.02),
  mv: growth(0.05),
  equal: growth(-0.03),
};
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
  coefficients: () => regression.coefficientPlots(fit, ['a', 'b', 'c', 'd', 'east', 'north'], 6)[0],
  'bounded-coefficients': () => regression.coefficientPlots(fit, undefined, 6)[1],
  agreement: () => regression.agreementPlots(of(1, 2, 4), of(1.5, 1.8, 3.7))[0],
  residuals: () => regression.agreementPlots(of(1, 2, 4), of(1.5, 1.8, 3.7))[1],
  frontier: () => portfolio.frontierPlot(comparison, frontiers, 'volatility'),
  deviations: () =>
    portfolio.deviationsPlot(
      { deviations: of(0.02, 0.001, 0.01, 0.03), y: of(0.012, 0.012, 0.012, 0.012), scenario: 2 },
      labels,
    ),
  growth: () => portfolio.growthPlot(walk),
  curve: () =>
    curvePlot(
      {
        x: of(19_723, 19_730, 19_754, 19_790),
        y: of(1, 4, 2, 5),
        names: { x: 'day', y: 'R&D' },
        dated: true,
      },
      { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 2, 2, 5), quantile: 0.5 },
    ),
  reliability: () =>
    curvePlot(
      { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 1, 0, 1), names: { x: 'score', y: 'outcome' } },
      { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 0.5, 0.5, 1), brier: { before: 0.2175 } },
    ),
};

describe('the snapshot', () => {
  snapshots(PLOTS);

  it('of the cone is unchanged', () => {
    const lorentz = { z: of(1), w: of(4, -3) };
    const solid = solidOf(lorentz, projected(lorentz, 'mesoc').explanation.projection);
    const shapes = solidShapes(solid, { turn: 0.6, tilt: 0.3 }, 480);
    matches('cone', svgOf('The cone', { width: 480, height: 480, shapes }));
  });
});
