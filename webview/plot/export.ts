// Pictures for a paper: on white, whatever the theme, with axes and legend included.
import { post } from '../host';
import { button } from '../ui/controls';
import { svg } from '../ui/dom';
import { Frame, marks, swatch, SWATCH } from './marks';
import { PRINT } from './palette';
import type { Scales } from './scale';
import { at, paint, type Shape, textWidth, toSvg } from './shapes';
import { keysOf, type PlotSpec } from './spec';

export interface Picture {
  title: string;
  width: number;
  height: number;
  shapes: Shape[];
  /** Shapes in a box of their own, which clips them. */
  inset?: { x: number; y: number; width: number; height: number; shapes: Shape[] };
}

/** 720 pixels at this scale print 7.2 inches wide at 300 dpi. */
const PNG_SCALE = 3;
const WIDTH = 720;

export function plotPicture(spec: PlotSpec, scales: Scales): Picture {
  const yTicks = scales.y.ticks(7);
  const left = 36 + Math.max(0, ...yTicks.map(({ label }) => textWidth(label)));
  const shapes: Shape[] = [];

  let [x, y] = [left, 10];
  for (const [text, look] of keysOf(spec)) {
    const room = SWATCH.width + 22 + textWidth(text);
    if (x + room > WIDTH && x > left) [x, y] = [left, y + 18];
    shapes.push(...swatch(look, x, y), { text, x: x + SWATCH.width + 5, y: y + 10, ink: 'text' });
    x += room;
  }

  const top = y + 24;
  const [width, height] = [WIDTH - left - 24, 320];
  const bottom = top + height;
  for (const { share, label: text } of yTicks) {
    const level = bottom - share * height;
    shapes.push({ path: `M${at(left, level)}h${width}`, stroke: 'grid' });
    shapes.push({ text, x: left - 6, y: level + 4, ink: 'text', anchor: 'end' });
  }
  for (const { share, label: text } of xTicks(scales, width)) {
    shapes.push({ path: `M${at(left + share * width, bottom)}v4`, stroke: 'text' });
    shapes.push({ text, x: left + share * width, y: bottom + 18, ink: 'text', anchor: 'middle' });
  }
  shapes.push(
    { path: `M${at(left, top)}v${height}h${width}`, stroke: 'text' },
    { text: spec.x.label, x: left + width / 2, y: bottom + 38, ink: 'text', anchor: 'middle' },
    {
      text: spec.y.label,
      x: 16,
      y: top + height / 2,
      ink: 'text',
      anchor: 'middle',
      upright: true,
    },
  );
  const inside = marks(spec, new Frame(scales, width, height));
  const inset = { x: left, y: top, width, height, shapes: inside };
  return { title: spec.title, width: WIDTH, height: bottom + 48, shapes, inset };
}

/** As many ticks as their labels leave room for. */
export function xTicks({ x }: Scales, width: number): ReturnType<typeof x.ticks> {
  const widest = Math.max(0, ...x.ticks(12).map(({ label }) => textWidth(label)));
  const ticks = x.ticks(Math.min(16, Math.floor(width / (widest + 20))));
  return ticks.filter(({ share, label }) => share * width + textWidth(label) / 2 < width + 14);
}

function svgBytes({ title, width, height, shapes, inset }: Picture): Uint8Array {
  const { shapes: inside = [], ...box } = inset ?? {};
  const root = svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg('title', {}, title),
    svg('rect', { width, height, fill: PRINT.paper }),
    ...toSvg(shapes, PRINT),
    inset && svg('svg', box, ...toSvg(inside, PRINT)),
  );
  return new TextEncoder().encode(`${new XMLSerializer().serializeToString(root)}\n`);
}

async function pngBytes({ width, height, shapes, inset }: Picture): Promise<Uint8Array> {
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: width * PNG_SCALE, height: height * PNG_SCALE });
  const context = canvas.getContext('2d')!;
  context.scale(PNG_SCALE, PNG_SCALE);
  paint(context, [{ path: `M0 0h${width}v${height}H0z`, fill: 'paper' }, ...shapes], PRINT);
  if (inset) {
    context.translate(inset.x, inset.y);
    context.clip(new Path2D(`M0 0h${inset.width}v${inset.height}H0z`));
    paint(context, inset.shapes, PRINT);
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return new Uint8Array(await blob!.arrayBuffer());
}

export function exportButtons(picture: () => Picture): HTMLElement[] {
  const save = async (format: 'svg' | 'png'): Promise<void> => {
    const bytes = format === 'svg' ? svgBytes(picture()) : await pngBytes(picture());
    post({ type: 'image', format, bytes });
  };
  return (['svg', 'png'] as const).map((format) => {
    const name = format.toUpperCase();
    return button(name, () => void save(format), 'quiet', `Save this picture as ${name}`);
  });
}
