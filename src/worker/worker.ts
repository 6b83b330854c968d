// The worker thread, in which every solver runs. Ending the thread is what cancels one.
import { createBirpc } from 'birpc';
import { setHighsBinary } from '../portfolio';
import type { Finding } from '../problems/faults';
import type { Progress } from '../problems/job';
import type { Problem } from '../problems/registry';
import { parse } from '../read/json/parse';
import type { Tree } from '../read/json/tree';
import { type Examined, findingsIn, hoverAt, type HoverQuestion } from './examine';
import { type Failure, failureOf } from './failure';
import { runJob } from './jobs';

export interface WorkerCalls {
  /** `changes` amend the last job's problem, so that its data, and what came of that, can stay. */
  run(
    id: number,
    job: string,
    changes: Partial<Problem>,
  ): Promise<{ result: unknown } | { failure: Failure }>;
  /** The text that `hover` and `findings` are about from now on. */
  examine(text: string, jsonLines: boolean): void;
  hover(question: HoverQuestion): ReturnType<typeof hoverAt>;
  findings(): Finding[];
}

export interface HostCalls {
  progress(id: number, progress: Progress): void;
  readHighs(): Promise<Uint8Array>;
}

/** What a browser's worker scope and Node's `parentPort` have in common. */
interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export function serve(port: Port): void {
  let problem: Problem;
  let examined: Examined;
  const calls: WorkerCalls = {
    run(id, job, changes) {
      problem = { ...problem, ...changes };
      let reportedAt = performance.now();
      const report = (progress: Progress): void => {
        if (performance.now() - reportedAt < 100 && progress.partial === undefined) return;
        reportedAt = performance.now();
        void host.progress.asEvent(id, progress);
      };
      return runJob(job, problem, report).then(
        (result) => ({ result }),
        (error: Error) => ({ failure: failureOf(error) }),
      );
    },
    examine(text, jsonLines) {
      let tree: Tree | undefined;
      examined = {
        text,
        get tree() {
          return (tree ??= parse(text, jsonLines));
        },
      };
    },
    hover: (question) => hoverAt(examined, question),
    findings: () => findingsIn(examined),
  };
  const host = createBirpc<HostCalls, WorkerCalls>(calls, {
    post: (message) => port.postMessage(message),
    on: (listener) => port.addEventListener('message', ({ data }) => void listener(data)),
    timeout: -1,
  });
  setHighsBinary(() => host.readHighs());
}
