import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const ASK = `import('./scripts/lib/desktop.mjs').then((desktop) =>
  console.log(JSON.stringify([desktop.desktopLauncher(), desktop.desktopExecutable()])))`;

describe('the desktop editor', () => {
  let home;
  beforeEach(() => (home = realpathSync(mkdtempSync(join(tmpdir(), 'mesoc-')))));
  afterEach(() => rmSync(home, { recursive: true }));

  /** The launcher and the program found among these files, with the first one's folder on PATH. */
  function found(files, variables = {}) {
    const paths = files.map((file) => join(home, file));
    for (const path of paths) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, '');
    }
    const env = { PATH: dirname(paths[0]), DISPLAY: ':0', ...variables };
    return JSON.parse(execFileSync(process.execPath, ['-e', ASK], { env, encoding: 'utf8' }));
  }

  it('is found behind its launcher', () => {
    assert.deepEqual(found(['bin/code', 'code']), [join(home, 'bin/code'), join(home, 'code')]);
  });

  it('is not a folder that happens to be called code', () => {
    assert.equal(found(['bin/code', 'code/notes.txt'])[1], null);
  });

  for (const name of ['VSCODE_IPC_HOOK_CLI', 'SSH_CONNECTION', 'WSL_DISTRO_NAME']) {
    it(`is not used from a terminal that sets ${name}`, () => {
      assert.deepEqual(found(['bin/code', 'code'], { [name]: 'set' }), [null, null]);
    });
  }

  it("is not a server's launcher, nor that of Windows seen from WSL", () => {
    assert.deepEqual(found(['server/bin/remote-cli/code']), [null, null]);
    assert.deepEqual(found(['c/bin/code', 'c/bin/code.cmd', 'c/Code.exe']), [null, null]);
  });
});
