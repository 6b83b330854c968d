import { h, setAttributes } from './dom';

export interface SliderEvents {
  /** While the thumb moves. */
  input(value: number): void;
  /** When it is let go. */
  commit?(value: number): void;
  /** On Escape, in place of `commit`. */
  cancel?(): void;
}

/** The browser's own range control over whole numbers: the toolkit has none. */
export class Slider {
  readonly element: HTMLInputElement;
  private moving = false;
  private cancelled = false;

  constructor(label: string, events: SliderEvents) {
    const element = (this.element = h('input', { type: 'range', 'aria-label': label }));
    const release = (): void => {
      if (this.moving) {
        this.moving = false;
        events.commit?.(element.valueAsNumber);
      }
      if (this.cancelled) events.cancel?.();
      this.cancelled = false;
    };
    element.addEventListener('input', () => {
      if (this.cancelled) return events.cancel?.();
      this.moving = true;
      events.input(element.valueAsNumber);
    });
    // Not "change", which a held key fires for every step: one gesture is one edit.
    for (const type of ['pointerup', 'pointercancel', 'blur']) {
      element.addEventListener(type, release);
    }
    element.addEventListener('keyup', ({ key }) => key !== 'Escape' && release());
    element.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape' || !this.moving || !events.cancel) return;
      this.moving = false;
      this.cancelled = true;
      events.cancel();
    });
  }

  set(value: number, min: number, max: number, text: string, disabled = false): void {
    setAttributes(this.element, { min, max, disabled, 'aria-valuetext': text });
    if (!this.moving) this.element.valueAsNumber = Math.round(value);
  }
}
