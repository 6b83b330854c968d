import { count, shown } from '../../src/read/digits';
import { fill, h, svg } from '../ui/dom';
import type { Frame } from './marks';
import { swatch, SWATCH } from './marks';
import { themePalette } from './palette';
import { toSvg } from './shapes';
import { type Axis, entriesOf, keysOf, type Look, type PlotSpec } from './spec';

/** What the read-out is about: an entry of every series, or a point of just one. */
export interface Spot {
  index: number;
  series?: number;
}

export const legendKey = (label: string, look?: Look): HTMLElement =>
  h(
    'span',
    { class: 'key' },
    svg('svg', { ...SWATCH, 'aria-hidden': 'true' }, ...toSvg(swatch(look), themePalette())),
    label,
  );

/** The entry under a pointer, or the nearest point of a scatter. */
export function spotAt(spec: PlotSpec, frame: Frame, left: number, top: number): Spot | undefined {
  const entries = entriesOf(spec);
  if (entries > 0) {
    const index = Math.round(frame.scales.x.value(left / frame.width)) - 1;
    return index >= 0 && index < entries ? { index } : undefined;
  }
  let spot: Spot | undefined;
  let nearest = 40;
  spec.series.forEach(({ x = [], y }, series) => {
    for (let index = 0; index < y.length; index++) {
      const distance = Math.hypot(frame.left(x[index]) - left, frame.top(y[index]) - top);
      if (distance <= nearest) [nearest, spot] = [distance, { index, series }];
    }
  });
  return spot;
}

export function drawLegend(legend: HTMLElement, spec: PlotSpec): void {
  fill(legend, ...keysOf(spec).map(([label, look]) => legendKey(label, look)));
}

/** The numbers at a spot, in words. */
export function readOut(spec: PlotSpec, { index, series: only }: Spot): string {
  const { x, y, series, digits } = spec;
  const said = (axis: Axis, value: number): string => axis.name?.(value) ?? shown(value, digits);
  if (only !== undefined) {
    const one = series[only];
    const name = one.names?.[index] ?? one.label;
    return `${name}: ${x.label} ${said(x, one.x![index])} · ${y.label} ${said(y, one.y[index])}`;
  }
  const values = series
    .filter((one) => Number.isFinite(one.y[index]))
    .map((one) => `${one.label} = ${said(y, one.y[index])}`);
  return `${x.name?.(index + 1) ?? `${x.label} = ${count(index + 1)}`}: ${values.join(' · ')}`;
}
