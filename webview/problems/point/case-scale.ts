// For a fixed z the case depends on ‖w‖ alone: this draws that axis and slides along it.
import { type Explanation, project, type Projection } from '../../../src/cone';
import { shown, shownVector } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { rounded } from '../../plot/scale';
import type { PlotSpec, Series } from '../../plot/spec';
import { fill, h, note, type Pane } from '../../ui/dom';
import { Slider } from '../../ui/slider';
import { caseFormulas } from './formulas';
import type { Scene } from './scene';

const SAMPLES = 40;
const NOTCHES = 400;

/** The one positive threshold, if there is one, and the case that holds up to it. */
function thresholdOf({ conditions: [first, second] }: Explanation): { at: number; below: number } {
  return first.left > second.left ? { at: first.left, below: 1 } : { at: second.left, below: 2 };
}

/** ‖u‖ as a function of ‖w‖. It is straight up to the threshold, so samples start there. */
function curveOf(z: Float64Array, from: number, to: number): Series {
  const x = [
    0,
    ...Array.from({ length: SAMPLES + 1 }, (_, k) => from + (to - from) * (k / SAMPLES)),
  ];
  let out: Projection | undefined;
  const y = x.map((normW) => (out = project(z, [normW], { out })).u[0]);
  return { label: '‖u‖', x, y, ink: 'result', line: 'solid' };
}

const same = (a: Float64Array, b: Float64Array): boolean =>
  a === b || (a.length === b.length && a.every((value, i) => value === b[i]));

export class CaseScalePane implements Pane<Scene> {
  readonly element: HTMLElement;
  private readonly plot = new Plot(210);
  private readonly slider = new Slider('‖w‖', {
    input: (notch) => this.slide(notch),
    commit: () => this.settle(this.scene.editable),
    cancel: () => this.settle(false),
  });
  private readonly story = note();
  private readonly formulas = h('div', { class: 'formulas' });
  private scene!: Scene;
  private axis: { z: Float64Array; end: number; curve: Series } | undefined;
  /** w/‖w‖ as it last was, which survives a slide to zero. */
  private direction: Float64Array = new Float64Array(0);
  private sliding = false;

  constructor() {
    const track = h('div', { class: 'under-axis' }, this.slider.element);
    const parts = [this.plot.element, track, this.story, this.formulas];
    this.element = h('div', { class: 'stack' }, ...parts);
  }

  update(scene: Scene): void {
    this.scene = scene;
    const { digits } = scene;
    const { z, w, explanation } = scene.projected;
    const { normW, normU, q, f } = explanation;
    const threshold = thresholdOf(explanation);
    if (!this.sliding && (normW > 0 || this.direction.length !== q)) {
      this.direction = w.map((entry, j) => (normW > 0 ? entry / normW : Number(j === 0)));
    }
    if (!this.axis || !same(this.axis.z, z) || (normW > this.axis.end && !this.sliding)) {
      const size = Math.max(threshold.at, normW) || Math.abs(z[0]) || 1;
      const end = Math.min(Math.max(2 * size, 1e-300), Number.MAX_VALUE);
      this.axis = { z, end, curve: curveOf(z, Math.min(threshold.at, end), end) };
    }

    const { end, curve } = this.axis;
    const at = shown(threshold.at, digits);
    const split = threshold.at > 0;
    const label = `case ${threshold.below} up to ${at}, then case 3`;
    const spec: PlotSpec = {
      title: 'What is left of ‖w‖',
      x: { label: '‖w‖', range: [0, end] },
      y: { label: '‖u‖' },
      series: [curve, { label: 'this point', x: [normW], y: [normU], ink: 'text', marker: 'ring' }],
      rules: split ? [{ axis: 'x', at: threshold.at, label, ink: 'text', dash: 'dashed' }] : [],
      bands: { label: 'case 3', edges: [threshold.at, end] },
      digits,
    };
    this.plot.update(spec);
    const now = `‖w‖ = ${shown(normW, digits)}, case ${explanation.case}`;
    this.slider.set((normW / end) * NOTCHES, 0, NOTCHES, now, q === 0);

    const other = 3 - threshold.below;
    const story = split
      ? `For this z, condition ${threshold.below} holds while ‖w‖ ≤ ${at}. Condition ${other} has threshold 0, so beyond that lies case 3.`
      : 'For this z both thresholds are 0, so every w other than zero falls in case 3.';
    fill(this.story, story, q === 0 ? ' There is no w to slide.' : ' Slide to rescale w.');
    fill(
      this.formulas,
      h('h2', {}, `The formulas of case ${explanation.case}`),
      ...caseFormulas(explanation.case),
      note(
        f ? `Here f(λ) = ${shownVector(f, digits)}. ` : '',
        'K is the monotone non-negative cone, and e a vector of ones. Equations are numbered as in the paper.',
      ),
    );
  }

  dispose(): void {
    this.plot.dispose();
  }

  private slide(notch: number): void {
    const { direction, axis, scene } = this;
    const power = Math.floor(Math.log10(axis!.end / NOTCHES));
    const normW = rounded((notch / NOTCHES) * axis!.end, power);
    // Five digits keep the text short and the direction of w as good as unchanged.
    const values = direction.map((entry) => Number((entry * normW).toPrecision(5)) + 0);
    if (!values.every(Number.isFinite)) return;
    this.sliding = true;
    scene.draft.preview({ kind: 'splice', vector: 'w', index: 0, count: values.length, values });
  }

  private settle(keep: boolean): void {
    this.sliding = false;
    this.scene.draft.settle(keep);
  }
}
