// Which part each column of a table plays, and the order of those that are ordered.
import type { VNode } from 'preact';
import { REGRESSION_SETTINGS } from '../../../src/problems/regression/problem';
import { entryName } from '../../../src/read/digits';
import { store } from '../../host';
import { Button, Dropdown } from '../../ui/controls';
import { editOf, SettingsForm } from '../../ui/form';
import { Table } from '../../ui/table';
import { useTask } from '../../ui/task';
import type { ViewProps } from '../props';

const UNSET = { target: 'None', weights: 'None', bounded: [] };

const reorder = (names: string[]): void =>
  store.edit(editOf(REGRESSION_SETTINGS, 'ordered', names.length > 0 ? names : undefined));

function Order({ ordered }: { ordered: string[] }): VNode {
  const actions = (k: number): VNode => (
    <>
      {k > 0 && (
        <Button
          look="quiet"
          title={`Put ${ordered[k]} before ${ordered[k - 1]}`}
          onClick={() => reorder(ordered.toSpliced(k - 1, 2, ordered[k], ordered[k - 1]))}
        >
          Move up
        </Button>
      )}
      <Button
        look="quiet"
        title={`Leave out ${ordered[k]}`}
        onClick={() => reorder(ordered.toSpliced(k, 1))}
      >
        Remove
      </Button>
    </>
  );
  return (
    <Table
      label="Ordered columns"
      rows={ordered.length}
      columns={[
        { title: 'Ordered, the largest first', cell: (k) => `${entryName('x', k)} ${ordered[k]}` },
        { title: 'Change', cell: actions },
      ]}
    />
  );
}

export function Columns({ content: { options } }: ViewProps<'regression'>): VNode {
  const { target, ordered = [], bounded = [], decimal, headerRow } = options;
  const all = useTask('regression', 'columns', { decimal, headerRow }).result ?? [];
  const without = (...taken: (string | undefined)[]): string[] =>
    all.filter((name) => !taken.includes(name));
  const form = (names: string[], columns: string[] = []): VNode => (
    <SettingsForm
      settings={REGRESSION_SETTINGS}
      form={names}
      inForce={UNSET}
      {...{ options, columns }}
    />
  );
  const free = without(target, ...ordered, ...bounded);
  const boundable = without(target, ...ordered);
  return (
    <div class="stack">
      <div class="fields">
        {form(['target'], without(...ordered, ...bounded))}
        {form(['weights'], without(target))}
      </div>
      {ordered.length > 0 && <Order ordered={ordered} />}
      {free.length > 0 && (
        <div class="fields">
          <Dropdown
            label="Add to the order"
            value=""
            choices={[
              ['', 'Add to the order…'],
              ...free.map((name): [string, string] => [name, name]),
            ]}
            onChange={(name) => reorder([...ordered, name])}
          />
        </div>
      )}
      {boundable.length > 0 && form(['bounded'], boundable)}
      {form(['decimal', 'headerRow'])}
    </div>
  );
}
