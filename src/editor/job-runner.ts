import { type BirpcReturn, createBirpc } from 'birpc';
import * as vscode from 'vscode';
import type { Report } from '../problems/job';
import type { Problem } from '../problems/registry';
import { decode } from '../read/encoding';
import { errorOf } from '../worker/failure';
import type { HostCalls, WorkerCalls } from '../worker/worker';
import { host, readAsset, type Thread } from './host';

let workerCode: Promise<string> | undefined;

/** Whether two problems differ in their options at most. */
const sameData = (a: object, b: object = {}): boolean =>
  Object.entries(a).every(
    ([key, value]) => key === 'options' || value === b[key as keyof typeof b],
  );

/** Runs jobs in a worker thread, which starts on first use and remembers one problem's results. */
export class JobRunner {
  private worker:
    { calls: BirpcReturn<WorkerCalls, HostCalls>; thread: Promise<Thread> } | undefined;
  private loaded: Problem | undefined;
  private readonly reports = new Map<number, Report>();
  private ids = 0;

  /** Rejects with a `CancellationError` after `cancel`, or when a job brings other data. */
  async run(job: string, problem: Problem, report: Report): Promise<unknown> {
    const known = sameData(problem, this.loaded);
    if (!known) this.cancel();
    const { calls } = (this.worker ??= this.start());
    const id = ++this.ids;
    this.loaded = problem;
    this.reports.set(id, report);
    try {
      const [, answer] = await Promise.all([
        known || calls.load(problem),
        calls.run(id, job, problem.options),
      ]);
      if ('failure' in answer) throw errorOf(answer.failure);
      return answer.result;
    } finally {
      this.reports.delete(id);
    }
  }

  cancel(): void {
    if (this.reports.size > 0) this.dispose();
  }

  dispose(): void {
    this.stop(new vscode.CancellationError());
  }

  private stop(reason: Error): void {
    void this.worker?.calls.$rejectPendingCalls(({ reject }) => reject(reason));
    this.worker?.thread.then((thread) => thread.terminate()).catch(() => undefined);
    this.worker = this.loaded = undefined;
    this.reports.clear();
  }

  private start(): NonNullable<JobRunner['worker']> {
    let receive: (message: unknown) => void;
    const fail = (error: Error): void => void (this.worker?.thread === thread && this.stop(error));
    workerCode ??= readAsset('dist', 'editor', 'worker.js').then(decode);
    const thread = workerCode.then((code) => host.spawn(code, (message) => receive(message), fail));
    const calls = createBirpc<WorkerCalls, HostCalls>(
      {
        progress: (id, progress) => this.reports.get(id)?.(progress),
        readHighs: () => readAsset('dist', 'editor', 'highs.wasm'),
      },
      {
        post: (message) => void thread.then((worker) => worker.postMessage(message)).catch(fail),
        on: (listener) => void (receive = listener),
        timeout: -1,
      },
    );
    return { calls, thread };
  }
}
