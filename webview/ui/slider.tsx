import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

interface Props {
  label: string;
  value: number;
  min?: number;
  max: number;
  /** The value in words. */
  text: string;
  disabled?: boolean;
  onInput: (value: number) => void;
  /** When the thumb is let go, or else on Escape. */
  onSettle?: (keep: boolean) => void;
}

/** The browser's own range control over whole numbers: the toolkit has none. */
export function Slider({ label, value, text, onInput, onSettle, ...range }: Props): VNode {
  const [thumb, setThumb] = useState<number>();
  const cancelled = useRef(false);
  function settle(keep: boolean): void {
    if (thumb !== undefined) onSettle?.(keep);
    cancelled.current = !keep && thumb !== undefined;
    setThumb(undefined);
  }
  // Not "change", which a held key fires for every step: one gesture is one edit.
  return (
    <input
      type="range"
      {...range}
      value={thumb ?? Math.round(value)}
      aria-label={label}
      aria-valuetext={text}
      onInput={({ currentTarget: input }) => {
        if (cancelled.current) return void (input.valueAsNumber = Math.round(value));
        setThumb(input.valueAsNumber);
        onInput(input.valueAsNumber);
      }}
      onPointerUp={() => settle(true)}
      onPointerCancel={() => settle(true)}
      onBlur={() => settle(true)}
      onKeyUp={({ key }) => key !== 'Escape' && settle(true)}
      onKeyDown={({ key }) => key === 'Escape' && thumb !== undefined && settle(false)}
    />
  );
}
