// What every picture is made of.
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

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Picture {
  width: number;
  height: number;
  shapes: Shape[];
  /** Shapes in a box of their own, which clips them. */
  inset?: Box & { shapes: Shape[] };
}

export const DASHES: Record<Dash, number[]> = {
  solid: [],
  thin: [],
  dashed: [6, 4],
  dotted: [1.5, 3],
};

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

/** The attributes of a shape's SVG element, on the page and in a file alike. */
export function attributesOf(
  shape: Shape,
  colour: (ink: Ink) => string,
): Record<string, string | number | undefined> {
  if ('text' in shape) {
    return {
      transform: `translate(${at(shape.x, shape.y)})${shape.upright ? ' rotate(-90)' : ''}`,
      fill: colour(shape.ink),
      'text-anchor': shape.anchor,
    };
  }
  return {
    d: shape.path,
    fill: shape.fill ? colour(shape.fill) : 'none',
    stroke: shape.stroke && colour(shape.stroke),
    'stroke-width': shape.width,
    'stroke-dasharray': DASHES[shape.dash ?? 'solid'].join(' ') || undefined,
    opacity: shape.opacity,
  };
}
