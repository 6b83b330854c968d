// The plots of a regression, as plain data.
import { norm } from '../../../src/cone';
import type { FitResult } from '../../../src/solve';
import { type Axis, level, LOOKS, type PlotSpec, pooledBands } from '../../plot/spec';

export function coefficientPlots(
  { x, u, blocks }: FitResult,
  names: string[] | undefined,
  digits: number,
): PlotSpec[] {
  const axis = (first: number): Axis =>
    names ? { name: (i) => names[first + i - 1] } : { label: 'entry' };
  const ordered: PlotSpec = {
    title: 'Ordered: x₁ ≥ … ≥ xₚ ≥ ‖u‖',
    x: axis(0),
    y: x[0] > 0 ? { range: [-x[0] / 25, x[0] * 1.08] } : {},
    series: [{ label: 'x', role: 'coefficient', y: x, ...LOOKS.fit }],
    rules: u.length > 0 ? [level('‖u‖', norm(u), 'result', digits)] : [],
    bands: pooledBands(blocks, x.length),
  };
  const series = [{ label: 'u', role: 'coefficient', y: u, ...LOOKS.result }];
  return u.length > 0
    ? [ordered, { title: 'Bounded: ‖u‖ ≤ xₚ', x: axis(x.length), y: {}, series }]
    : [ordered];
}

export function agreementPlots(b: Float64Array, fitted: Float64Array, rows?: number[]): PlotSpec[] {
  const ends = [b.reduce((a, c) => Math.min(a, c)), b.reduce((a, c) => Math.max(a, c))];
  const misses = b.map((value, i) => value - fitted[i]);
  return [
    {
      title: 'Fitted against observed',
      x: { label: 'observed' },
      y: { label: 'fitted' },
      series: [
        { label: 'row', x: b, y: fitted, ink: 'result', marker: 'ring' },
        { label: 'perfect fit', x: ends, y: ends, ink: 'muted', line: 'dashed' },
      ],
    },
    {
      title: 'Residuals',
      x: { label: 'row', whole: true },
      y: {},
      series: [
        {
          label: 'observed − fitted',
          x: rows,
          y: misses,
          ink: 'dual',
          marker: 'diamond',
          stalks: true,
        },
      ],
    },
  ];
}
