// From a plot's description to the shapes inside its axes.
import { minMax } from '../../src/problems/point/reduce';
import { entriesIn, type Scales } from './scale';
import { at, LINE_WIDTHS, markerPath, markers, type Shape, textWidth } from './shapes';
import type { Bands, Look, PlotSpec, Rule, Series } from './spec';

/** The area inside the axes, with its origin at the top left. */
export class Frame {
  constructor(
    readonly scales: Scales,
    readonly width: number,
    readonly height: number,
  ) {}

  left(x: number): number {
    return this.scales.x.share(x) * this.width;
  }

  top(y: number): number {
    return (1 - this.scales.y.share(y)) * this.height;
  }

  /** The pixels from one entry to the next, in a plot by index. */
  get pitch(): number {
    return this.left(1) - this.left(0);
  }
}

/** Markers closer than this many pixels would merge, so a line stands for them. */
export const CROWDED = 5;

/** Of points that fall on one spot, the first is enough. */
function distinct({ x = [], y }: Series, frame: Frame): number[] {
  const taken = new Set<string>();
  const kept: number[] = [];
  for (let i = 0; i < y.length; i++) {
    const spot = `${frame.left(x[i]) >> 1} ${frame.top(y[i]) >> 1}`;
    if (!taken.has(spot) || !Number.isFinite(y[i])) kept.push(i);
    taken.add(spot);
  }
  return kept;
}

function seriesShapes(series: Series, frame: Frame): Shape[] {
  const { x, y, ink, marker } = series;
  const [from, to] = entriesIn(frame.scales.x.range);
  const end = Math.min(to + 1, y.length);
  const indices = x
    ? series.reduced
      ? Array.from(y, (_, i) => i)
      : distinct(series, frame)
    : minMax(y, Math.min(Math.max(from - 1, 0), end), end, Math.ceil(frame.width));
  const crowded = series.reduced ?? (!x && frame.pitch < CROWDED);
  const radius = (x ? indices.length > 100 : frame.pitch < 14) ? 2 : 3.5;
  const half = series.steps && !crowded ? frame.pitch / 2 : 0;
  const zero = frame.top(0);

  let [line, points, stalks, area] = ['', '', '', ''];
  let pen = 'M';
  for (const i of indices) {
    if (!Number.isFinite(y[i])) {
      pen = 'M';
      continue;
    }
    const left = frame.left(x ? x[i] : i + 1);
    const top = frame.top(y[i]);
    line += half ? `${pen}${at(left - half, top)}L${at(left + half, top)}` : pen + at(left, top);
    pen = 'L';
    if (series.area) area = `L${at(left, zero)}${area}`;
    if (crowded) continue;
    if (marker) points += markerPath(marker, left, top, radius);
    if (series.stalks) stalks += `M${at(left, zero)}L${at(left, top)}`;
  }

  const shapes: Shape[] = [];
  if (area) shapes.push({ path: `${line}${area}z`, fill: ink, opacity: 0.14 });
  if (stalks) shapes.push({ path: stalks, stroke: ink, width: 2 });
  if (crowded && marker && series.line !== 'solid') {
    shapes.push({ path: line, stroke: ink, width: 1, opacity: 0.6 });
  } else if (series.line) {
    shapes.push({ path: line, stroke: ink, dash: series.line, width: LINE_WIDTHS[series.line] });
  }
  if (marker && points) shapes.push(markers(marker, ink, points));
  return shapes;
}

function bandShape({ edges }: Bands, frame: Frame): Shape {
  let path = '';
  let reached = 0;
  for (let k = 0; k < edges.length && reached < frame.width; k += 2) {
    let left = Math.max(frame.left(edges[k]), reached);
    let right = Math.min(frame.left(edges[k + 1]), frame.width);
    if (right <= left) continue;
    // A gap tells neighbouring blocks apart, where there is room for one.
    if (right - left > 6) [left, right] = [left + 1.5, right - 1.5];
    reached = Math.max(right, left + 1);
    path += `M${at(left, 0)}L${at(reached, 0)}v${frame.height}L${at(left, frame.height)}z`;
  }
  return { path, fill: 'result', opacity: 0.12 };
}

/** Levels are labelled from the top down, each clear of the last. One out of sight gets an arrow. */
function levelShapes(rules: Rule[], frame: Frame): Shape[] {
  let free = 12;
  return rules
    .toSorted((a, b) => b.at - a.at)
    .flatMap(({ at: value, label, ink, dash }): Shape[] => {
      const top = frame.top(value);
      const arrow = top < 0 ? ' ↑' : top > frame.height ? ' ↓' : '';
      const wanted = Math.min(top, frame.height) - 5;
      const y = wanted >= free ? wanted : Math.max(free, top + 14);
      free = y + 14;
      const line: Shape = { path: `M${at(0, top)}h${frame.width}`, stroke: ink, dash };
      return [line, { text: label + arrow, x: 4, y, ink }];
    });
}

function uprightShapes({ at: value, label: text, ink, dash }: Rule, frame: Frame): Shape[] {
  const x = frame.left(value);
  if (!(x >= 0 && x <= frame.width)) return [];
  const anchor = x + textWidth(text) + 8 > frame.width && x > frame.width / 2 ? 'end' : 'start';
  return [
    { path: `M${at(x, 0)}v${frame.height}`, stroke: ink, dash },
    { text, x: x + (anchor === 'end' ? -5 : 5), y: 14, ink, anchor },
  ];
}

export function marks({ series, rules = [], bands, y }: PlotSpec, frame: Frame): Shape[] {
  const ruled = [
    ...levelShapes(
      rules.filter(({ axis }) => axis === 'y'),
      frame,
    ),
    ...rules.flatMap((rule) => (rule.axis === 'x' ? uprightShapes(rule, frame) : [])),
  ];
  const zero: Shape = {
    path: `M${at(0, frame.top(0))}h${frame.width}`,
    stroke: 'muted',
    opacity: 0.6,
  };
  // A fit is the answer, so it lies on top.
  const ordered = series.toSorted((a, b) => Number(a.steps ?? 0) - Number(b.steps ?? 0));
  return [
    ...(bands ? [bandShape(bands, frame)] : []),
    ...(y.log ? [] : [zero]),
    ...ruled.filter((shape) => 'path' in shape),
    ...ordered.flatMap((one) => seriesShapes(one, frame)),
    ...ruled.filter((shape) => 'text' in shape),
  ];
}

export const SWATCH = { width: 22, height: 12 };

/** A look in miniature, for a legend; without one, a band. */
export function swatch(look: Look | undefined, x = 0, y = 0): Shape[] {
  const { width, height } = SWATCH;
  const box = `M${at(x, y)}h${width}v${height}h${-width}z`;
  if (!look) return [{ path: box, fill: 'result', opacity: 0.2 }];
  const { ink, line, marker, area } = look;
  const middle = y + height / 2;
  const shapes: Shape[] = area ? [{ path: box, fill: ink, opacity: 0.2 }] : [];
  if (line)
    shapes.push({
      path: `M${at(x, middle)}h${width}`,
      stroke: ink,
      dash: line,
      width: LINE_WIDTHS[line],
    });
  if (marker) shapes.push(markers(marker, ink, markerPath(marker, x + width / 2, middle, 3.5)));
  return shapes;
}
