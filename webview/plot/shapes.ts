// What every picture is made of, and the two ways to show it: on a canvas and as SVG.
import { svg } from '../ui/dom';
import type { Palette } from './palette';
import type { Dash, Ink, Marker } from './spec';

export interface Outline {
  /** In the syntax of SVG, which a canvas reads too. */
  path: string;
  stroke?: Ink;
  fill?: Ink;
  width?: number;
  dash?: Dash;
  opacity?: number;
}

export interface Label {
  text: string;
  x: number;
  y: number;
  ink: Ink;
  anchor?: 'start' | 'middle' | 'end';
  upright?: boolean;
}

export type Shape = Outline | Label;

export const LINE_WIDTHS: Record<Dash, number> = { solid: 2, thin: 1, dashed: 1.5, dotted: 1.5 };

export const FONT_SIZE = 12;

/** Near enough to lay labels out without a font at hand. */
export const textWidth = (text: string): number => text.length * FONT_SIZE * 0.6;

const DASHES: Record<Dash, number[]> = { solid: [], thin: [], dashed: [6, 4], dotted: [1.5, 3] };

/** A point of a path. Far-off points are drawn in, as a canvas drops a path that has any. */
export function at(x: number, y: number): string {
  const tidy = (value: number): number =>
    Math.round(Math.max(-1e6, Math.min(1e6, value)) * 10) / 10;
  return `${tidy(x)} ${tidy(y)}`;
}

const circle = (x: number, y: number, r: number): string =>
  `M${at(x - r, y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

export function markerPath(marker: Marker, x: number, y: number, r: number): string {
  switch (marker) {
    case 'ring':
      return circle(x, y, r + 1.5);
    case 'dot':
      return circle(x, y, 2.5);
    case 'square':
      return `M${at(x - r + 0.5, y - r + 0.5)}h${2 * r - 1}v${2 * r - 1}h${1 - 2 * r}z`;
    case 'diamond':
      return `M${at(x, y - r - 0.5)}L${at(x + r + 0.5, y)}L${at(x, y + r + 0.5)}L${at(x - r - 0.5, y)}z`;
    case 'triangle':
      return `M${at(x, y - r - 1)}L${at(x + r + 0.5, y + r)}L${at(x - r - 0.5, y + r)}z`;
  }
}

export const markers = (marker: Marker, ink: Ink, path: string): Outline =>
  marker === 'ring' ? { path, stroke: ink, width: 1.5 } : { path, fill: ink };

export function paint(context: CanvasRenderingContext2D, shapes: Shape[], palette: Palette): void {
  context.font = `${FONT_SIZE}px ${palette.font}`;
  context.textBaseline = 'alphabetic';
  for (const shape of shapes) {
    context.save();
    if ('text' in shape) {
      context.translate(shape.x, shape.y);
      if (shape.upright) context.rotate(-Math.PI / 2);
      context.textAlign = shape.anchor === 'middle' ? 'center' : (shape.anchor ?? 'start');
      // A rim in the colour of the page keeps a label legible over lines.
      Object.assign(context, { strokeStyle: palette.paper, lineWidth: 3, lineJoin: 'round' });
      context.strokeText(shape.text, 0, 0);
      context.fillStyle = palette[shape.ink];
      context.fillText(shape.text, 0, 0);
    } else {
      const path = new Path2D(shape.path);
      context.globalAlpha = shape.opacity ?? 1;
      if (shape.fill) {
        context.fillStyle = palette[shape.fill];
        context.fill(path);
      }
      if (shape.stroke) {
        context.setLineDash(DASHES[shape.dash ?? 'solid']);
        context.strokeStyle = palette[shape.stroke];
        context.lineWidth = shape.width ?? 1;
        context.lineJoin = 'bevel';
        context.stroke(path);
      }
    }
    context.restore();
  }
}

export function toSvg(shapes: Shape[], palette: Palette): SVGElement[] {
  return shapes.map((shape) => {
    if ('text' in shape) {
      const attributes = {
        transform: `translate(${at(shape.x, shape.y)})${shape.upright ? ' rotate(-90)' : ''}`,
        fill: palette[shape.ink],
        'font-family': palette.font,
        'font-size': FONT_SIZE,
        'text-anchor': shape.anchor,
      };
      // XML has no way to write a control character.
      return svg('text', attributes, shape.text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '));
    }
    return svg('path', {
      d: shape.path,
      fill: shape.fill ? palette[shape.fill] : 'none',
      stroke: shape.stroke && palette[shape.stroke],
      'stroke-width': shape.width,
      'stroke-linejoin': shape.stroke && 'bevel',
      'stroke-dasharray': DASHES[shape.dash ?? 'solid'].join(' ') || undefined,
      opacity: shape.opacity,
    });
  });
}
