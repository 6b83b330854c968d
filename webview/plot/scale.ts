import { count, formatNumber } from '../../src/read/digits';
import { type Axis, entriesOf, type PlotSpec, type Range, visibleSeries } from './spec';

export interface Tick {
  /** From 0 at the low end of the axis to 1 at the high end. */
  share: number;
  label: string;
}

/** Below this, differences of doubles have too few digits to place a point by. */
const FINEST = 1e-320;

/** Maps values to shares of an axis, over the whole range of doubles. */
export class Scale {
  private readonly low: number;
  private readonly span: number;
  /** Halving keeps a span finite; it would blur subnormal numbers, so only huge ones get it. */
  private readonly shrink: number;

  constructor(
    readonly range: Range,
    private readonly axis: Axis,
    private readonly whole = false,
  ) {
    const [low, high] = axis.log ? range.map(Math.log10) : range;
    this.shrink = Number.isFinite(high - low) ? 1 : 0.5;
    this.low = low * this.shrink;
    this.span = high * this.shrink - this.low;
  }

  share(value: number): number {
    const linear = this.axis.log ? Math.log10(Math.max(value, this.range[0])) : value;
    return (linear * this.shrink - this.low) / this.span;
  }

  value(share: number): number {
    const linear = (this.low + share * this.span) / this.shrink;
    return this.axis.log ? 10 ** linear : linear;
  }

  /** The power of ten that is just coarser than one of so many parts of the axis. */
  power(parts: number): number {
    return Math.ceil(Math.log10(this.span) - Math.log10(parts * this.shrink));
  }

  ticks(most: number): Tick[] {
    const { axis, range, whole } = this;
    const own = axis.ticks?.(range, most);
    if (own) return own.map((value) => this.tick(value));
    const decades = axis.log && this.span >= 2;
    if (axis.log && !decades) {
      const ticks = new Scale(range, { ...axis, log: false }).values(most);
      return ticks.map((value) => this.tick(value));
    }
    return this.values(most, whole || decades).map((value) =>
      this.tick(decades ? Number(`1e${value}`) : value),
    );
  }

  private tick(value: number): Tick {
    const plain = this.whole ? count(value) : formatNumber(value, 15);
    const short = plain.length > 6 && !this.whole ? value.toExponential().replace('+', '') : plain;
    const label = short.length < plain.length ? short.replaceAll('-', '−') : plain;
    return { share: this.share(value), label: this.axis.name?.(value) ?? label };
  }

  /** Round numbers, made from text so that they are exactly what they read as. */
  private values(most: number, whole = false): number[] {
    const parts = Math.max(most, 2);
    const power = Math.max(this.power(parts) - 1, whole ? 0 : -322);
    const [from, to] = [this.low, this.low + this.span].map(
      (end) => end / Number(`1e${power}`) / this.shrink,
    );
    const stride = [1, 2, 5].find((size) => (to - from) / size <= parts) ?? 10;
    const first = Math.ceil(from / stride);
    const length = Math.max(0, Math.min(Math.floor(to / stride) - first + 1, parts + 1));
    const values = Array.from({ length }, (_, k) => Number(`${(first + k) * stride}e${power}`));
    return values.filter(Number.isFinite);
  }
}

/** A multiple of 10^power, spelt as briefly as that suggests. */
export function rounded(value: number, power: number): number {
  const near = Number(`${Math.round(value / Number(`1e${power}`))}e${power}`);
  return Number.isFinite(near) ? near + 0 : value;
}

function extent(lists: ArrayLike<number>[], log: boolean, from = 0, to = Infinity): Range {
  const least = log ? 0 : -Infinity;
  let low = Infinity;
  let high = -Infinity;
  for (const values of lists) {
    for (let i = from, end = Math.min(to, values.length); i < end; i++) {
      const value = values[i];
      if (value < low && value > least) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return [low, high];
}

function padded([low, high]: Range, log: boolean): Range {
  if (!(low <= high)) return log ? [0.1, 10] : [-1, 1];
  if (log) {
    const margin = high > low ? 10 ** (0.07 * (Math.log10(high) - Math.log10(low))) : 10;
    return [Math.max(low / margin, Number.MIN_VALUE), Math.min(high * margin, Number.MAX_VALUE)];
  }
  const size = Math.max(-low, high);
  const spread = high * 0.08 - low * 0.08;
  const margin = Math.max(low < high ? Math.max(spread, size * 1e-13) : size / 2 || 1, FINEST);
  return [Math.max(low - margin, -Number.MAX_VALUE), Math.min(high + margin, Number.MAX_VALUE)];
}

const ruled = ({ rules = [] }: PlotSpec, axis: 'x' | 'y'): number[] =>
  rules.filter((rule) => rule.axis === axis).map(({ at }) => at);

export function fullRange(spec: PlotSpec): Range {
  const entries = entriesOf(spec);
  if (spec.x.range) return spec.x.range;
  if (entries > 0) return [0.5, entries + 0.5];
  return padded(
    extent([...visibleSeries(spec).map(({ x = [] }) => x), ruled(spec, 'x')], false),
    false,
  );
}

/** The entries, from 0 and half-open, that lie in a range of a plot by index. */
export const entriesIn = ([low, high]: Range): Range => [
  Math.max(0, Math.ceil(low) - 1),
  Math.floor(high),
];

export interface Scales {
  x: Scale;
  y: Scale;
}

/** A zoomed plot by index fits its y axis to the entries in sight. */
export function scalesOf(spec: PlotSpec, zoom?: Range): Scales {
  const indexed = entriesOf(spec) > 0;
  const log = spec.y.log ?? false;
  const lists = visibleSeries(spec).map(({ y }) => y);
  const found = extent(lists, log, ...(indexed && zoom ? entriesIn(zoom) : []));
  const base = visibleSeries(spec).some(({ stalks, area }) => stalks || area) ? [0] : [];
  // A far-off level would flatten the data, so it is only named at the edge.
  const reach = 1.5 * (found[1] - found[0]) || Infinity;
  const near = ruled(spec, 'y').filter((at) => at > found[0] - reach && at < found[1] + reach);
  const all = zoom ? found : extent([found, near, base], log);
  return {
    x: new Scale(zoom ?? fullRange(spec), spec.x, indexed || spec.x.whole),
    y: new Scale(spec.y.range ?? padded(all, log), spec.y),
  };
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** A range kept within the plot, and wide enough to hold something. Undefined for all of it. */
export function zoomedTo(spec: PlotSpec, [from, to]: Range): Range | undefined {
  const [first, last] = fullRange(spec);
  const size = Math.max(to - from, entriesOf(spec) > 0 ? 2 : (last - first) * 1e-6);
  const low = clamp(from, first, last - size);
  return size < last - first ? [low, low + size] : undefined;
}
