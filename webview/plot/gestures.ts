// What pointer and keys do in a plot: choose an entry, move it, and zoom.
import { useRef, useState } from 'preact/hooks';
import { plainKey } from '../ui/hooks';
import { CROWDED, type Frame } from './marks';
import { type Spot, spotAt } from './readout';
import { clamp, entriesIn, rounded, type Scales } from './scale';
import { entriesOf, type PlotSpec, type Range } from './spec';

/** Lets the entries of a plot's first series be moved. */
export interface Handles {
  /** While an entry is on the move. */
  preview(index: number, value: number): void;
  /** Ends a move, keeping it or not. */
  settle(keep: boolean): void;
}

interface Surface {
  spec: PlotSpec;
  frame: Frame;
  selected: number;
  handles?: Handles;
  select: (index: number) => void;
  zoom: (range?: Range) => void;
  /** Holds the scales during a move, or the axis would run from the pointer. */
  hold: (scales?: Scales) => void;
  moving: boolean;
}

interface Press {
  left: number;
  clientY: number;
  /** The entry that was grabbed, or −1. */
  index: number;
  value: number;
}

interface Gestures {
  pointed?: Spot;
  /** The pointer could grab an entry. */
  grabs?: boolean;
  /** The pixels that are being swept for a zoom. */
  sweep?: Range;
}

const REACH = 10;

/** The entry nearest to a pointer, if one is within reach. */
function entryNear({ spec, frame, handles }: Surface, left: number, top: number): number {
  const values = handles ? spec.series[0].y : [];
  const valueAt = (pixel: number): number => frame.scales.x.value(pixel / frame.width);
  const [from, to] = entriesIn([valueAt(left - REACH), valueAt(left + REACH)]);
  let [found, nearest] = [-1, REACH];
  for (let i = from; i < Math.min(to, values.length); i++) {
    const distance = Math.hypot(frame.left(i + 1) - left, frame.top(values[i]) - top);
    if (distance < nearest) [found, nearest] = [i, distance];
  }
  return found;
}

function placeOf({ currentTarget, clientX, clientY }: PointerEvent): [left: number, top: number] {
  const box = (currentTarget as Element).getBoundingClientRect();
  return [clamp(clientX - box.left, 0, box.width), clientY - box.top];
}

/** Gives the state of the gestures, and the listeners for the plot's area. */
export function useGestures(surface: Surface): [Gestures, Record<string, unknown>] {
  const { spec, frame, selected, handles, select, zoom, hold, moving } = surface;
  const { x, y } = frame.scales;
  const [state, setState] = useState<Gestures>({});
  const press = useRef<Press | undefined>(undefined);

  function move(index: number, value: number): void {
    hold(frame.scales);
    if (Number.isFinite(value)) handles?.preview(index, value);
  }

  function end(keep: boolean): void {
    press.current = undefined;
    hold();
    if (state.sweep) setState({});
    if (moving) handles?.settle(keep);
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    const [left, top] = placeOf(event);
    const index = entryNear(surface, left, top);
    press.current = { left, clientY: event.clientY, index, value: spec.series[0]?.y[index] };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    if (index >= 0) select(index);
  }

  function onPointerMove(event: PointerEvent): void {
    const from = press.current;
    const down = event.clientY - (from?.clientY ?? 0);
    if (from && moving) {
      const value = y.value(y.share(from.value) - down / frame.height);
      return move(from.index, rounded(value, y.power(frame.height)));
    }
    const [left, top] = placeOf(event);
    if (!from) {
      const grabs = entryNear(surface, left, top) >= 0;
      return setState({ pointed: spotAt(spec, frame, left, top), grabs });
    }
    const across = Math.abs(left - from.left);
    // Among crowded entries every press is near one, so a sideways drag still zooms.
    const sweeps = from.index < 0 || (frame.pitch < CROWDED && across > Math.abs(down));
    if (state.sweep || (sweeps && across >= 6)) {
      setState({ sweep: [Math.min(from.left, left), Math.max(from.left, left)] });
    } else if (!sweeps && Math.hypot(across, down) >= 3) {
      hold(frame.scales);
    }
  }

  function onPointerUp(): void {
    const { sweep, pointed } = state;
    if (sweep) zoom([x.value(sweep[0] / frame.width), x.value(sweep[1] / frame.width)]);
    else if (press.current?.index === -1 && pointed && !pointed.series) select(pointed.index);
    end(true);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [low, high] = x.range;
    const entries = entriesOf(spec);
    const stride = event.shiftKey ? Math.ceil((high - low) / 20) : 1;
    const centre = selected >= 0 ? selected + 1 : (low + high) / 2;
    const around = (middle: number, factor: number): void =>
      zoom([middle - ((high - low) * factor) / 2, middle + ((high - low) * factor) / 2]);
    const go = (target: number): void => {
      if (entries === 0 || moving) return;
      const index = clamp(target, 0, entries - 1);
      setState({});
      if (index + 1 < low || index + 1 > high) around(index + 1, 1);
      select(index);
    };
    const nudge = (sign: number): void => {
      const power = y.power(200);
      const step = sign * Number(`1e${power + (event.shiftKey ? 1 : 0)}`);
      move(selected, rounded(spec.series[0].y[selected] + step, power));
    };
    const movable = handles && selected >= 0;
    const actions: Record<string, (() => void) | false | undefined> = {
      ArrowLeft: () => go(selected - stride),
      ArrowRight: () => go(selected + stride),
      ArrowUp: movable && (() => nudge(1)),
      ArrowDown: movable && (() => nudge(-1)),
      Home: () => go(0),
      End: () => go(entries - 1),
      '+': () => around(centre, 0.5),
      '=': () => around(centre, 0.5),
      '-': () => around(centre, 2),
      '0': () => zoom(),
    };
    if (event.key === 'Escape') return end(false);
    const action = actions[event.key];
    if (!action || !plainKey(event) || press.current) return;
    event.preventDefault();
    action();
  }

  const listeners = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onKeyDown,
    onPointerCancel: () => end(false),
    onPointerLeave: () => press.current || setState({}),
    onDblClick: () => zoom(),
    onKeyUp: ({ key }: KeyboardEvent) => key.startsWith('Arrow') && !press.current && end(true),
    onBlur: () => end(!press.current),
  };
  return [state, listeners];
}
