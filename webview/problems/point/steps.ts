// PAVA on (z, ‖w‖), one comparison at a time.
import { MAX_STEPS_LENGTH, type PavaStep, pavaSteps } from '../../../src/cone';
import { count, entryName, shown, shownApart } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { LOOKS } from '../../plot/spec';
import { button } from '../../ui/controls';
import { clamp, h, note, type Pane, row } from '../../ui/dom';
import { Slider } from '../../ui/slider';
import type { Projected, Scene } from './scene';

const nameOf = (index: number, p: number): string => (index === p ? '‖w‖' : entryName('z', index));

function narrate(step: PavaStep, { projected, digits }: Scene): string {
  const { p, case: which, normU } = projected.explanation;
  const span = (from: number, to: number): string =>
    to - from === 1 ? nameOf(from, p) : `${nameOf(from, p)} … ${nameOf(to - 1, p)}`;
  if (step.kind === 'start') return 'Write ‖w‖ after z. The aim is a sequence that never rises.';
  if (step.kind === 'clip') {
    const clipped =
      step.start < step.end ? `Clip ${span(step.start, step.end)} to 0.` : 'No level is negative.';
    return `${clipped} The last level is ‖u‖ = ${shown(normU, digits)} and the others are x: case ${which}.`;
  }
  const [left, right] = shownApart(step.left, step.right, digits);
  const [first, second] = [span(step.start, step.split), span(step.split, step.end)];
  return step.kind === 'keep'
    ? `${first} at ${left} is not below ${second} at ${right}: they are in order.`
    : `${first} at ${left} is below ${second} at ${right}: pool them at their mean, ${shown(step.mean, digits)}.`;
}

export class StepsPane implements Pane<Scene> {
  readonly element: HTMLElement;
  private readonly plot = new Plot(250);
  private readonly play = button('Play', () => this.toggle(), 'primary');
  private readonly slider = new Slider('Step', { input: (at) => this.go(at) });
  private readonly counter = h('span', { class: 'label' });
  private readonly line = h('p', { class: 'narration', 'aria-live': 'polite' });
  private readonly off = note();
  private readonly player: HTMLElement;
  private scene!: Scene;
  private recorded: Projected | undefined;
  private steps: PavaStep[] = [];
  private at = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor() {
    const back = button('Back', () => this.go(this.at - 1));
    const next = button('Next', () => this.go(this.at + 1));
    const controls = row(this.play, back, next, this.slider.element, this.counter);
    this.player = h('div', { class: 'stack' }, controls, this.line, this.plot.element);
    this.element = h('div', { class: 'stack' }, this.player, this.off);
  }

  update(scene: Scene): void {
    this.scene = scene;
    const { projected } = scene;
    if (projected !== this.recorded) {
      const { p, normW } = projected.explanation;
      const possible = p <= MAX_STEPS_LENGTH && normW < Infinity;
      this.recorded = projected;
      this.steps = possible ? pavaSteps(projected.z, projected.w) : [];
      this.player.hidden = !possible;
      this.off.hidden = possible;
      this.off.textContent =
        p > MAX_STEPS_LENGTH
          ? `Steps are off: they are recorded for p up to ${count(MAX_STEPS_LENGTH)}, and here p = ${count(p)}.`
          : 'Steps are off: ‖w‖ is too large for a double.';
    }
    this.show(this.at);
  }

  dispose(): void {
    this.pause();
    this.plot.dispose();
  }

  private go(at: number): void {
    this.pause();
    this.show(at);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = 'Play';
  }

  private toggle(): void {
    if (this.timer !== undefined) return this.pause();
    this.play.textContent = 'Pause';
    this.timer = setInterval(
      () => this.show(this.at + 1),
      clamp(20_000 / this.steps.length, 30, 1400),
    );
    this.show(this.at === this.steps.length - 1 ? 0 : this.at + 1);
  }

  private show(wanted: number): void {
    const { steps, scene } = this;
    const last = steps.length - 1;
    if (wanted >= last) this.pause();
    if (last < 0) return;
    const step = steps[(this.at = clamp(wanted, 0, last))];
    const { p } = scene.projected.explanation;
    const focused = step.kind !== 'start' && step.start < step.end;
    this.counter.textContent = `Step ${count(this.at)} of ${count(last)}`;
    this.line.textContent = narrate(step, scene);
    this.slider.set(this.at, 0, last, this.counter.textContent);
    this.plot.update({
      title: 'Pooling adjacent violators',
      x: { label: 'entry', name: (value) => nameOf(value - 1, p) },
      y: { label: 'value' },
      series: [
        { label: 'given', y: steps[0].values, ...LOOKS.input },
        { label: 'level', y: step.values, ...LOOKS.fit },
      ],
      bands: { label: 'this step', edges: focused ? [step.start + 0.5, step.end + 0.5] : [] },
      digits: scene.digits,
    });
  }
}
