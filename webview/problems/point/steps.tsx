// PAVA on (z, ‖w‖), one comparison at a time.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Explanation, MAX_STEPS_LENGTH, type PavaStep, pavaSteps } from '../../../src/cone';
import { count, formatNumber, formatApart } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { clamp } from '../../plot/scale';
import { Button } from '../../ui/controls';
import { useDigits } from '../../ui/hooks';
import { Slider } from '../../ui/slider';
import { stepName, stepPlot } from './plots';
import type { Projected } from './projected';

function narrate(step: PavaStep, { p, case: which, normU }: Explanation, digits: number): string {
  const span = (from: number, to: number): string =>
    to - from === 1 ? stepName(from, p) : `${stepName(from, p)} … ${stepName(to - 1, p)}`;
  if (step.kind === 'start') return 'Write ‖w‖ after z. The aim is a sequence that never rises.';
  if (step.kind === 'clip') {
    const clipped =
      step.start < step.end ? `Clip ${span(step.start, step.end)} to 0.` : 'No level is negative.';
    return `${clipped} The last level is ‖u‖ = ${formatNumber(normU, digits)} and the others are x: case ${which}.`;
  }
  const [left, right] = formatApart(step.left, step.right, digits);
  const [first, second] = [span(step.start, step.split), span(step.split, step.end)];
  return step.kind === 'keep'
    ? `${first} at ${left} is not below ${second} at ${right}: they are in order.`
    : `${first} at ${left} is below ${second} at ${right}: pool them at their mean, ${formatNumber(step.mean, digits)}.`;
}

function Player({ point, explanation }: Projected): VNode {
  const steps = useMemo(() => pavaSteps(point.z, point.w), [point]);
  const [{ wanted, plays }, setState] = useState({ wanted: 0, plays: false });
  const last = steps.length - 1;
  const at = clamp(wanted, 0, last);
  const playing = plays && at < last;
  const go = (to: number, on = false): void => setState({ wanted: to, plays: on });
  useEffect(() => {
    const timer = playing
      ? setTimeout(go, clamp(20_000 / last, 30, 1400), at + 1, true)
      : undefined;
    return () => clearTimeout(timer);
  }, [playing, at]);
  const counter = `Step ${count(at)} of ${count(last)}`;
  return (
    <div class="stack">
      <div class="row">
        <Button
          look="primary"
          onClick={() => (playing ? go(at) : go((at + 1) % steps.length, true))}
        >
          {playing ? 'Pause' : 'Play'}
        </Button>
        <Button onClick={() => go(at - 1)}>Back</Button>
        <Button onClick={() => go(at + 1)}>Next</Button>
        <Slider label="Step" value={at} max={last} text={counter} onInput={go} />
      </div>
      <p class="narration" aria-live="polite">
        <span class="label">{counter}.</span> {narrate(steps[at], explanation, useDigits())}
      </p>
      <Plot spec={stepPlot(steps, at)} />
    </div>
  );
}

export function Steps(result: Projected): VNode {
  const { p, normW } = result.explanation;
  if (p <= MAX_STEPS_LENGTH && normW < Infinity) return <Player {...result} />;
  const reason =
    p > MAX_STEPS_LENGTH
      ? `they are recorded for p up to ${count(MAX_STEPS_LENGTH)}, and here p = ${count(p)}`
      : '‖w‖ is too large for a double';
  return <p class="note">Steps are off: {reason}.</p>;
}
