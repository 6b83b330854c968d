import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Button } from '../ui/controls';
import { useDigits, useSize } from '../ui/hooks';
import { Drawing, Figure } from './figure';
import { type Handles, useGestures } from './gestures';
import { CROWDED, keysOf } from './marks';
import { plotPicture, printedPicture } from './picture';
import { readOut } from './readout';
import { clamp, fullRange, type Scales, scalesOf, zoomedTo } from './scale';
import { entriesOf, type PlotSpec, type Range } from './spec';

interface Props {
  spec: PlotSpec;
  /** A short plot stands beside or under the main one. */
  short?: boolean;
  /** The chosen entry of a plot by index, or −1. Without it the plot keeps its own. */
  selected?: number;
  onSelect?: (index: number) => void;
  handles?: Handles;
  /** Goes under the x axis, and is as wide as it. */
  children?: ComponentChildren;
}

const KEYS = 'Left and right arrows choose an entry; plus, minus and 0 zoom.';

/** A plot with its legend, read-out, zoom and export. Keep `spec` while a long series is the same. */
export function Plot({ spec: given, short, onSelect, children, ...props }: Props): VNode {
  const [holder, size] = useSize();
  const digits = useDigits();
  const [toggled, setToggled] = useState<Record<string, boolean | undefined>>({});
  const [zoomed, setZoomed] = useState<{ range?: Range; within?: string }>({});
  const [held, hold] = useState<Scales>();
  const [own, setOwn] = useState(-1);

  const [spec, whole] = useMemo(() => {
    const series = given.series.map((one) => ({
      ...one,
      hidden: toggled[one.label] ?? one.hidden,
    }));
    return [{ ...given, series }, String(fullRange(given))];
  }, [given, toggled]);
  const range = zoomed.within === whole ? zoomed.range : undefined;
  const picture = useMemo(
    () => plotPicture(spec, held ?? scalesOf(spec, range), size),
    [spec, held, range, size],
  );
  const drawing = useMemo(() => <Drawing {...picture} />, [picture]);

  const { frame, inset } = picture;
  const entries = entriesOf(spec);
  const selected = Math.min(props.selected ?? own, entries - 1);
  const handles = spec.series[0]?.hidden ? undefined : props.handles;
  const zoom = (to?: Range): void => setZoomed({ range: to && zoomedTo(spec, to), within: whole });
  const select = onSelect ?? setOwn;
  const moving = held !== undefined;
  const surface = { spec, frame, selected, handles, select, zoom, hold, moving };
  const [{ pointed, grabs, sweep }, listeners] = useGestures(surface);

  const spot = (!moving && pointed) || (selected >= 0 && { index: selected });
  const crowded = entries > 0 && frame.pitch < CROWDED;
  const hint = crowded ? 'Drag sideways to zoom in.' : handles && 'Drag a ring to move it.';
  const thickness = clamp(frame.pitch, 2, 16);
  const band =
    sweep ?? (selected >= 0 && [-0.5, 0.5].map((k) => frame.left(selected + 1) + k * thickness));
  const moves = handles ? ' Up and down arrows change its value.' : '';
  return (
    <Figure
      class={`${short ? 'short' : ''} ${moving ? 'moving' : ''}`}
      title={spec.title}
      help={spec.help}
      keys={keysOf(spec, frame)}
      onToggle={({ label, hidden }) => setToggled({ ...toggled, [label]: !hidden })}
      printed={() => printedPicture(spec, frame.scales)}
    >
      <div class="chart" ref={holder} data-painted={size.width > 0 ? entries : undefined}>
        {size.width > 0 && drawing}
        <div
          class={`plot-area ${grabs ? 'grabs' : ''}`}
          style={`left: ${inset.x}px; top: ${inset.y}px; width: ${inset.width}px; height: ${inset.height}px`}
          tabindex={0}
          role="application"
          aria-roledescription="plot"
          aria-label={`${spec.title}. ${entries ? KEYS : ''}${moves}`}
          {...listeners}
        >
          {band && <div style={`left: ${band[0]}px; width: ${band[1] - band[0]}px`} />}
        </div>
      </div>
      {children && (
        <div class="under-axis" style={`margin-left: ${inset.x}px; width: ${inset.width}px`}>
          {children}
        </div>
      )}
      <div class="status">
        <span class={spot ? 'readout' : 'readout label'} aria-live="polite">
          {spot ? readOut(spec, spot, digits) : !short && hint}
        </span>
        {range && (
          <Button look="quiet" onClick={() => zoom()}>
            Reset zoom
          </Button>
        )}
      </div>
    </Figure>
  );
}
