// The numbers under the pointer.
import { count, formatNumber } from '../../src/read/digits';
import type { Frame } from './marks';
import { type Axis, entriesOf, type PlotSpec, type Series, visibleSeries } from './spec';

/** An entry of every series, or a point of just one. */
export interface Spot {
  index: number;
  series?: Series;
}

/** The entry under a pointer, or the nearest point of a scatter. */
export function spotAt(spec: PlotSpec, frame: Frame, left: number, top: number): Spot | undefined {
  const entries = entriesOf(spec);
  if (entries > 0) {
    const index = Math.round(frame.scales.x.value(left / frame.width)) - 1;
    return index >= 0 && index < entries ? { index } : undefined;
  }
  let spot: Spot | undefined;
  let nearest = 40;
  for (const series of visibleSeries(spec)) {
    const { x = [], y } = series;
    for (let index = 0; index < y.length; index++) {
      const across = frame.left(x[index]) - left;
      if (Math.abs(across) > nearest) continue;
      const distance = Math.hypot(across, frame.top(y[index]) - top);
      if (distance <= nearest) [nearest, spot] = [distance, { index, series }];
    }
  }
  return spot;
}

export function readOut(spec: PlotSpec, { index, series }: Spot, digits: number): string {
  const { x, y } = spec;
  const said = (axis: Axis, value: number): string =>
    axis.name?.(value) ?? formatNumber(value, digits);
  if (series) {
    const across = `${x.label ?? 'x'} ${said(x, series.x![index])}`;
    const up = `${y.label ?? 'y'} ${said(y, series.y[index])}`;
    return `${series.names?.[index] ?? series.label}: ${across} · ${up}`;
  }
  const values = spec.series
    .filter((one) => Number.isFinite(one.y[index]))
    .map((one) => `${one.label} = ${said(y, one.y[index])}`);
  return `${x.name?.(index + 1) ?? `${x.label} ${count(index + 1)}`}: ${values.join(' · ')}`;
}
