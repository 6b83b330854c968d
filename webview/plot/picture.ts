// A whole plot, axes and all, as shapes. The page and the exports draw the same picture.
import { boxOf, fitted, textWidth } from './labels';
import { Frame, keysOf, marks, swatch, SWATCH } from './marks';
import { clamp, type Scale, type Scales } from './scale';
import { at, type Box, type Label, type Picture, type Shape } from './shapes';
import type { PlotSpec } from './spec';

export interface PlotPicture extends Picture {
  inset: Box & { shapes: Shape[] };
  frame: Frame;
}

const RIGHT = 8;

/** As many ticks as their labels leave room for. Those at the ends are nudged into the picture. */
function xLabels(scale: Scale, named: boolean, area: Box, width: number): Label[] {
  for (let most = Math.min(16, Math.floor(area.width / 26)); ; most--) {
    const labels = scale.ticks(most).map(({ share, label }): Label => {
      const text = fitted(label, named ? 120 : width / 2);
      const half = textWidth(text) / 2;
      const x = clamp(area.x + share * area.width, half, width - half);
      return { text, x, y: area.y + area.height + 16, ink: 'muted', anchor: 'middle' };
    });
    const boxes = labels.map(boxOf);
    const gap = named ? 8 : 16;
    const apart = (_: Label, k: number): boolean =>
      k === 0 || boxes[k].x > boxes[k - 1].x + boxes[k - 1].width + gap;
    if (most <= 2 || labels.every(apart)) return labels.filter(apart);
  }
}

export function plotPicture(
  spec: PlotSpec,
  scales: Scales,
  { width, height }: Pick<Box, 'width' | 'height'>,
  top = 8,
): PlotPicture {
  const tall = Math.max(height - top - (spec.x.label ? 38 : 22), 1);
  const yTicks = scales.y.ticks(Math.min(8, Math.floor(tall / 32)));
  const widest = Math.max(16, ...yTicks.map(({ label }) => textWidth(label)));
  const left = Math.ceil(widest + (spec.y.label ? 28 : 8));
  const area = { x: left, y: top, width: Math.max(width - left - RIGHT, 1), height: tall };
  const shapes = yTicks.flatMap(({ share, label: text }): Shape[] => {
    const y = Math.round(top + (1 - share) * tall) + 0.5;
    return [
      { path: `M${at(left, y)}h${area.width}`, stroke: 'grid' },
      { text, x: left - 6, y: y + 4, ink: 'muted', anchor: 'end' },
    ];
  });
  shapes.push(
    { path: `M${at(left, top + tall + 0.5)}h${area.width}`, stroke: 'grid' },
    ...xLabels(scales.x, spec.x.name !== undefined, area, width),
  );
  const title = { ink: 'muted', anchor: 'middle' } as const;
  if (spec.x.label) {
    const text = fitted(spec.x.label, area.width);
    shapes.push({ ...title, text, x: left + area.width / 2, y: height - 5 });
  }
  if (spec.y.label) {
    const text = fitted(spec.y.label, tall);
    shapes.push({ ...title, text, x: 13, y: top + tall / 2, upright: true });
  }
  const frame = new Frame(scales, area.width, tall);
  return { width, height, shapes, frame, inset: { ...area, shapes: marks(spec, frame) } };
}

const PRINT_WIDTH = 720;

/** A picture for a paper, where the legend has to be part of it. */
export function printedPicture(spec: PlotSpec, scales: Scales): Picture {
  const legend: Shape[] = [];
  const { frame } = plotPicture(spec, scales, { width: PRINT_WIDTH, height: 384 });
  let [x, y] = [8, 8];
  for (const { text, look } of keysOf(spec, frame).filter(({ hidden }) => !hidden)) {
    const room = SWATCH.width + 20 + textWidth(text);
    if (x + room > PRINT_WIDTH && x > 8) [x, y] = [8, y + 18];
    legend.push(...swatch(look, x, y), { text, x: x + SWATCH.width + 5, y: y + 10, ink: 'text' });
    x += room;
  }
  const picture = plotPicture(spec, scales, { width: PRINT_WIDTH, height: y + 384 }, y + 24);
  return { ...picture, shapes: [...legend, ...picture.shapes] };
}
