// The list of a batch's points, above or beside the inspector of the chosen one.
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { BAD, type BatchList, SLICE } from '../../../src/problems/batch/batch';
import { count, formatCount, formatNumber } from '../../../src/read/digits';
import { store } from '../../host';
import { Grid } from '../../ui/grid';
import { useDigits, useWindowWidth } from '../../ui/hooks';
import { FaultNotice } from '../../ui/notice';
import type { Column } from '../../ui/table';
import type { ViewProps } from '../props';

/** The name of each filter, and the case as its column has it. */
const CASES = new Map([
  [1, ['Case 1', '1']],
  [2, ['Case 2', '2']],
  [3, ['Case 3', '3']],
  [SLICE, ['Hyperplane', 'plane']],
  [BAD, ['Bad', '✗ bad']],
]);

/** From this width on, the style sheet puts the list beside the point. */
const WIDE = 1000;
/** Below this width the list starts out folded, or it would push the plot out of sight. */
const NARROW = 460;

function sentenceOf({ cases, distances }: BatchList): string {
  const moves = distances.filter((distance) => distance > 0);
  const furthest = moves.reduce((a, b) => Math.max(a, b), 0);
  const bad = cases.filter((own) => own === BAD).length;
  return [
    `${count(moves.length)} of ${formatCount(cases.length, 'point')} moved`,
    moves.length > 0 && `, by ${moves.length > 1 ? 'up to ' : ''}${formatNumber(furthest, 3)}`,
    bad > 0 && `; ${count(bad)} cannot be read`,
  ]
    .filter(Boolean)
    .join('');
}

export function BatchTable({ list }: { list: BatchList }): VNode {
  const { cases, lambdas, distances } = list;
  const digits = useDigits();
  const width = useWindowWidth();
  const open = (store.recall('list') ?? String(width >= NARROW)) === 'true';
  const sentence = useMemo(() => sentenceOf(list), [list]);
  const [names, filters] = useMemo(() => {
    const all = Array.from(cases, (_, i) => i);
    const some = [...CASES].map(
      ([own, [name]]) => [name, all.filter((i) => cases[i] === own)] as const,
    );
    // A point without a name goes by its path, so that the list and the header count alike.
    const labels = list.labels.map((label, i) => label || `[${i}]`);
    return [labels, new Map([['All', all], ...some.filter(([, rows]) => rows.length > 0)])];
  }, [list]);
  const filter = [store.recall('filter') ?? 'All', 'All'].find((name) => filters.has(name))!;
  // The choice runs ahead of the host's answer, so that a held arrow key keeps moving.
  const [asked, ask] = useState<number>();
  useLayoutEffect(() => void (asked === store.chosen && ask(undefined)));
  useLayoutEffect(() => ask(undefined), [list]);
  const figures = (values: Float64Array): Omit<Column, 'title'> => ({
    cell: (i: number) => formatNumber(values[i], digits),
    sortBy: values,
  });
  function fold(event: Event): void {
    event.preventDefault();
    store.remember('list', String(!open));
  }
  return (
    <details class="batch" open={open}>
      <summary onClick={fold}>
        {sentence} {!open && <span class="link">Show all</span>}
      </summary>
      <div class="row">
        {[...filters].map(([name, rows]) => (
          <button
            class="chip"
            aria-pressed={name === filter}
            onClick={() => store.remember('filter', name)}
          >
            {`${name} (${count(rows.length)})`}
          </button>
        ))}
      </div>
      <Grid
        label="Points"
        rows={filters.get(filter)!}
        mostRows={width >= WIDE ? 20 : 5}
        columns={[
          { title: 'Point', cell: (i) => names[i], sortBy: names },
          {
            title: 'Case',
            help: '1: w vanishes. 2: w is kept. 3: w shrinks.',
            cell: (i) => CASES.get(cases[i])?.[1],
            sortBy: cases,
          },
          { title: 'λ', help: 'In case 3, w is divided by 1 + λ.', ...figures(lambdas) },
          { title: 'Distance', help: 'From the point to its projection.', ...figures(distances) },
        ]}
        rowClass={(i) => cases[i] === BAD && 'failed'}
        selected={asked ?? store.chosen}
        onSelect={(index) => [ask(index), store.post({ type: 'choose', index })]}
      />
    </details>
  );
}

export const BadView = ({ content }: ViewProps<'bad'>): VNode => (
  <FaultNotice fault={content.fault} lead="This point cannot be read." />
);
