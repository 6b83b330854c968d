// The worker thread, in which every solver runs. Ending the thread is what cancels one.
import { MesocError } from '../cone';
import { InputError, type Span } from '../read/input-error';
import type { Problem } from '../problems/problem';
import { setHighsBinary } from '../portfolio';
import type { JobOptions, Progress } from '../problems/job';
import { type JobName, runJob } from './jobs';

export type ToWorker =
  | { type: 'load'; problem: Problem }
  | { type: 'run'; id: number; job: JobName; options: JobOptions }
  | { type: 'highs'; bytes: Uint8Array };

export type FromWorker =
  | { type: 'needHighs' }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'result'; id: number; result: unknown }
  /** An error loses its class between threads, so its parts travel instead. */
  | {
      type: 'failed';
      id: number;
      message: string;
      span?: Span;
      path?: readonly (string | number)[];
    };

/** What a browser's worker scope and Node's `parentPort` have in common. */
interface Port {
  postMessage(message: FromWorker): void;
  addEventListener(type: 'message', listener: (event: { data: ToWorker }) => void): void;
}

export function serve(port: Port): void {
  let problem: Problem;
  let deliverHighs: (bytes: Uint8Array) => void;
  setHighsBinary(() => {
    port.postMessage({ type: 'needHighs' });
    return new Promise((resolve) => (deliverHighs = resolve));
  });

  async function run(id: number, job: JobName, options: JobOptions): Promise<void> {
    let reportedAt = performance.now();
    const report = (progress: Progress): void => {
      if (performance.now() - reportedAt < 100 && progress.partial === undefined) return;
      reportedAt = performance.now();
      port.postMessage({ type: 'progress', id, progress });
    };
    try {
      port.postMessage({ type: 'result', id, result: await runJob(job, problem, options, report) });
    } catch (error) {
      const span =
        error instanceof InputError ? { start: error.span.start, end: error.span.end } : undefined;
      const path = error instanceof MesocError ? error.path : undefined;
      port.postMessage({ type: 'failed', id, message: (error as Error).message, span, path });
    }
  }

  port.addEventListener('message', ({ data }) => {
    if (data.type === 'load') problem = data.problem;
    else if (data.type === 'highs') deliverHighs(data.bytes);
    else void run(data.id, data.job, data.options);
  });
}
