// How long the extension host is held up at a time, as every other extension in it would feel.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { closeAll, matches, memoryFiles, run as command, say } from '../../editor/support';
import { best, once } from '../measure.mjs';
import { batchText, pointText, portfolioText, recordsText, regressionText } from './texts.mjs';

const TEXTS = [
  ['A point of 10⁶ numbers', () => pointText(1e6), /Case \d/],
  ['50,000 points', () => batchText(5e4), /Case \d/],
  ['A portfolio of 10,000 × 100', () => portfolioText(1e4, 100), /Portfolio/],
  ['A regression of 20,000 × 50', () => regressionText(2e4, 50), /rows/],
  ['100,000 unrelated records', () => recordsText(1e5)],
];

/** VS Code's own work would take most of the run's time, and some of it blocks the same host. */
const OFF = [
  'json.validate.enable',
  'editor.folding',
  'editor.links',
  'editor.colorDecorators',
  'editor.stickyScroll.enabled',
  'breadcrumbs.enabled',
  'merge-conflict.codeLens.enabled',
  'merge-conflict.decorators.enabled',
];

/** Of this thread alone, where Node can tell. */
function processorTime() {
  const { user, system } = process.threadCpuUsage?.() ?? process.cpuUsage();
  return (user + system) / 1000;
}

/** The longest gap between two timers, less any time for which the thread did not run. */
async function longestBlock(act) {
  let longest = 0;
  let [wall, busy] = [performance.now(), processorTime()];
  const timer = setInterval(() => {
    longest = Math.max(longest, Math.min(performance.now() - wall, processorTime() - busy));
    [wall, busy] = [performance.now(), processorTime()];
  }, 1);
  await act();
  // Diagnostics and views wait for a pause in the typing.
  await pause(2500);
  clearInterval(timer);
  return longest;
}

const worstOfThree = async (act) =>
  Math.max(await longestBlock(act), await longestBlock(act), await longestBlock(act));

async function measure(uri, text, summary) {
  const parse = best(() => JSON.parse(text));
  await command('vscode.openWith', uri, 'default');
  const editor = await vscode.window.showTextDocument(uri);
  const digit = editor.document.positionAt(text.search(/\d\.\d/) + 2);
  editor.selection = new vscode.Selection(digit, digit);
  const type = () => editor.edit((edit) => edit.insert(digit, '1'));
  await pause(1000);

  const hover = await worstOfThree(async () => {
    await type();
    const hovers = await command('vscode.executeHoverProvider', uri, digit);
    if (summary) matches(hovers.map(({ contents }) => contents[0].value).join(), summary);
  });
  const keystroke = await worstOfThree(type);
  if (!summary) return { parse, hover, keystroke };
  await command('mesoc.projectSelection', { spans: [{ start: 0, end: text.length }] });
  await pause(3000);
  // Until its page has loaded, the panel does not read the text again, and would seem to cost nothing.
  for (let tries = 0; tries < 20; tries++) {
    if ((await longestBlock(type)) > parse / 2 + Math.min(keystroke, parse / 4))
      return { parse, hover, keystroke, withPanel: await worstOfThree(type) };
  }
  throw new Error('The panel never read the text again.');
}

export async function run() {
  const create = memoryFiles();
  try {
    for (const key of OFF) await vscode.workspace.getConfiguration().update(key, false, true);
    const activation = await once(() => vscode.extensions.getExtension('mesoc.mesoc').activate());
    const rows = [];
    for (const [name, make, summary] of TEXTS) {
      const text = make();
      rows.push({ name, ...(await measure(create('a.mesoc.json', text), text, summary)) });
      await closeAll();
    }
    say({ activation: activation.ms, rows });
  } catch (error) {
    say({ error: error.stack });
  }
  await pause(1000);
}
