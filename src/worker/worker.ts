// The worker thread, in which every solver runs. Ending the thread is what cancels one.
import { createBirpc } from 'birpc';
import { setHighsBinary } from '../portfolio';
import type { Progress } from '../problems/job';
import type { Problem } from '../problems/registry';
import type { Options } from '../problems/settings';
import { type Failure, failureOf } from './failure';
import { runJob } from './jobs';

export interface WorkerCalls {
  /** The problem of all later runs. It stays, with what was worked out from it. */
  load(problem: Problem): void;
  run(
    id: number,
    job: string,
    options: Options,
  ): Promise<{ result: unknown } | { failure: Failure }>;
}

export interface HostCalls {
  progress(id: number, progress: Progress): void;
  readHighs(): Promise<Uint8Array>;
}

/** Both directions carry birpc's own messages. */
export type FromWorker = unknown;
export type ToWorker = unknown;

/** What a browser's worker scope and Node's `parentPort` have in common. */
interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export function serve(port: Port): void {
  let problem: Problem;
  const calls: WorkerCalls = {
    load: (next) => void (problem = next),
    run(id, job, options) {
      let reportedAt = performance.now();
      const report = (progress: Progress): void => {
        if (performance.now() - reportedAt < 100 && progress.partial === undefined) return;
        reportedAt = performance.now();
        void host.progress.asEvent(id, progress);
      };
      return runJob(job, { ...problem, options }, report).then(
        (result) => ({ result }),
        (error: Error) => ({ failure: failureOf(error) }),
      );
    },
  };
  const host = createBirpc<HostCalls, WorkerCalls>(calls, {
    post: (message) => port.postMessage(message),
    on: (listener) => port.addEventListener('message', ({ data }) => void listener(data)),
    timeout: -1,
  });
  setHighsBinary(() => host.readHighs());
}
