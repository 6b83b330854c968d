import * as vscode from 'vscode';
import { MesocError } from '../cone';
import { decode } from '../read/encoding';
import { InputError } from '../read/input-error';
import type { Problem } from '../problems/problem';
import type { JobOptions, Progress } from '../problems/job';
import type { JobName, JobResult } from '../worker/jobs';
import type { FromWorker } from '../worker/worker';
import { host, readAsset, type Thread } from './host';

interface Pending {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
  report: (progress: Progress) => void;
}

let workerCode: Promise<string> | undefined;

/** Runs jobs in a worker thread, which starts on first use and remembers one problem's results. */
export class Solver {
  private thread: Promise<Thread> | undefined;
  private loaded: Problem | undefined;
  private readonly pending = new Map<number, Pending>();
  private ids = 0;

  /** Rejects with a `CancellationError` after `cancel`, or when a job brings another problem. */
  run<J extends JobName>(
    job: J,
    problem: Problem,
    options: JobOptions,
    report: Pending['report'],
  ): Promise<JobResult<J>> {
    if (problem !== this.loaded) this.cancel();
    const thread = (this.thread ??= this.start());
    const load = problem !== this.loaded;
    const id = ++this.ids;
    this.loaded = problem;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject, report });
      thread
        .then((worker) => {
          if (load) worker.postMessage({ type: 'load', problem });
          worker.postMessage({ type: 'run', id, job, options });
        })
        .catch((error: Error) => this.stop(error));
    });
  }

  cancel(): void {
    if (this.pending.size > 0) this.dispose();
  }

  dispose(): void {
    this.stop(new vscode.CancellationError());
  }

  private stop(reason: Error): void {
    void this.thread?.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    this.thread = this.loaded = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private async start(): Promise<Thread> {
    workerCode ??= readAsset('dist', 'editor', 'worker.js').then(decode);
    const fail = (error: Error): void => this.stop(error);
    const thread = host.spawn(
      await workerCode,
      (message) => {
        if (message.type !== 'needHighs') return this.receive(message);
        readAsset('dist', 'editor', 'highs.wasm').then(
          (bytes) => thread.postMessage({ type: 'highs', bytes }),
          fail,
        );
      },
      fail,
    );
    return thread;
  }

  private receive(message: Exclude<FromWorker, { type: 'needHighs' }>): void {
    const pending = this.pending.get(message.id);
    if (message.type === 'progress') return pending?.report(message.progress);
    this.pending.delete(message.id);
    if (message.type === 'result') return pending?.resolve(message.result as never);
    const { message: cause, span, path } = message;
    pending?.reject(span ? new InputError(cause, span) : new MesocError('bad-value', cause, path));
  }
}
