import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../plot/scale';
import { plainKey } from './hooks';
import { type TableProps, useSorted } from './table';

const ROW = 24;
/** Browsers cap an element's height. Past this, a pixel of scrolling covers more of the list. */
const TALLEST = 8_000_000;

interface Props extends TableProps {
  /** The chosen row, or −1. Without it the grid keeps its own. */
  selected?: number;
  onSelect?: (row: number) => void;
  rowClass?: (row: number) => string | false;
  mostRows?: number;
}

/** A number that is too long for its cell must lose digits, and not its exponent. */
function keepingExponent(text: string): ComponentChildren {
  const [, mantissa, exponent] = /^(−?[\d.]+)(e−?\d+)$/.exec(text) ?? [];
  if (!exponent) return text;
  return [
    <span class="mantissa" style={`max-width: calc(100% - ${exponent.length + 0.5}ch)`}>
      {mantissa}
    </span>,
    exponent,
  ];
}

/** A table of any length that holds only the rows in sight. The toolkit's holds them all. */
export function Grid(props: Props): VNode {
  const { label, columns, rowClass, mostRows = 16 } = props;
  const [sorted, headings] = useSorted(props);
  const [own, setOwn] = useState(-1);
  const [scrolled, setScrolled] = useState(0);
  const element = useRef<HTMLDivElement>(null);
  const id = useId();

  const { selected = own, onSelect = setOwn } = props;
  const count = sorted?.length ?? (props.rows as number);
  const place = useMemo(() => sorted?.indexOf(selected) ?? selected, [sorted, selected]);
  const inSight = Math.min(count, mostRows);
  const beyond = count - inSight;
  const travel = Math.min(beyond * ROW, TALLEST);
  const first = clamp(scrolled, 0, beyond);

  function reveal(): void {
    if (place < 0 || beyond === 0) return;
    const top = clamp(first, place - inSight + 1, place);
    setScrolled(top);
    element.current!.scrollTop = (top / beyond) * travel;
  }
  useLayoutEffect(reveal, [selected]);

  function scroll(): void {
    // Where a pixel covers several rows, the row that `reveal` chose is more exact than it.
    const rowsPerPixel = beyond / travel;
    const top = element.current!.scrollTop * rowsPerPixel;
    if (Math.abs(top - first) > rowsPerPixel) setScrolled(Math.round(top));
  }

  function move(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || count === 0 || !plainKey(event)) return;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: inSight, PageUp: -inSight };
    const step = { ...steps, Home: -Infinity, End: Infinity }[event.key];
    // Any other key may be about to act on the chosen row.
    if (step === undefined) return reveal();
    event.preventDefault();
    const target = clamp(place + step, 0, count - 1);
    onSelect(sorted?.[target] ?? target);
  }

  // Rows have no keys, so that a double click finds the element that its first click met.
  const rows = Array.from({ length: inSight }, (_, k) => {
    const row = sorted?.[first + k] ?? first + k;
    return (
      <div
        role="row"
        id={`${id}-${row}`}
        class={rowClass?.(row) || undefined}
        aria-rowindex={first + k + 2}
        aria-selected={row === selected}
        onPointerDown={() => onSelect(row)}
      >
        {columns.map(({ cell }) => {
          const content = cell(row);
          return (
            <div role="gridcell" title={typeof content === 'string' ? content : ''}>
              {typeof content === 'string' ? keepingExponent(content) : content}
            </div>
          );
        })}
      </div>
    );
  });
  const active = place >= first && place < first + inSight;
  return (
    <div
      class="grid"
      ref={element}
      style={`height: ${(inSight + 1) * ROW}px`}
      role="grid"
      tabindex={0}
      aria-label={label}
      aria-rowcount={count + 1}
      aria-activedescendant={active ? `${id}-${selected}` : undefined}
      onScroll={scroll}
      onKeyDown={move}
    >
      <div class="sheet">
        <div role="row" class="head" aria-rowindex={1}>
          {headings.map((heading) => (
            <div role="columnheader" {...heading} />
          ))}
        </div>
        <div role="rowgroup">{rows}</div>
      </div>
      <div style={`height: ${travel}px`} />
    </div>
  );
}
