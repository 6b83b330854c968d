// The entry point in Node's extension host.
import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import { start } from './extension';

export function activate(context: vscode.ExtensionContext): void {
  start(context, (code, onMessage, onError) => {
    const serve = 'mesocWorker.serve(require("node:worker_threads").parentPort)';
    return new Worker(`${code};\n${serve}`, { eval: true })
      .on('message', onMessage)
      .on('error', onError);
  });
}
