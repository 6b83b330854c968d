// Tables are described by their columns. A row is only an index, so a long one costs no objects.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { store } from '../host';
import { orderOf, type SortKeys } from './order';

export interface Column {
  title: string;
  help?: string;
  cell: (row: number) => ComponentChildren;
  /** A value for each row, which makes the column sortable. */
  sortBy?: SortKeys;
}

export interface TableProps {
  /** Names the table, also for remembering its order. */
  label: string;
  columns: Column[];
  /** How many there are, or which to show. */
  rows: number | number[];
}

type Heading = {
  title?: string;
  children: ComponentChildren;
  'aria-sort'?: 'ascending' | 'descending';
};

/** The rows in the order that the reader chose, and headings that go up, down and back. */
export function useSorted({ label, columns, rows }: TableProps): [number[] | undefined, Heading[]] {
  const name = `order of ${label}`;
  const order = Number(store.recall(name) ?? 0);
  const keys = columns[Math.abs(order) - 1]?.sortBy;
  const sorted = useMemo(
    () =>
      keys ? orderOf(rows, keys, Math.sign(order)) : typeof rows === 'number' ? undefined : rows,
    [rows, keys, order],
  );
  const headings = columns.map(({ title, help, sortBy }, k): Heading => {
    const next = order === k + 1 ? -order : order === -k - 1 ? 0 : k + 1;
    const button = <button onClick={() => store.remember(name, String(next))}>{title}</button>;
    const direction = order > 0 ? 'ascending' : 'descending';
    const sorts = sortBy && Math.abs(order) === k + 1;
    return {
      title: help,
      children: sortBy ? button : title,
      'aria-sort': sorts ? direction : undefined,
    };
  });
  return [sorted, headings];
}

/** A short table, all in the page. The first cell of each row is its heading. */
export function Table(props: TableProps & { class?: string }): VNode {
  const [sorted, headings] = useSorted(props);
  const rows = sorted ?? Array.from({ length: props.rows as number }, (_, row) => row);
  const [first, ...others] = props.columns;
  return (
    <div class={`scrolls ${props.class ?? ''}`} role="region" aria-label={props.label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col" {...heading} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              <th scope="row">{first.cell(row)}</th>
              {others.map(({ cell }) => (
                <td>{cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
