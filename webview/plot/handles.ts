// Moving the entries of a plot's first series, by pointer and by keyboard.
import { plainKey } from '../ui/dom';
import { CROWDED, type Frame } from './marks';
import { entriesIn, rounded } from './scale';

export interface Handles {
  /** While an entry is on the move. */
  preview(index: number, value: number): void;
  /** Ends a move, keeping it or not. */
  settle(keep: boolean): void;
}

/** What moving needs of its plot. */
interface Surface {
  area: HTMLElement;
  frame(): Frame;
  values(): ArrayLike<number>;
  handles(): Handles | undefined;
  selected(): number;
  select(index: number): void;
}

const REACH = 10;

export class Mover {
  /** The frame at the start of a move. It is held, or the axis would run from the pointer. */
  held: Frame | undefined;
  /** The last press moved an entry, so it was no request to zoom. */
  dragged = false;
  private press: { index: number; x: number; y: number; value: number } | undefined;

  constructor(private readonly surface: Surface) {
    const { area } = surface;
    area.addEventListener('pointerdown', (event) => this.down(event));
    area.addEventListener('pointermove', (event) => this.move(event));
    area.addEventListener('pointerup', () => this.end(true));
    area.addEventListener('pointercancel', () => this.end(false));
    area.addEventListener('keydown', (event) => this.key(event));
    area.addEventListener(
      'keyup',
      ({ key }) => /^Arrow/.test(key) && !this.press && this.end(true),
    );
    area.addEventListener('blur', () => this.end(!this.press));
  }

  /** The entry nearest to a pointer, if one is within reach. */
  private near({ clientX, clientY }: PointerEvent): number {
    const { surface } = this;
    const frame = surface.frame();
    const values = surface.values();
    const box = surface.area.getBoundingClientRect();
    const [left, top] = [clientX - box.left, clientY - box.top];
    const valueAt = (pixel: number): number => frame.scales.x.value(pixel / frame.width);
    const [from, to] = entriesIn([valueAt(left - REACH), valueAt(left + REACH)]);
    let [found, nearest] = [-1, REACH];
    for (let i = from; i < Math.min(to, values.length); i++) {
      const distance = Math.hypot(frame.left(i + 1) - left, frame.top(values[i]) - top);
      if (distance < nearest) [found, nearest] = [i, distance];
    }
    return found;
  }

  private down(event: PointerEvent): void {
    const { surface } = this;
    this.dragged = false;
    const index = event.button === 0 && surface.handles() ? this.near(event) : -1;
    if (index < 0) return;
    this.press = { index, x: event.clientX, y: event.clientY, value: surface.values()[index] };
    surface.area.setPointerCapture(event.pointerId);
    surface.select(index);
  }

  private move(event: PointerEvent): void {
    const { surface, press } = this;
    if (!press) {
      const hovers = event.buttons === 0 && surface.handles() && this.near(event) >= 0;
      surface.area.classList.toggle('grabs', Boolean(hovers));
      return;
    }
    const [across, down] = [event.clientX - press.x, event.clientY - press.y];
    if (!this.held) {
      if (Math.hypot(across, down) < 3) return;
      // Among crowded entries every press is near one, so a sideways drag still zooms.
      if (surface.frame().pitch < CROWDED && Math.abs(across) > Math.abs(down)) {
        this.press = undefined;
        return;
      }
      this.held = surface.frame();
      this.dragged = true;
    }
    const { scales, height } = this.held;
    const value = scales.y.value(scales.y.share(press.value) - down / height);
    this.preview(press.index, rounded(value, scales.y.power(height)));
  }

  private key(event: KeyboardEvent): void {
    const { surface } = this;
    if (event.key === 'Escape' && this.held) {
      event.stopImmediatePropagation();
      return this.end(false);
    }
    const sign = event.key === 'ArrowUp' ? 1 : event.key === 'ArrowDown' ? -1 : 0;
    const index = surface.selected();
    if (sign === 0 || index < 0 || this.press || !plainKey(event) || !surface.handles()) return;
    event.preventDefault();
    this.held ??= surface.frame();
    const power = this.held.scales.y.power(200);
    const stride = sign * Number(`1e${power + (event.shiftKey ? 1 : 0)}`);
    this.preview(index, rounded(surface.values()[index] + stride, power));
  }

  private preview(index: number, value: number): void {
    if (Number.isFinite(value)) this.surface.handles()?.preview(index, value);
  }

  private end(keep: boolean): void {
    const moved = this.held !== undefined;
    this.press = this.held = undefined;
    if (moved) this.surface.handles()?.settle(keep);
  }
}
