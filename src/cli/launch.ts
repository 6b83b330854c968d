// Starts the command's bundle from the bytecode that the build has left, since compiling it would be
// a fifth of a short run. V8 ignores the bytecode of another version of itself, and compiles instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundle = join(__dirname, 'cli', 'command.js');
const bytecode = join(__dirname, 'cli', 'command.bytecode');

const script = new Script(readFileSync(bundle, 'utf8'), {
  filename: 'command.js',
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

/** For the build, which calls it once a run has compiled what is commonly needed. */
export const saveBytecode = (): void => writeFileSync(bytecode, script.createCachedData());

(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
