import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const NAME = `node-v8.1.0-${process.platform}-${process.arch}`;
const ASK = `import('./scripts/lib/node.mjs').then((node) =>
  node.fromNodejsOrg(8, process.argv[1]))`;

describe("a download of Node's own build", () => {
  let home;
  let archive;
  let sum;
  const mirror = createServer(({ url }, response) => {
    if (url === '/latest-v8.x/SHASUMS256.txt')
      response.end(`0  other.zip\n${sum}  ${NAME}.tar.gz\n`);
    else if (url === `/latest-v8.x/${NAME}.tar.gz`) response.end(archive);
    else response.writeHead(404).end();
  });

  before(async () => {
    home = mkdtempSync(join(tmpdir(), 'mesoc-'));
    mkdirSync(join(home, NAME, 'bin'), { recursive: true });
    writeFileSync(join(home, NAME, 'bin', 'node'), 'the program');
    archive = execFileSync('tar', ['-czf', '-', '-C', home, NAME]);
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
  });

  after(() => {
    mirror.close();
    rmSync(home, { recursive: true });
  });

  function fetchInto(name) {
    const env = { ...process.env, NODEJS_ORG_MIRROR: `http://127.0.0.1:${mirror.address().port}/` };
    return promisify(execFile)(process.execPath, ['-e', ASK, join(home, name)], { env });
  }

  it('is unpacked if it matches its checksum', async () => {
    sum = createHash('sha256').update(archive).digest('hex');
    await fetchInto('good');
    assert.equal(readFileSync(join(home, 'good', 'bin', 'node'), 'utf8'), 'the program');
  });

  it('is refused otherwise', async () => {
    sum = 'a'.repeat(64);
    await assert.rejects(fetchInto('bad'), /does not match its checksum/);
    assert.ok(!readdirSync(home).includes('bad'));
  });
});
