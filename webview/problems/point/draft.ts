import { type Change, changed, type Entry, fits } from '../../../src/problems/point/change';
import type { Point } from '../../../src/problems/point/read';
import type { Show } from '../../../src/protocol';
import { post } from '../../host';
import { identityOf } from '../../view';

/**
 * A point as the text has it, plus the user's changes that are still on their way there. One edit
 * is in flight at a time, since each must quote the version that the one before it produced.
 */
export class Draft {
  point!: Point;
  selected: Entry | undefined;
  private show: Show | undefined;
  private confirmed!: Point;
  private queue: Change[] = [];
  private previewed: Change | undefined;
  private frame = 0;

  constructor(private readonly render: () => void) {}

  /** Whether `point` is ahead of the text. */
  get ahead(): boolean {
    return this.point !== this.confirmed;
  }

  receive(show: Show, point: Point): void {
    if (this.show && identityOf(this.show) !== identityOf(show)) {
      this.queue = [];
      this.previewed = this.selected = undefined;
    }
    this.show = show;
    this.confirmed = point;
    if (show.edited) {
      this.queue.shift();
      this.send();
    }
    this.derive();
  }

  /** Shows a change without writing it. At most one picture is drawn for each display frame. */
  preview(change: Change): void {
    this.previewed = change;
    this.derive();
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.render();
    });
  }

  settle(keep: boolean): void {
    const change = this.previewed;
    this.previewed = undefined;
    this.commit(keep ? change : undefined);
  }

  commit(change: Change | undefined): void {
    if (change && this.queue.push(change) === 1) this.send();
    this.derive();
    this.render();
  }

  /** The host refused an edit, so those that built on it go too. */
  abandon(): void {
    this.queue = [];
    this.settle(false);
  }

  select(entry: Entry, inText = true): void {
    this.selected = entry;
    if (inText) post({ type: 'select', entry });
    this.render();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
  }

  private send(): void {
    if (this.queue.length === 0) return;
    post({ type: 'edit', version: this.show!.version, change: this.queue[0] });
  }

  private derive(): void {
    const changes = this.previewed ? [...this.queue, this.previewed] : this.queue;
    this.point = changes.reduce(
      (point, change) => (fits(point, change) ? changed(point, change) : point),
      this.confirmed,
    );
    const { selected } = this;
    if (selected && selected.index >= this.point[selected.vector].length) this.selected = undefined;
  }
}

export const setEntry = (entry: Entry, value: number): Change => ({
  kind: 'splice',
  ...entry,
  count: 1,
  values: Float64Array.of(value),
});
