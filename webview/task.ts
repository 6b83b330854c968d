// Solvers run in the host's worker thread, one job at a time. This is the view's side of that.
import type { PortfolioOptions } from '../src/problems/portfolio/prepare';
import type { JobResult } from '../src/worker/jobs';
import type { Fault, ToView, ViewJob } from '../src/protocol';
import { post } from './host';
import { button, spinner } from './ui/controls';
import { fill, h, type Pane } from './ui/dom';
import { faultNotice, notice } from './ui/summary';

type Reply = Extract<ToView, { id: number }>;

/** Cancelling restarts the worker, so a job that nobody wants gets this long to end by itself. */
const GRACE = 400;

const waiting = new Set<Task<ViewJob>>();
let running: { task: Task<ViewJob>; id: number; key: string } | undefined;
let reaper: ReturnType<typeof setTimeout> | undefined;
let ids = 0;

function advance(): void {
  if (running) {
    if (running.task.key !== running.key) reaper ??= setTimeout(post, GRACE, { type: 'cancel' });
    return;
  }
  const [task] = waiting;
  if (!task) return;
  waiting.delete(task);
  running = { task, id: ++ids, key: task.key };
  post({ type: 'run', id: running.id, job: task.job, options: task.options });
}

export function receiveReply(reply: Reply): void {
  if (reply.id !== running?.id) return;
  const { task, key } = running;
  if (reply.type !== 'progress') {
    clearTimeout(reaper);
    running = reaper = undefined;
  }
  task.hear(reply, key === task.key);
  advance();
}

/** The latest result of one job, kept on show while a newer one is worked out. */
export class Task<J extends ViewJob> {
  /** Progress with a way to cancel, or why there is no result. */
  readonly status = h('div', { class: 'stack' });
  result: JobResult<J> | undefined;
  fault: Fault | undefined;
  /** Whether `result` answers the latest request. */
  current = false;
  key = '';
  options: PortfolioOptions | undefined;
  private readonly message = h('span', { role: 'status' });
  private readonly progress = h(
    'div',
    { class: 'progress' },
    spinner(),
    this.message,
    button('Cancel', () => this.cancel()),
  );
  private stopped = false;

  constructor(
    readonly job: J,
    private readonly onChange: () => void,
  ) {}

  /** Asks for the result for a version of the problem, unless that has been asked for already. */
  want(version: number, options?: PortfolioOptions): void {
    const key = JSON.stringify([version, options]);
    if (key === this.key) return;
    Object.assign(this, { key, options, current: false });
    this.enqueue();
  }

  dispose(): void {
    this.key = '';
    waiting.delete(this);
    advance();
  }

  hear(reply: Reply, latest: boolean): void {
    if (this.key === '') return;
    if (reply.type === 'progress') {
      const { message, partial } = reply.progress;
      this.message.textContent = message;
      if (partial === undefined) return;
      this.result = partial as JobResult<J>;
    } else if (reply.type === 'result') {
      Object.assign(this, { result: reply.result, current: latest, fault: undefined });
      if (latest) fill(this.status);
    } else if (!latest || (reply.cancelled && this.stopped)) {
      return;
    } else if (reply.cancelled) {
      return this.enqueue();
    } else {
      Object.assign(this, { result: undefined, fault: reply.fault });
      fill(this.status, faultNotice(reply.fault));
    }
    this.onChange();
  }

  private enqueue(): void {
    this.stopped = false;
    this.message.textContent = 'Solving…';
    if (!this.progress.isConnected) fill(this.status, this.progress);
    waiting.add(this);
    advance();
  }

  private cancel(): void {
    this.stopped = true;
    waiting.delete(this);
    if (running?.task === this) post({ type: 'cancel' });
    const again = button('Solve again', () => this.enqueue());
    fill(this.status, notice('info', h('span', {}, 'Cancelled.'), again));
  }
}

/** A pane that runs a job of its own while it is open. */
export function taskPane<State, J extends ViewJob>(
  job: J,
  request: (state: State) => Parameters<Task<J>['want']>,
  inner: Pane<[State, JobResult<J> | undefined]>,
): Pane<State> {
  let latest: State;
  const task = new Task(job, () => update(latest));
  function update(state: State): void {
    task.want(...request((latest = state)));
    inner.element.classList.toggle('waits', !task.current);
    inner.update([state, task.result]);
  }
  return {
    element: h('div', { class: 'stack' }, task.status, inner.element),
    update,
    dispose: () => [task, inner].forEach((part) => part.dispose?.()),
  };
}
