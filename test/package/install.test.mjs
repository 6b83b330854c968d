// The package as someone else gets it: outside the checkout, from a tarball and from git.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npmEnvironment, root } from '../../scripts/lib/cache.mjs';

// npm 12 takes a git dependency only if asked to. This allows the one that the test itself names.
const env = { ...npmEnvironment(), npm_config_allow_git: 'root' };
const sh = (cwd, command, input) =>
  execSync(command, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });

const USE = `console.log(project([1, 2], [0, 6]).x.join(), isotonic([2, 1]).fit.join());\n`;
const TYPED = `import { project } from 'mesoc';
const x: Float64Array = project([1], []).x;
// @ts-expect-error The case is a number.
const wrong: string = project(x, x).case;
`;

describe('the package', () => {
  let home;
  let source;

  before(() => {
    home = mkdtempSync(join(tmpdir(), 'mesoc-'));
    source = join(home, 'source');
    for (const file of sh(root, 'git ls-files --cached --others --exclude-standard').split('\n')) {
      if (file && existsSync(join(root, file))) cpSync(join(root, file), join(source, file));
    }
    sh(source, 'git init -q && git add -A');
    sh(
      source,
      'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m Test',
    );
  });

  after(() => rmSync(home, { recursive: true, force: true }));

  function check(name, address) {
    const user = join(home, name);
    mkdirSync(user);
    writeFileSync(join(user, 'package.json'), '{"private": true}');
    sh(user, `npm install --prefer-offline --no-audit "${address}"`);

    const mesoc = (args, input) => JSON.parse(sh(user, `npx --no-install mesoc ${args}`, input));
    assert.deepEqual(mesoc('project -', '[[1, 2], [0, 6]]').x, [3, 3]);
    assert.equal(
      mesoc('portfolio node_modules/mesoc/examples/prices.csv --model mad').status,
      'solved',
    );
    writeFileSync(join(user, 'a.mjs'), `import { isotonic, project } from 'mesoc';\n${USE}`);
    writeFileSync(join(user, 'a.cjs'), `const { isotonic, project } = require('mesoc');\n${USE}`);
    for (const file of ['a.mjs', 'a.cjs'])
      assert.equal(sh(user, `node ${file}`).trim(), '3,3 1.5,1.5');
    for (const file of ['a.mts', 'a.cts']) writeFileSync(join(user, file), TYPED);
    const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    assert.equal(sh(user, `node "${tsc}" --noEmit --strict --module nodenext a.mts a.cts`), '');
  }

  it('works from a git URL', () => check('from-git', `git+${pathToFileURL(source)}`));

  it('works from npm pack', () => {
    symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'), 'junction');
    check('from-pack', join(source, sh(source, 'npm pack').trim().split('\n').at(-1)));
  });
});
