import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { projectDual } from '../../../src/cone';
import { LIMITS } from '../../../src/read/limits';
import { CLI, mesoc, POINT } from './support';

describe('mesoc project', () => {
  it('prints the projection with its certificate', () => {
    const { status, lines } = mesoc('project -', POINT);
    const [{ certificate, distance, ...rest }] = lines();
    assert.deepEqual(rest, {
      case: 3,
      lambda: 1,
      x: [4.5, 4.5, 3, 3],
      u: [0, 3],
      y: [0.5, -0.5, 2, 1],
      v: [0, -3],
    });
    assert.deepEqual([status, certificate.passed, distance], [0, true, Math.sqrt(14.5)]);
  });

  it('has an example for each case', () => {
    for (const k of [1, 2, 3])
      assert.equal(mesoc(`project examples/case-${k}.mesoc.json`).lines()[0].case, k);
  });

  it('splits with --p, and projects onto the dual cone with --dual', () => {
    const [{ y, v }] = mesoc('project - --p 2 --dual', '[-1, -2, 0, -6]').lines();
    assert.deepEqual(
      [y, v],
      [
        [2, 1],
        [0, -3],
      ],
    );
  });

  it('answers an array with an array', () => {
    const results = JSON.parse(mesoc('project examples/batch.mesoc.json').stdout);
    assert.deepEqual([results.length, results[0].name, results[0].distance], [8, 'inside', 0]);
  });

  it('keeps JSON Lines in step around a bad line, far into UTF-16', () => {
    const good = `${POINT}\r\n`.repeat(3000);
    const { status, stderr, lines } = mesoc(
      'project -',
      Buffer.from(`\ufeff${good}{"z": [1,,2], "w": []}\r\n${POINT}`, 'utf16le'),
    );
    assert.deepEqual(
      [status, lines().length, lines()[3000].line, lines()[3001].case],
      [2, 3002, 3001, 3],
    );
    assert.match(stderr, /^<stdin>:3001:10: A comma too many[^\n]*\n$/);
  });

  it('answers a line before the input ends, and stops quietly at a closed pipe', async () => {
    const child = spawn(process.execPath, [CLI, 'project', '-']);
    let complaints = '';
    child.stderr.on('data', (chunk) => (complaints += chunk));
    child.stdin.on('error', () => {});
    child.stdin.write(`${POINT}\n`);
    assert.match(String((await once(child.stdout, 'data'))[0]), /^\{"case":3/);
    child.stdout.destroy();
    child.stdin.end(`${POINT}\n`.repeat(5000));
    assert.deepEqual([(await once(child, 'close'))[0], complaints], [0, '']);
  });

  it('keeps its results and exit code when standard error is closed', async () => {
    const child = spawn(process.execPath, [CLI, 'project', '-']);
    child.stderr.destroy();
    child.stdin.end(`${POINT}\n[1,,2]\n${POINT}\n`);
    const closed = once(child, 'close');
    const lines = (await child.stdout.toArray()).join('').trim().split('\n');
    assert.deepEqual(
      [(await closed)[0], lines.map((line) => JSON.parse(line).case)],
      [2, [3, undefined, 3]],
    );
  });

  it('projects onto the dual cone at the top of the range, as the library does', () => {
    const [z, w] = [[-1.7e308], Array(4).fill(1.7e308)];
    const { y, v } = projectDual(z, w);
    const [printed] = mesoc('project - --dual', JSON.stringify({ z, w })).lines();
    assert.deepEqual([printed.y, printed.v], [[...y], [...v]]);
  });

  it('projects onto the extended cone, which keeps the order of z', () => {
    const [{ x, u, certificate }] = mesoc(
      'project - --cone extended',
      '[[0, 9, 7], [0, 6]]',
    ).lines();
    assert.deepEqual([x, u, certificate.passed], [[3, 9, 7], [0, 3], true]);
  });

  const shapes = [
    ['{"x": [4, 5, 1, 2], "u": [0, 6]}', [4.5, 4.5, 3, 3], [0, 3]],
    ['{"values": [4, 5, 1, 2, 0, 6], "p": 4}', [4.5, 4.5, 3, 3], [0, 3]],
    ['{"values": [4, 5, 1, 2, 0, 6], "p": [4]}', [4.5, 4.5, 3, 3], [0, 3]],
    ['{"kind": "point", "z": [1, 2], "w": [], "A": [[1]], "b": [1], "p": 1}', [1.5, 1.5], []],
    ['{"z": [[4], [5], [1], [2]], "w": [[0], [6]]}', [4.5, 4.5, 3, 3], [0, 3]],
    ['{"z": [[4, 5, 1, 2]], "w": 6}', [4.5, 4.5, 3, 3], [3]],
    ['{"z": [1, 2], "w": {}}', [1.5, 1.5], []],
    ['{"z": [1, 2], "w": null}', [1.5, 1.5], []],
  ];
  for (const [text, x, u] of shapes) {
    it(`reads ${text}`, () => {
      const [result] = mesoc('project -', text).lines();
      assert.deepEqual([result.x, result.u], [x, u]);
    });
  }

  it('notes a key that looks like one of ours, and no other', () => {
    const text = '{"z": [1, 2], "w": [], "hyper_plane": {}, "colour": 1}';
    const [{ x, notes }] = mesoc('project -', text).lines();
    assert.deepEqual(
      [x, notes],
      [[1.5, 1.5], ['The key “hyper_plane” is ignored. Did you mean “hyperplane”?']],
    );
  });

  it('notes a key that asks for another cone, unless the flag agrees', () => {
    const text = '{"z": [1, 2], "w": [], "cone": "extended", "dual": false}';
    const [{ x, notes }] = mesoc('project -', text).lines();
    assert.deepEqual(x, [1.5, 1.5]);
    assert.match(notes.join('\n'), /^The key “cone” is ignored.*--cone\.$/);
    assert.equal(mesoc('project - --cone extended', text).lines()[0].notes, undefined);
  });

  it('solves a hyperplane by either method, and exits with 1 if it misses the cone', () => {
    const [direct, dykstra] = ['direct', 'dykstra'].map(
      (method) => mesoc(`project examples/hyperplane.mesoc.json --method ${method}`).lines()[0],
    );
    assert.deepEqual([direct.status, dykstra.status], ['solved', 'solved']);
    assert.ok(
      Math.abs(direct.distance - dykstra.distance) < 1e-8 &&
        direct.projections < dykstra.projections,
    );
    const missed = mesoc(
      'project -',
      '{"z": [1], "w": [], "hyperplane": {"z": [1], "w": [], "offset": -1}}',
    );
    assert.deepEqual([missed.status, missed.lines()[0].status], [1, 'infeasible']);
  });
});

describe('mesoc', () => {
  it('fits', () => {
    const [{ status, x, residualNorm }] = mesoc(
      'fit -',
      '{"A": [[1, 0], [0, 1]], "b": [1, 3], "p": 2}',
    ).lines();
    assert.deepEqual(
      [status, ...[...x, residualNorm ** 2].map((value) => Number(value.toFixed(9)))],
      ['solved', 2, 2, 2],
    );
  });

  it('has --help and --version', () => {
    assert.match(mesoc('--help').stdout, /mesoc project[^]*mesoc fit[^]*mesoc portfolio/);
    assert.equal(mesoc('--version').stdout, `${version}\n`);
  });

  const refusals = [
    ['project -', '{"z": [1,\nNaN], "w": []}', /^<stdin>:2:1: Entry 2 of z is NaN/],
    ['project -', '[1, 2]', /^<stdin>:1:1: A flat array needs p/],
    ['project -', '', /^<stdin>:1:1: The input holds no JSON value/],
    ['project -', '{"z": [-1e308], "w": [1.7e308, 1.7e308, 1.7e308]}', /^<stdin>:1:1: .*double/],
    ['project examples/signal-source.mesoc.json', '', /run mesoc fit/],
    ['project missing.json', '', /^missing\.json: There is no such file/],
    ['project - --p 1.5', '[1]', /--p takes a whole number/],
    ['project - --fast', '', /Unknown option '--fast'/],
    ['fit -', '{"A": [[1], [1, 2]], "b": [1, 2], "p": 1}', /^<stdin>:1:13: Row 2 of A/],
    ['minimise -', '', /no command “minimise”/],
  ];
  for (const [args, input, message] of refusals) {
    it(`refuses ${args} ${JSON.stringify(input)}`, () => {
      const { status, stdout, stderr } = mesoc(args, input);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('names the limit on the size of a file', () => {
    const folder = mkdtempSync(join(tmpdir(), 'mesoc-'));
    const file = join(folder, 'large.json');
    writeFileSync(file, '[');
    truncateSync(file, LIMITS.bytes + 1);
    const { status, stderr } = spawnSync(process.execPath, [
      '--max-old-space-size=64',
      CLI,
      'project',
      file,
    ]);
    rmSync(folder, { recursive: true });
    assert.equal(status, 2);
    assert.match(String(stderr), /limit of 256 MiB/);
  });
});
