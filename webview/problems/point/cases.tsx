// For a fixed z the case depends on ‖w‖ alone: this draws that axis and slides along it.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { formatNumber, formatVector } from '../../../src/read/digits';
import { store } from '../../host';
import { Plot } from '../../plot/plot';
import { rounded } from '../../plot/scale';
import type { Series } from '../../plot/spec';
import { useDigits, useEditable } from '../../ui/hooks';
import { Slider } from '../../ui/slider';
import { casesPlot, normCurve, thresholdOf } from './plots';
import type { Projected } from './projected';
import { caseFormulas } from './why';

const NOTCHES = 400;

const same = (a: Float64Array, b: Float64Array): boolean =>
  a === b || (a.length === b.length && a.every((value, i) => value === b[i]));

export function Cases({ point: { z, w }, explanation }: Projected): VNode {
  const { normW, q, f } = explanation;
  const [digits, editable] = [useDigits(), useEditable()];
  const { at, below } = thresholdOf(explanation);
  const sliding = useRef(false);
  /** w/‖w‖ as it last was, which survives a slide to zero. */
  const direction = useRef<Float64Array>(new Float64Array(0));
  if (!sliding.current && (normW > 0 || direction.current.length !== q)) {
    direction.current = w.map((entry, j) => (normW > 0 ? entry / normW : Number(j === 0)));
  }
  /** The axis stays as it is while w changes within it. */
  const axis = useRef<{ z: Float64Array; end: number; curve: Series }>(null);
  if (!axis.current || !same(axis.current.z, z) || (normW > axis.current.end && !sliding.current)) {
    const size = Math.max(at, normW) || Math.abs(z[0]) || 1;
    const end = Math.min(Math.max(2 * size, 1e-300), Number.MAX_VALUE);
    axis.current = { z, end, curve: normCurve(z, Math.min(at, end), end) };
  }
  const { end, curve } = axis.current;

  function slide(notch: number): void {
    const length = rounded((notch / NOTCHES) * end, Math.floor(Math.log10(end / NOTCHES)));
    // Five digits keep the text short and the direction of w as good as unchanged.
    const values = direction.current.map((entry) => Number((entry * length).toPrecision(5)) + 0);
    if (!values.every(Number.isFinite)) return;
    sliding.current = true;
    store.preview({ kind: 'splice', vector: 'w', index: 0, count: q, values });
  }

  function settle(keep: boolean): void {
    sliding.current = false;
    if (keep && editable) store.settle();
    else store.preview();
  }

  return (
    <div class="stack">
      <Plot spec={casesPlot(explanation, curve, end, digits)}>
        <Slider
          label="‖w‖"
          value={(normW / end) * NOTCHES}
          max={NOTCHES}
          text={`‖w‖ = ${formatNumber(normW, digits)}, case ${explanation.case}`}
          disabled={q === 0}
          onInput={slide}
          onSettle={settle}
        />
      </Plot>
      <p class="note">
        {at > 0
          ? `For this z, w ${below === 1 ? 'vanishes' : 'is kept'} (case ${below}) while ‖w‖ ≤ ${formatNumber(at, digits)}. A longer w shrinks (case 3).`
          : 'For this z, every w other than zero shrinks (case 3).'}
        {q === 0 ? ' There is no w to slide.' : ' Slide to rescale w.'}
      </p>
      <div class="formulas">
        <h2>The formulas of case {explanation.case}</h2>
        {caseFormulas(explanation.case)}
        <p class="note">
          {f && `Here f(λ) = ${formatVector(f, digits)}, and eᵖ has a 1 in the last place only. `}
          Equations are numbered as in the paper.
        </p>
      </div>
    </div>
  );
}
