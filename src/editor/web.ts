// The entry point in the web extension host.
import type * as vscode from 'vscode';
import { start } from './extension';

let script: string | undefined;

export function activate(context: vscode.ExtensionContext): void {
  start(context, {
    spawn(code, onMessage, onError) {
      script ??= URL.createObjectURL(
        new Blob([code, ';\nmesocWorker.serve(self)'], { type: 'text/javascript' }),
      );
      const worker = new Worker(script);
      worker.onmessage = ({ data }: MessageEvent<unknown>) => onMessage(data);
      worker.onerror = ({ message }) => onError(new Error(message));
      return worker;
    },
    isLocked: () => Promise.resolve(false),
  });
}
