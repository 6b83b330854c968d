import './locale';
import uPlot from 'uplot';
import { button } from '../ui/controls';
import { clamp, h, plainKey, setAttributes } from '../ui/dom';
import { exportButtons, plotPicture, xTicks } from './export';
import { type Handles, Mover } from './handles';
import { drawLegend, readOut, type Spot, spotAt } from './legend';
import { Frame, marks } from './marks';
import { onThemeChange, themePalette } from './palette';
import { fullRange, type Scales, scalesOf, type Tick } from './scale';
import { at, FONT_SIZE, paint, type Shape, textWidth } from './shapes';
import { entriesOf, type PlotSpec, type Range } from './spec';

/** How a plot by index takes part in the selection that the table and the text share. */
export interface Interaction {
  selected: number;
  select(index: number): void;
  handles?: Handles;
  /** Stands in for the read-out until there is something to read. */
  hint?: string;
}

const KEYS = 'Left and right arrows choose an entry; plus, minus and 0 zoom.';
const PADDING = { top: 6, right: 14, bottom: 24 };

/**
 * A figure with legend, read-out, zoom and keyboard access. uPlot lays out the axes, grid, cursor
 * and selection over shares from 0 to 1; the marks are ours, so that an export draws the same ones.
 */
export class Plot {
  readonly element: HTMLElement;
  private readonly title = h('span', { class: 'title' });
  private readonly legend = h('div', { class: 'legend' });
  private readonly readout = h('div', { class: 'readout', 'aria-live': 'polite' });
  private readonly xLabel = h('div', { class: 'axis-label' });
  private readonly holder = h('div', { class: 'chart' });
  private readonly unzoom = button('Reset zoom', () => this.zoomTo(undefined), 'quiet');
  private readonly chart: uPlot;
  private readonly mover: Mover;
  private readonly resizes = new ResizeObserver(() => this.draw());
  private readonly leaveTheme = onThemeChange(() => this.draw());
  private spec: PlotSpec | undefined;
  private scales: Scales | undefined;
  private interaction: Interaction | undefined;
  private zoom: Range | undefined;
  private pointed: Spot | undefined;
  private chosen = -1;
  private ticks: [Tick[], Tick[]] = [[], []];
  private inset = 40;

  constructor(private readonly height = 240) {
    const exports = exportButtons(() => plotPicture(this.spec!, this.scales!));
    const tools = h('span', { class: 'tools' }, this.unzoom, ...exports);
    const caption = h('figcaption', {}, this.title, this.legend, tools);
    this.element = h('figure', {}, caption, this.readout, this.holder, this.xLabel);
    this.holder.style.height = `${height}px`;
    this.chart = new uPlot(
      this.options(),
      [
        [0, 1],
        [0, 1],
      ],
      this.holder,
    );

    const area = this.chart.over;
    setAttributes(area, { tabindex: 0, role: 'application', 'aria-roledescription': 'plot' });
    this.mover = new Mover({
      area,
      frame: () => this.frame(),
      values: () => this.spec!.series[0].y,
      handles: () => this.interaction?.handles,
      selected: () => this.chosen,
      select: (index) => this.choose(index),
    });
    area.addEventListener('keydown', (event) => this.key(event));
    area.addEventListener('dblclick', () => this.zoomTo(undefined));
    area.addEventListener('pointerdown', () => area.focus({ preventScroll: true }));
    area.addEventListener('click', () => {
      if (this.pointed && this.pointed.series === undefined && !this.mover.dragged) {
        this.choose(this.pointed.index);
      }
    });
    this.resizes.observe(this.holder);
  }

  update(spec: PlotSpec, interaction?: Interaction): void {
    const old = this.spec;
    if (old && String(fullRange(old)) !== String(fullRange(spec))) this.zoom = undefined;
    if (this.pointed?.series !== undefined) this.pointed = undefined;
    this.spec = spec;
    this.interaction = interaction;
    this.chosen = Math.min(interaction?.selected ?? this.chosen, entriesOf(spec) - 1);
    this.draw();
  }

  dispose(): void {
    this.resizes.disconnect();
    this.leaveTheme();
    this.chart.destroy();
  }

  private options(): uPlot.Options {
    const axis = (k: 0 | 1): uPlot.Axis => ({
      stroke: () => themePalette().muted,
      font: `${FONT_SIZE - 1}px ${themePalette().font}`,
      grid: { show: k === 1, stroke: () => themePalette().grid, width: 1 },
      ticks: { show: false },
      size: () => (k === 0 ? PADDING.bottom : this.inset),
      space: 1,
      splits: () => this.ticks[k].map(({ share }) => share),
      values: () => this.ticks[k].map(({ label }) => label),
    });
    return {
      width: 400,
      height: this.height,
      padding: [PADDING.top, PADDING.right, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, range: [0, 1] }, y: { range: [0, 1] } },
      axes: [axis(0), axis(1)],
      series: [{}, { paths: () => null, points: { show: false } }],
      cursor: { y: false, points: { show: false }, drag: { x: true, setScale: false, dist: 6 } },
      hooks: {
        draw: [() => this.paint()],
        setCursor: [({ cursor }) => this.point(cursor.left ?? -1, cursor.top ?? -1)],
        setSelect: [({ select }) => this.selectRange(select.left, select.width)],
      },
    };
  }

  private frame(): Frame {
    const width = Math.max(this.chart.width - this.inset - PADDING.right, 1);
    return new Frame(this.scales!, width, this.height - PADDING.top - PADDING.bottom);
  }

  private draw(): void {
    const { spec, chart, mover } = this;
    if (!spec) return;
    this.title.textContent = spec.title;
    this.xLabel.textContent = spec.x.label;
    this.unzoom.hidden = !this.zoom;
    this.element.classList.toggle('moving', mover.held !== undefined);
    const moves = this.interaction?.handles ? ' Up and down arrows change its value.' : '';
    chart.over.setAttribute('aria-label', `${spec.title}. ${entriesOf(spec) ? KEYS : ''}${moves}`);
    drawLegend(this.legend, spec);

    const width = this.holder.clientWidth;
    const scales = (this.scales = mover.held?.scales ?? scalesOf(spec, this.zoom));
    const yTicks = scales.y.ticks(Math.floor(this.height / 36));
    this.inset = Math.ceil(Math.max(40, ...yTicks.map(({ label }) => textWidth(label) + 10)));
    this.element.parentElement?.style.setProperty('--inset', `${this.inset}px`);
    this.ticks = [xTicks(scales, width - this.inset - PADDING.right), yTicks];
    if (width > 0) chart.batch(() => chart.setSize({ width, height: this.height }));
    this.tell();
  }

  private paint(): void {
    const { spec, chosen, chart } = this;
    if (!spec || !this.scales) return;
    const frame = this.frame();
    const shapes: Shape[] = marks(spec, frame);
    if (chosen >= 0) {
      const path = `M${at(frame.left(chosen + 1), 0)}v${frame.height}`;
      shapes.unshift({ path, stroke: 'text', width: clamp(frame.pitch, 2, 16), opacity: 0.16 });
    }
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
    ctx.clip(new Path2D(`M0 0h${frame.width}v${frame.height}H0z`));
    paint(ctx, shapes, themePalette());
    ctx.restore();
    this.element.dataset.painted = String(entriesOf(spec));
  }

  private point(left: number, top: number): void {
    if (!this.spec || !this.scales) return;
    this.pointed = left < 0 ? undefined : spotAt(this.spec, this.frame(), left, top);
    this.tell();
  }

  private tell(): void {
    const { spec, chosen, pointed, mover, interaction } = this;
    const spot = (!mover.held && pointed) || (chosen >= 0 ? { index: chosen } : undefined);
    const text = spot ? readOut(spec!, spot) : (interaction?.hint ?? '');
    this.readout.classList.toggle('hint', !spot);
    if (this.readout.textContent !== text) this.readout.textContent = text;
  }

  private choose(index: number): void {
    this.chosen = index;
    this.interaction?.select(index);
    this.draw();
  }

  private selectRange(left: number, width: number): void {
    if (width === 0) return;
    const frame = this.frame();
    this.chart.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
    const [low, high] = [left, left + width].map((end) => frame.scales.x.value(end / frame.width));
    if (!this.mover.dragged) this.zoomTo([low, high]);
  }

  /** Keeps a range within the plot, and wide enough to hold something. */
  private zoomTo(range: Range | undefined): void {
    const [first, last] = fullRange(this.spec!);
    const least = entriesOf(this.spec!) > 0 ? 2 : (last - first) * 1e-6;
    const size = range ? Math.max(range[1] - range[0], least) : Infinity;
    const low = clamp(range?.[0] ?? first, first, last - size);
    this.zoom = size < last - first ? [low, low + size] : undefined;
    this.draw();
  }

  private key(event: KeyboardEvent): void {
    const { chosen, spec, scales } = this;
    if (!plainKey(event) || !spec || !scales || this.mover.held) return;
    const [low, high] = scales.x.range;
    const entries = entriesOf(spec);
    const stride = event.shiftKey ? Math.ceil((high - low) / 20) : 1;
    const centre = chosen >= 0 ? chosen + 1 : (low + high) / 2;
    const around = (middle: number, factor: number): void =>
      this.zoomTo([middle - ((high - low) * factor) / 2, middle + ((high - low) * factor) / 2]);
    const go = (target: number): void => {
      if (entries === 0) return;
      const index = clamp(target, 0, entries - 1);
      this.pointed = undefined;
      if (index + 1 < low || index + 1 > high) around(index + 1, 1);
      this.choose(index);
    };
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => go(chosen - stride),
      ArrowRight: () => go(chosen + stride),
      Home: () => go(0),
      End: () => go(entries - 1),
      '+': () => around(centre, 0.5),
      '=': () => around(centre, 0.5),
      '-': () => around(centre, 2),
      '0': () => this.zoomTo(undefined),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }
}
