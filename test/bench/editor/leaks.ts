// The memory that the extension host keeps after many views have been opened and closed.
import { setTimeout as pause } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as vscode from 'vscode';
import { eventually, matches, memoryFiles, run as command, say } from '../../editor/support';
import { pointText } from './texts.mjs';

/** Each view is made to answer, so that it has read its text and started its worker. */
async function openAndClose(uri, times) {
  for (let i = 0; i < times; i++) {
    await vscode.env.clipboard.writeText('');
    await command('vscode.open', uri);
    await eventually(async () => {
      await command('mesoc.copyResult');
      matches((await vscode.env.clipboard.readText()).slice(0, 30), /"case"/);
    });
    await command('workbench.action.closeAllEditors');
  }
  setFlagsFromString('--expose-gc');
  for (let i = 0; i < 3; i++) await pause(500).then(runInNewContext('gc'));
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { held: (heapUsed + arrayBuffers) / 2 ** 20, rss: rss / 2 ** 20 };
}

export async function run() {
  const problem = memoryFiles()('a.mesoc.json', pointText(2e4));
  try {
    say({ memory: [await openAndClose(problem, 10), await openAndClose(problem, 100)] });
  } catch (error) {
    say({ error: error.stack });
  }
  await pause(1000);
}
