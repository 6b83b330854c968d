// A plot as plain data. The same description is drawn in the view and exported.
import { formatNumber } from '../../src/read/digits';

export type Ink = 'text' | 'muted' | 'grid' | 'input' | 'result' | 'dual' | 'third';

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
  /** What a symbol stands for, in a word or two. The legend puts it before the label. */
  role?: string;
  /** A sentence for the legend's tooltip. */
  help?: string;
  /** Left out until the reader asks for it in the legend. */
  hidden?: boolean;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  /** By default 1, 2, 3 and so on. */
  x?: ArrayLike<number>;
  /** Its points are a min-max reduction already, to be drawn as a crowded series would be. */
  reduced?: boolean;
  /** Its look in the legend, if that differs; null keeps it out. */
  key?: Look | null;
  /** A name for each point, for the read-out, and written beside it where there is room. */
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
  help?: string;
  /** Pairs of x values, in order: from, to, from, to. */
  edges: ArrayLike<number>;
}

export interface Axis {
  label?: string;
  /** By default, what the series and rules need. */
  range?: Range;
  log?: boolean;
  /** Ticks at whole numbers only, as in every plot by index. */
  whole?: boolean;
  /** Where ticks stand, if round numbers will not do. */
  ticks?: (range: Range, most: number) => number[] | undefined;
  /** Words for a value, in ticks and in the read-out. */
  name?: (value: number) => string;
}

export type Range = readonly [low: number, high: number];

export interface PlotSpec {
  title: string;
  /** A sentence for the title's tooltip. */
  help?: string;
  x: Axis;
  y: Axis;
  series: Series[];
  rules?: Rule[];
  bands?: Bands;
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

/** An item of a legend. Bands have no look of their own. */
export type Key = Pick<Series, 'label' | 'help' | 'hidden'> & { text: string; look?: Look };

export const visibleSeries = ({ series }: PlotSpec): Series[] =>
  series.filter(({ hidden }) => !hidden);

/** The blocks of more than one entry, given where each block starts and the last one ends. */
export function pooledBands(blocks: ArrayLike<number>, entries: number): Bands | undefined {
  const edges: number[] = [];
  for (let k = 0; k + 1 < blocks.length; k++) {
    if (blocks[k + 1] - blocks[k] < 2) continue;
    edges.push(blocks[k] + 0.5, Math.min(blocks[k + 1], entries) + 0.5);
  }
  const help = 'Entries that share one level, since the order would break between them.';
  return edges.length > 0 ? { label: 'pooled', help, edges } : undefined;
}

/** A level across a plot, labelled with its value. */
export function level(name: string, at: number, ink: Ink, digits: number): Rule {
  return { axis: 'y', at, label: `${name} = ${formatNumber(at, digits)}`, ink, dash: 'dashed' };
}
