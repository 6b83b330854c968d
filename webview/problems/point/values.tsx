// The editable table of a point's entries.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Change, type Entry, fits, type VectorName } from '../../../src/problems/point/change';
import { count, entryName, formatNumber } from '../../../src/read/digits';
import { InputError } from '../../../src/read/input-error';
import { readPasted, readTyped } from '../../../src/read/paste';
import { store } from '../../host';
import { setEntry } from '../../store/edits';
import { Button } from '../../ui/controls';
import { Grid } from '../../ui/grid';
import { plainKey, useDigits, useEditable } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import type { Companion, Parts } from './projected';

interface Props {
  point: Parts;
  companions: Companion[];
  /** Entries may be added and removed. */
  resizable?: boolean;
}

/** Runs a reader of the user's text, and gives its refusal. */
function refusalOf(read: () => void): string | undefined {
  try {
    return void read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

interface EditorProps {
  entry: Entry;
  /** The text to start from, which is selected unless the user has just typed it. */
  text: string;
  typed: boolean;
  /** Ends the editing, and moves the choice by so many rows. */
  close: (move?: number) => void;
  complain: (refusal?: string) => void;
}

function CellEditor({ entry, text, typed, close, complain }: EditorProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const closed = useRef(false);
  const edit = (): Change => setEntry(entry, readTyped(input.current!.value));
  const announce = (): unknown => refusalOf(() => store.type(edit())) && store.type();
  useLayoutEffect(() => {
    Object.assign(input.current!, { value: text }).focus();
    if (typed) announce();
    else input.current!.select();
  }, []);

  function finish(keep: boolean, move?: number): void {
    if (closed.current || !input.current) return;
    const refusal = keep ? refusalOf(() => store.edit(edit())) : void store.type();
    complain(refusal);
    if (refusal && move !== undefined) return;
    closed.current = true;
    close(move);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = { Enter: 1, ArrowDown: 1, ArrowUp: -1, Escape: 0 }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    finish(move !== 0, move);
  }

  const label = entryName(entry.vector, entry.index);
  const listeners = { onKeyDown, onInput: announce, onBlur: () => finish(true) };
  return (
    <input class="cell-editor" ref={input} aria-label={label} spellcheck={false} {...listeners} />
  );
}

export function Values({ point, companions, resizable }: Props): VNode {
  const [digits, editable] = [useDigits(), useEditable()];
  const [editing, setEditing] = useState<Pick<EditorProps, 'entry' | 'text' | 'typed'>>();
  const [refusal, complain] = useState<string>();
  const sheet = useRef<HTMLDivElement>(null);
  const { selected } = store;
  const [p, q] = [point.z.length, point.w.length];
  const resizes = editable && resizable;

  const rowOf = ({ vector, index }: Entry): number => (vector === 'z' ? index : p + index);
  const entryAt = (row: number): Entry =>
    row < p ? { vector: 'z', index: row } : { vector: 'w', index: row - p };
  const focusGrid = (): void => sheet.current!.querySelector<HTMLElement>('.grid')!.focus();

  function commit(change: Change): void {
    complain(undefined);
    if (fits(point, change)) store.edit(change);
  }

  /** Repeats the chosen entry, or else the vector's last. */
  function add(vector: VectorName): void {
    const index = selected?.vector === vector ? selected.index + 1 : point[vector].length;
    const values = Float64Array.of(point[vector][index - 1] ?? 0);
    commit({ kind: 'splice', vector, index, count: 0, values });
    store.select({ vector, index });
  }

  function remove(entry: Entry): void {
    commit({ kind: 'splice', ...entry, count: 1, values: new Float64Array(0) });
    const left = point[entry.vector].length - 1;
    store.select(left > 0 ? { ...entry, index: Math.min(entry.index, left - 1) } : entryAt(p - 1));
  }

  function startEditing(typed?: string): void {
    if (!selected || !editable || editing) return;
    const text = typed ?? String(point[selected.vector][selected.index]);
    setEditing({ entry: selected, text, typed: typed !== undefined });
  }

  function close(move?: number): void {
    setEditing(undefined);
    if (move === undefined) return;
    focusGrid();
    store.select(entryAt(Math.max(0, Math.min(rowOf(editing!.entry) + move, p + q - 1))));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target } = event;
    if (!plainKey(event) || !editable || (target as Element).role !== 'grid') return;
    if (key === 'Delete' && resizes && selected) remove(selected);
    else if (key === 'Insert' && resizes) add(selected?.vector ?? 'z');
    else if (key === 'Enter' || key === 'F2') startEditing();
    else if (/^[-+.\d]$/.test(key)) startEditing(key);
    else return;
    event.preventDefault();
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!editable || !sheet.current!.parentElement!.contains(document.activeElement)) return;
    if (editing && !/\S[\s;,]+\S/.test(text)) return;
    event.preventDefault();
    if (editing)
      document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
    const entry = selected ?? entryAt(0);
    const overwrite = (values: Float64Array): void => {
      const room = point[entry.vector].length - entry.index;
      commit({ kind: 'splice', ...entry, count: Math.min(room, values.length), values });
    };
    complain(refusalOf(() => overwrite(Float64Array.from(readPasted(text)))));
  }
  // A paste reaches no element that cannot be typed in, so it is caught at the top.
  useLayoutEffect(() => {
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  });

  const cellOf = (vectors: Parts) => (row: number) => {
    const { vector, index } = entryAt(row);
    return formatNumber(vectors[vector][index] ?? NaN, digits);
  };
  const input = (row: number): VNode | string =>
    editing && rowOf(editing.entry) === row ? (
      <CellEditor {...editing} {...{ close, complain }} />
    ) : (
      cellOf(point)(row)
    );
  const split = (by: number) => () => commit({ kind: 'split', p: p + by });
  return (
    <div class="stack">
      {resizes && (
        <div class="row">
          <Button onClick={() => add('z')}>Add to z</Button>
          <Button onClick={() => add('w')}>Add to w</Button>
          <Button
            disabled={!selected || (selected.vector === 'z' && p === 1)}
            onClick={() => remove(selected!)}
          >
            Remove
          </Button>
          <Button title="Move the last of z to w" disabled={p === 1} onClick={split(-1)}>
            p − 1
          </Button>
          <Button title="Move the first of w to z" disabled={q === 0} onClick={split(1)}>
            p + 1
          </Button>
        </div>
      )}
      <div
        class="values"
        ref={sheet}
        onKeyDown={onKeyDown}
        onDblClick={() => startEditing()}
        onWheel={() => editing && focusGrid()}
      >
        <Grid
          label="Values"
          rows={p + q}
          columns={[
            { title: 'Entry', cell: (row) => entryName(entryAt(row).vector, entryAt(row).index) },
            { title: 'input', help: 'z and w', cell: input },
            ...companions.map((one) => ({
              title: one.role,
              help: one.letters.join(' and '),
              cell: cellOf(one),
            })),
          ]}
          rowClass={(row) => row === p && 'divides'}
          selected={selected ? rowOf(selected) : -1}
          onSelect={(row) => store.select(entryAt(row))}
        />
      </div>
      {refusal && <Notice kind="error">Nothing was changed. {refusal}</Notice>}
      <p class="note">
        z has p = {count(p)} entries, and w has q = {count(q)}.
        {editable &&
          ' Type over an input, or paste a row or column from a spreadsheet or NumPy: it fills in from the chosen entry.'}
      </p>
    </div>
  );
}
