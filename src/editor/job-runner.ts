import type { BirpcReturn } from 'birpc';
import type { Report } from '../problems/job';
import type { Problem } from '../problems/registry';
import { errorOf } from '../worker/failure';
import type { HostCalls, WorkerCalls } from '../worker/worker';

/** The line to one worker thread. */
export interface Connection {
  calls: BirpcReturn<WorkerCalls, HostCalls>;
  ended: boolean;
  /** Ends the thread. Its open calls reject with a `CancellationError`. */
  end(): void;
}

/** The members that make `after` of `before`. One that is gone is undefined. */
function changesOf(before: object, after: object): object {
  const [old, now] = [before, after] as Record<string, unknown>[];
  const changed = Object.keys({ ...old, ...now }).filter((key) => old[key] !== now[key]);
  return Object.fromEntries(changed.map((key) => [key, now[key]]));
}

/** Runs jobs in a worker thread, which starts on first use and is sent only what it lacks. */
export class JobRunner {
  private worker: Connection | undefined;
  private sent: object = {};
  private readonly reports = new Map<number, Report>();
  private ids = 0;

  constructor(private readonly connect: (progress: HostCalls['progress']) => Connection) {}

  /** Rejects with a `CancellationError` after `cancel`. */
  async run(job: string, problem: Problem, report: Report): Promise<unknown> {
    if (!this.worker || this.worker.ended) {
      this.worker = this.connect((id, progress) => this.reports.get(id)?.(progress));
      this.sent = {};
    }
    const changes = changesOf(this.sent, problem);
    const id = ++this.ids;
    this.sent = problem;
    this.reports.set(id, report);
    try {
      const answer = await this.worker.calls.run(id, job, changes);
      if ('failure' in answer) throw errorOf(answer.failure);
      return answer.result;
    } finally {
      this.reports.delete(id);
    }
  }

  /** An idle worker stays, with what it knows. */
  cancel(): void {
    if (this.reports.size > 0) this.dispose();
  }

  dispose(): void {
    this.worker?.end();
  }
}
