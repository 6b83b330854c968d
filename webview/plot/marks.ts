// From a plot's description to the shapes inside its axes.
import { minMax } from '../../src/problems/point/reduce';
import { around, boxOf, fitted, Labels, type Pixel, type Place } from './labels';
import { clamp, entriesIn, type Scales } from './scale';
import { at, LINE_WIDTHS, markerPath, markers, type Outline, type Shape } from './shapes';
import {
  type Bands,
  type Key,
  type Look,
  type PlotSpec,
  type Rule,
  type Series,
  visibleSeries,
} from './spec';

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

const isCrowded = ({ reduced, x }: Series, frame: Frame): boolean =>
  reduced ?? (!x && frame.pitch < CROWDED);

/** Many bands among crowded entries would be a bar code, so they wait for a zoom. */
function bandsOf({ bands, series }: PlotSpec, frame: Frame): Bands | undefined {
  return bands && bands.edges.length > 12 && isCrowded(series[0], frame) ? undefined : bands;
}

/** The legend, which shows each series as it is drawn at this size. */
export function keysOf(spec: PlotSpec, frame: Frame): Key[] {
  const keys = spec.series
    .filter(({ key }) => key !== null)
    .map((one): Key => {
      const { label, role, help, hidden, ink, marker, line } = one;
      const merged = marker && isCrowded(one, frame);
      const look = merged ? ({ ink, line: line === 'solid' ? line : 'thin' } as const) : one;
      return {
        label,
        help,
        hidden,
        text: role ? `${role} ${label}` : label,
        look: one.key ?? look,
      };
    });
  const bands = bandsOf(spec, frame);
  return bands ? [...keys, { label: bands.label, text: bands.label, help: bands.help }] : keys;
}

/** A scatter of more points than this is drawn as a cloud. */
const CLOUD = 3000;
/** Labels name the points of a series up to this many, and avoid as many of them. */
const FEW = 200;

/** Fills each cell of two pixels square that holds a point, so the cost is bounded by the area. */
function cloud({ x = [], y, ink }: Series, frame: Frame): Shape {
  const columns = Math.ceil(frame.width / 2) + 1;
  const cells = new Uint8Array(columns * Math.ceil(frame.height / 2));
  for (let i = 0; i < y.length; i++) {
    const [left, top] = [frame.left(x[i]), frame.top(y[i])];
    if (left >= 0 && left < frame.width && top >= 0) cells[(top >> 1) * columns + (left >> 1)] = 1;
  }
  let path = '';
  for (let from = cells.indexOf(1), to; from >= 0; from = cells.indexOf(1, to)) {
    to = cells.indexOf(0, from);
    path += `M${2 * (from % columns)} ${2 * Math.floor(from / columns) + 1}h${2 * (to - from)}`;
  }
  return { path, stroke: ink, width: 2, opacity: 0.4 };
}

/** The points that are worth drawing. */
function indicesOf({ x, y, reduced }: Series, frame: Frame): number[] {
  if (!x) {
    const [from, to] = entriesIn(frame.scales.x.range);
    const end = Math.min(to + 1, y.length);
    return minMax(y, clamp(from - 1, 0, end), end, Math.ceil(frame.width));
  }
  const kept: number[] = [];
  for (let i = 0, left = NaN, top = NaN; i < y.length; i++) {
    const [across, down] = [clamp(frame.left(x[i]), -1e4, 1e4), frame.top(y[i])];
    if (!reduced && Math.abs(across - left) + Math.abs(down - top) < 0.5) continue;
    [left, top] = [across, down];
    kept.push(i);
  }
  return kept;
}

function seriesShapes(series: Series, frame: Frame, labels: Labels): Shape[] {
  const { x, y, ink, marker } = series;
  if (x && !series.line && !series.reduced && y.length > CLOUD) return [cloud(series, frame)];
  const indices = indicesOf(series, frame);
  const crowded = isCrowded(series, frame);
  const stride = Math.ceil(indices.length / FEW);
  const radius = (x ? indices.length > 100 : frame.pitch < 14) ? 2 : 3.5;
  const half = series.steps && !x && !crowded ? frame.pitch / 2 : 0;
  const zero = frame.top(0);

  let [line, points, stalks, area] = ['', '', '', ''];
  let before: Pixel | undefined;
  for (const [k, i] of indices.entries()) {
    if (!Number.isFinite(y[i])) {
      before = undefined;
      continue;
    }
    const left = frame.left(x ? x[i] : i + 1);
    const top = frame.top(y[i]);
    const pen = before ? 'L' : 'M';
    line += half ? `${pen}${at(left - half, top)}L${at(left + half, top)}` : pen + at(left, top);
    if (series.area) area = `L${at(left + half, zero)}L${at(left - half, zero)}${area}`;
    if (k % stride === 0) labels.avoid(left, top, Math.max(half, 6));
    if (series.line && !half && before && stride === 1) labels.avoidLine(before, [left, top]);
    before = [left, top];
    if (crowded) continue;
    if (marker) points += markerPath(marker, left, top, radius);
    if (series.stalks) stalks += `M${at(left, zero)}L${at(left, top)}`;
  }

  const shapes: Shape[] = [];
  if (area) shapes.push({ path: `${line}${area}z`, fill: ink, opacity: 0.14 });
  if (stalks) shapes.push({ path: stalks, stroke: ink, width: frame.pitch < 14 ? 1 : 2 });
  if (crowded && marker && series.line !== 'solid') {
    shapes.push({ path: line, stroke: ink, width: 1, opacity: ink === 'result' ? 1 : 0.35 });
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
  return { path, fill: 'result', opacity: 0.11 };
}

/** A rule's line. Its label goes where there is room; a level out of sight gets an arrow. */
function ruleShape(rule: Rule, frame: Frame, labels: Labels): Shape {
  const { axis, at: value, ink, dash } = rule;
  const { width, height } = frame;
  if (axis === 'x') {
    const x = frame.left(value);
    const places = [14, 30, 46].flatMap((y) => around(x, y - 4).slice(0, 2));
    labels.place(fitted(rule.label, Math.max(x, width - x) - 10), ink, places);
    return { path: `M${at(x, 0)}v${height}`, stroke: ink, dash };
  }
  const top = frame.top(value);
  const arrow = top < 0 ? ' ↑' : top > height ? ' ↓' : '';
  const beside = (x: number, anchor: Place['anchor']): Place[] =>
    [-5, 14].map((down) => ({ x, y: clamp(top, 0, height) + down, anchor }));
  const places = [beside(4, 'start'), beside(width - 4, 'end'), beside(width / 2, 'middle')];
  labels.place(rule.label + arrow, ink, places.flat());
  return { path: `M${at(0, top)}h${width}`, stroke: ink, dash };
}

/** Writes the names of a series' points. Gives the lines to those that had to stand further off. */
function nameShape({ names = [], x, y }: Series, frame: Frame, labels: Labels): Outline {
  const leaders = (x && names.length <= FEW ? names : []).map((name, i) => {
    const [left, top] = [frame.left(x![i]), frame.top(y[i])];
    const label = labels.place(
      fitted(name, 110),
      'muted',
      [9, 24].flatMap((gap) => around(left, top, gap)),
    );
    if (!label) return '';
    const box = boxOf(label);
    const end = [
      clamp(left, box.x - 2, box.x + box.width + 2),
      clamp(top, box.y, box.y + box.height),
    ];
    return Math.hypot(end[0] - left, end[1] - top) > 14
      ? `M${at(left, top)}L${at(end[0], end[1])}`
      : '';
  });
  return { path: leaders.join(''), stroke: 'muted', opacity: 0.6 };
}

export function marks(spec: PlotSpec, frame: Frame): Shape[] {
  const { rules = [] } = spec;
  const bands = bandsOf(spec, frame);
  const labels = new Labels(frame);
  // The dual part lies lowest, and a fit on top, since it is the answer.
  const depth = ({ steps, ink }: Series): number => (steps ? 1 : ink === 'dual' ? -1 : 0);
  const series = visibleSeries(spec).toSorted((a, b) => depth(a) - depth(b));
  const drawn = series.flatMap((one) => seriesShapes(one, frame, labels));
  const ruled = rules.toSorted((a, b) => b.at - a.at).map((rule) => ruleShape(rule, frame, labels));
  const leaders = series.map((one) => nameShape(one, frame, labels));
  const zero = `M${at(0, frame.top(0))}h${frame.width}`;
  return [
    ...(bands ? [bandShape(bands, frame)] : []),
    ...(spec.y.log ? [] : [{ path: zero, stroke: 'muted', opacity: 0.5 } as const]),
    ...ruled,
    ...leaders.filter(({ path }) => path),
    ...drawn,
    ...labels.placed,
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
