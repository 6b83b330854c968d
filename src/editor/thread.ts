import { createBirpc } from 'birpc';
import * as vscode from 'vscode';
import { decode } from '../read/encoding';
import type { HostCalls, WorkerCalls } from '../worker/worker';
import { host, readAsset } from './host';
import type { Connection } from './job-runner';

let workerCode: Promise<string> | undefined;

export function startWorker(progress: HostCalls['progress'] = () => undefined): Connection {
  let receive: (message: unknown) => void;
  workerCode ??= readAsset('dist', 'editor', 'worker.js').then(decode);
  const thread = workerCode.then((code) => host.spawn(code, (message) => receive(message), end));
  const calls = createBirpc<WorkerCalls, HostCalls>(
    { progress, readHighs: () => readAsset('dist', 'editor', 'highs.wasm') },
    {
      post: (message) => void thread.then((worker) => worker.postMessage(message)).catch(end),
      on: (listener) => void (receive = listener),
      timeout: -1,
    },
  );
  function end(reason: Error = new vscode.CancellationError()): void {
    connection.ended = true;
    void calls.$rejectPendingCalls(({ reject }) => reject(reason));
    thread.then((worker) => worker.terminate()).catch(() => undefined);
  }
  const connection = { calls, ended: false, end };
  return connection;
}
