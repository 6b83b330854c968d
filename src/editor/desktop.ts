// The entry point in Node's extension host.
import { access, constants, stat } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import { start } from './extension';

export function activate(context: vscode.ExtensionContext): void {
  start(context, {
    spawn(code, onMessage, onError) {
      const serve = 'mesocWorker.serve(require("node:worker_threads").parentPort)';
      return new Worker(`${code};\n${serve}`, { eval: true })
        .on('message', onMessage)
        .on('error', onError);
    },
    async isLocked(uri) {
      try {
        const file = new URL(uri.toString());
        await access(file, constants.W_OK);
        // VS Code heeds the owner's bit even for a user whom it does not bind.
        return ((await stat(file)).mode & constants.S_IWUSR) === 0;
      } catch (error) {
        return ['EACCES', 'EPERM', 'EROFS'].includes((error as { code: string }).code);
      }
    },
  });
}
