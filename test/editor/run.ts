// The module that VS Code loads as its extension tests. It reports through the console.
import Mocha from 'mocha';
import { defineSuite } from './suite';
import { say } from './support';

declare const HOST: 'node' | 'web';
declare const GREP: string;

export function run() {
  const Runner = globalThis.Mocha ?? Mocha;
  const mocha = new Runner({ grep: GREP, timeout: 300_000, reporter: function silent() {} });
  const bdd = {};
  mocha.suite.emit('pre-require', bdd, 'suite', mocha);
  defineSuite(bdd, HOST);
  return new Promise((resolve) => {
    const runner = mocha.run(() => {
      say({ passed: runner.stats.passes, failed: runner.stats.failures });
      // VS Code closes when this resolves, and the last line must get out first.
      setTimeout(resolve, 1000);
    });
    runner.on('pass', (test) => say({ text: `✔ ${test.title}` }));
    runner.on('fail', (test, error) => say({ text: `✘ ${test.title}: ${error.message}` }));
  });
}
