// The plots of a programme's point, as plain data.
import { norm } from '../../../src/cone';
import type { Part } from '../../../src/problems/programme/parts';
import type { ConeDescription } from '../../../src/solve';
import { level, LOOKS, type PlotSpec, type Series } from '../../plot/spec';

/** What each type of cone asks of its first part, with a norm part and without one. */
const RULES = {
  mesoc: ['Ordered: x₁ ≥ … ≥ xₚ ≥ ‖u‖', 'Ordered: x₁ ≥ … ≥ xₚ ≥ 0'],
  dual: ['Dual: y₁ + … + yⱼ ≥ 0, and Σy ≥ ‖v‖', 'Dual: y₁ + … + yⱼ ≥ 0'],
  extended: ['Extended: each xᵢ ≥ ‖u‖', 'Extended: each xᵢ ≥ 0'],
  nonnegative: ['', 'Non-negative'],
  free: ['', 'Free'],
};

interface Drawn {
  point: Float64Array;
  nearest?: Float64Array;
  /** Of an unbounded programme. */
  ray?: Float64Array;
  names?: string[];
}

/** A plot for each part of one cone. */
export function conePlots(
  { type = 'mesoc' }: ConeDescription,
  parts: Part[],
  { point, nearest, ray, names }: Drawn,
  digits: number,
): PlotSpec[] {
  const u = parts.at(1) && point.subarray(parts[1].start, parts[1].end);
  return parts.map(({ letter, start, end }, k) => {
    const [given, found, onward] = [nearest, point, ray].map((all) => all?.subarray(start, end));
    const look =
      type === 'mesoc' && k === 0 ? { ...LOOKS.fit, area: !given && !ray } : LOOKS.result;
    const series: (Series | undefined)[] = [
      given && { label: 'target', y: given, ...LOOKS.input },
      { label: letter, role: ray ? 'feasible' : 'answer', y: found!, ...look },
      onward && { label: 'ray', y: onward, ...LOOKS.dual },
    ];
    return {
      title: k === 0 ? RULES[type][u ? 0 : 1] : 'Norm part',
      x: names ? { name: (i) => names[start + i - 1] } : { label: 'entry' },
      y: {},
      series: series.filter((one) => one !== undefined),
      rules: u && k === 0 && type !== 'dual' ? [level('‖u‖', norm(u), 'result', digits)] : [],
    };
  });
}
