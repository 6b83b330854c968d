// Mocha's usual report, and its counts in a file for the runner to add up.
const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname } = require('node:path');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const { output } = options.reporterOptions;
    mkdirSync(dirname(output), { recursive: true });
    runner.once('end', () => writeFileSync(output, JSON.stringify(this.stats)));
  }
};
