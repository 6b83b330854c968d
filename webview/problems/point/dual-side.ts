import { norm } from '../../../src/cone';
import { shown } from '../../../src/read/digits';
import type { Figures } from '../../plot/pane';
import { LOOKS, type PlotSpec, pooledBands } from '../../plot/spec';
import { note } from '../../ui/dom';
import type { Scene } from './scene';

/** The constraints of the dual cone, equation (7), beside the slack of their partners in the cone. */
export function dualSide({ projected: { explanation }, digits }: Scene): Figures {
  const { p, normU, blocks, projection } = explanation;
  const { x, y, v } = projection;
  const normV = norm(v);
  let [sum, travelled] = [0, 0];
  const sums = y.map((entry) => {
    sum += entry;
    travelled += Math.abs(sum);
    // What is left within rounding of zero would read as a broken constraint.
    return Math.abs(sum) < 1e-15 * travelled ? 0 : sum;
  });
  const gaps = x.map((level, i) => level - (i + 1 < p ? x[i + 1] : normU));
  const plot: PlotSpec = {
    title: 'Partial sums of y',
    x: { label: 'j' },
    y: { label: 'value' },
    series: [
      { label: 'y₁ + … + yⱼ', y: sums, ...LOOKS.dual },
      { label: 'xⱼ − xⱼ₊₁', y: gaps, ...LOOKS.result },
    ],
    rules: [
      { axis: 'y', at: normV, label: `‖v‖ = ${shown(normV, digits)}`, ink: 'dual', dash: 'dashed' },
    ],
    bands: pooledBands(blocks, p),
    digits,
  };
  const story =
    '(y, v) is in the dual cone because no partial sum is below 0 and the last reaches ‖v‖. Complementarity (Proposition 5) shows as taking turns: wherever x steps down, the sum is at its bound. The last step is from xₚ to ‖u‖.';
  return { plots: [plot], below: [note(story)] };
}
