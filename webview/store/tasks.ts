// Solvers run in the host's worker thread, one job at a time. This is the view's side of that.
import type { Options } from '../../src/problems/settings';
import type { Fault, ToHost, ToView } from '../../src/protocol';

type Reply = Extract<ToView, { id: number }>;

/** Cancelling restarts the worker, so a job that nobody wants gets this long to end by itself. */
export const GRACE = 400;

interface Owner {
  /** The version of the problem, or undefined while edits are on their way to the text. */
  readonly version: number | undefined;
  post(message: ToHost): void;
  notify(): void;
}

export class TaskQueue {
  private readonly waiting = new Set<Task<unknown>>();
  private running: { task: Task<unknown>; id: number; key: string } | undefined;
  private reaper: ReturnType<typeof setTimeout> | undefined;
  /** A reply to the page that this one replaced must not match. */
  private ids = Date.now();

  constructor(readonly owner: Owner) {}

  add(task: Task<unknown>): void {
    this.waiting.add(task);
    this.advance();
  }

  /** With `now`, its job gets no grace. */
  remove(task: Task<unknown>, now: boolean): void {
    this.waiting.delete(task);
    if (now && this.running?.task === task) this.owner.post({ type: 'cancel' });
    else this.advance();
  }

  receive(reply: Reply): void {
    if (reply.id !== this.running?.id) return;
    const { task, key } = this.running;
    if (reply.type !== 'progress') {
      clearTimeout(this.reaper);
      this.running = this.reaper = undefined;
    }
    task.hear(reply, key);
    this.advance();
  }

  private advance(): void {
    const { running, owner } = this;
    const [task] = this.waiting;
    if (running && running.task.key !== running.key)
      this.reaper ??= setTimeout(() => owner.post({ type: 'cancel' }), GRACE);
    if (running || !task) return;
    this.waiting.delete(task);
    this.running = { task, id: ++this.ids, key: task.key };
    owner.post({ type: 'run', id: this.ids, job: task.job, options: task.options });
  }
}

/** The latest result of one job, kept on show while a newer one is worked out. */
export class Task<Result> {
  state: 'solving' | 'done' | 'failed' | 'cancelled' = 'solving';
  result: Result | undefined;
  message = 'Solving…';
  fault: Fault | undefined;
  /** Names the latest request. It is empty when there is none. */
  key = '';
  options: Options | undefined;

  constructor(
    readonly job: string,
    private readonly queue: TaskQueue,
  ) {}

  /** Whether `result` answers the latest request, for the present text. */
  get current(): boolean {
    return this.state === 'done' && this.key === this.keyOf(this.options);
  }

  /** Asks for the result for the present text, unless that has been asked for already. */
  want(options?: object): void {
    const key = this.keyOf(options);
    if (key === this.key || this.queue.owner.version === undefined) return;
    Object.assign(this, { key, options });
    this.enqueue();
  }

  cancel(): void {
    this.state = 'cancelled';
    this.queue.remove(this, true);
    this.queue.owner.notify();
  }

  retry(): void {
    this.enqueue();
    this.queue.owner.notify();
  }

  dispose(): void {
    this.key = '';
    this.queue.remove(this, false);
  }

  /** Takes a reply to the request that `key` names, which need not be the latest. */
  hear(reply: Reply, key: string): void {
    if (reply.type === 'progress') {
      this.message = reply.progress.message;
      this.result = (reply.progress.partial as Result | undefined) ?? this.result;
    } else if (reply.type === 'result') {
      this.result = reply.result as Result;
      if (key === this.key) this.state = 'done';
    } else if (key === this.key && this.state !== 'cancelled') {
      // Another job's cancellation ends the thread under this one too.
      if (reply.cancelled) this.enqueue();
      else Object.assign(this, { state: 'failed', result: undefined, fault: reply.fault });
    }
  }

  private keyOf(options: object | undefined): string {
    return JSON.stringify([this.queue.owner.version, options]);
  }

  private enqueue(): void {
    Object.assign(this, { state: 'solving', message: 'Solving…', fault: undefined });
    this.queue.add(this);
  }
}
