// The proof that the answer is the nearest point.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatNumber } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { Verdict } from '../../ui/answer';
import { useDigits } from '../../ui/hooks';
import { Table } from '../../ui/table';
import { partialSumsPlot } from './plots';
import type { Projected } from './projected';

export function Checks({ cone, explanation, certify }: Projected): VNode {
  const { primal, dual, orthogonality, decomposition, tolerance } = certify();
  const digits = useDigits();
  const plot = useMemo(() => partialSumsPlot(explanation, digits), [explanation, digits]);
  const residuals = [primal, dual, orthogonality, decomposition];
  const claims = [
    '(x, u) is in the cone',
    '(y, v) is in its dual cone',
    'They meet at a right angle',
    'They differ by the input',
  ];
  const verdict = (passed: boolean): VNode => (
    <Verdict passed={passed}>{passed ? 'holds' : 'fails'}</Verdict>
  );
  return (
    <div class="stack">
      <Table
        label="Certificate"
        rows={4}
        columns={[
          { title: 'Certificate', cell: (k) => claims[k] },
          {
            title: 'Residual',
            help: 'By how much it misses.',
            cell: (k) => formatNumber(residuals[k], 2),
          },
          { title: 'Verdict', cell: (k) => verdict(residuals[k] <= tolerance) },
        ]}
      />
      <p class="note">
        By Moreau’s theorem these four hold for the projection and for nothing else. They are
        computed from the vectors alone, relative to the size of the point, and pass at{' '}
        {formatNumber(tolerance, 2)}.
      </p>
      {cone !== 'extended' && (
        <>
          <Plot spec={plot} short />
          <p class="note">
            (y, v) is in the dual cone because no partial sum is below 0 and the last reaches ‖v‖.
            The right angle (Proposition 5) shows as taking turns: wherever x steps down, the sum is
            at its bound. The last step is from xₚ to ‖u‖.
          </p>
        </>
      )}
    </div>
  );
}
