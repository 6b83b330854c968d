// A plot as plain data. The same description is drawn in the view and exported.

export type Ink = 'text' | 'muted' | 'grid' | 'paper' | 'input' | 'result' | 'dual' | 'third';

export type Marker = 'ring' | 'dot' | 'square' | 'diamond' | 'triangle';

export type Dash = 'solid' | 'thin' | 'dashed' | 'dotted';

export interface Look {
  ink: Ink;
  marker?: Marker;
  line?: Dash;
  /** Level across each entry, as befits a fit that is constant on blocks. */
  steps?: boolean;
  /** A stalk from zero to each point. */
  stalks?: boolean;
  /** Shaded down to zero. */
  area?: boolean;
}

export interface Series extends Look {
  label: string;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  /** By default 1, 2, 3 and so on. */
  x?: ArrayLike<number>;
  /** Its points are a min-max reduction already, to be drawn as a crowded series would be. */
  reduced?: boolean;
  /** Its look in the legend, if that differs; null keeps it out. */
  key?: Look | null;
  /** A name for each point, shown in the read-out. */
  names?: readonly string[];
}

/** A labelled line across the plot, at a value of one axis. */
export interface Rule {
  axis: 'x' | 'y';
  at: number;
  label: string;
  ink: Ink;
  dash: Dash;
}

export interface Bands {
  label: string;
  /** Pairs of x values, in order: from, to, from, to. */
  edges: ArrayLike<number>;
}

export interface Axis {
  label: string;
  /** By default, what the series and rules need. */
  range?: Range;
  log?: boolean;
  /** Ticks at whole numbers only, as in every plot by index. */
  whole?: boolean;
  /** Words for a value, in ticks and in the read-out. */
  name?: (value: number) => string;
}

export type Range = readonly [low: number, high: number];

export interface PlotSpec {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  rules?: Rule[];
  bands?: Bands;
  digits: number;
}

/** The looks of the paper's vectors, the same in every plot. */
export const LOOKS = {
  input: { ink: 'input', marker: 'ring' },
  fit: { ink: 'result', marker: 'square', line: 'solid', steps: true },
  result: { ink: 'result', marker: 'square', stalks: true },
  dual: { ink: 'dual', marker: 'diamond', line: 'dotted' },
} satisfies Record<string, Look>;

/** The number of entries of a plot by index, or 0 if its series bring their own x. */
export const entriesOf = ({ series }: PlotSpec): number =>
  series.some(({ x }) => x) ? 0 : Math.max(0, ...series.map(({ y }) => y.length));

/** What a legend lists. Bands have no look of their own. */
export function keysOf({ series, bands }: PlotSpec): [label: string, look?: Look][] {
  const listed = series.filter(({ key }) => key !== null);
  const keys = listed.map((one): [string, Look?] => [one.label, one.key ?? one]);
  return bands ? [...keys, [bands.label]] : keys;
}

/** The blocks of more than one entry, given where each block starts and the last one ends. */
export function pooledBands(blocks: ArrayLike<number>, entries: number): Bands | undefined {
  const edges: number[] = [];
  for (let k = 0; k + 1 < blocks.length; k++) {
    if (blocks[k + 1] - blocks[k] < 2) continue;
    edges.push(blocks[k] + 0.5, Math.min(blocks[k + 1], entries) + 0.5);
  }
  return edges.length > 0 ? { label: 'pooled', edges } : undefined;
}
