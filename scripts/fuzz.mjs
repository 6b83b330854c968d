// The long run of the fuzz tests: `npm run fuzz -- RUNS SEED`. `npm test` does a short one.
import { run } from './lib/cache.mjs';

const [runs = '100000', seed = '1'] = process.argv.slice(2);
const env = { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed };
const files = 'test/unit/**/*fuzz.test.ts';
run(process.execPath, ['node_modules/mocha/bin/mocha.js', files, '--timeout', '0'], { env });
