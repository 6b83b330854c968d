import * as regression from '../../../webview/problems/regression/plots';
import { snapshots } from './support';

const of = (...values) => Float64Array.from(values);

// The solvers' results are written out, so that a better solver does not change a picture.
const fit = { x: of(4, 2, 2, 1), u: of(0.6, -0.8), blocks: [0, 1, 3, 4] };

describe('a regression’s snapshot', () => {
  snapshots({
    coefficients: () =>
      regression.coefficientPlots(fit, ['a', 'b', 'c', 'd', 'east', 'north'], 6)[0],
    'bounded-coefficients': () => regression.coefficientPlots(fit, undefined, 6)[1],
    agreement: () => regression.agreementPlots(of(1, 2, 4), of(1.5, 1.8, 3.7))[0],
    residuals: () => regression.agreementPlots(of(1, 2, 4), of(1.5, 1.8, 3.7))[1],
  });
});
