import assert from 'node:assert/strict';
import { createBirpc } from 'birpc';
import { JobRunner } from '../../../src/editor/job-runner';
import { setHighsBinary } from '../../../src/portfolio';
import { tableTarget } from '../../../src/problems/document';
import { locateFile } from '../../../src/problems/locate';
import { readProblem } from '../../../src/problems/target';
import { InputError } from '../../../src/read/input-error';
import { parse } from '../../../src/read/json/parse';
import { serve } from '../../../src/worker/worker';

const CSV = 'A,B\n0.01,0.02\n-0.02,0.01\n0.03,-0.01\n';
const JSON_TEXT = '{"assets": ["A", "B"], "returns": [[0.01, 0.02], [-0.02, 0.01], [0.03, -0.01]]';

const fromJson = (rest) => readProblem(locateFile(parse(`${JSON_TEXT}${rest}}`)));
const fromCsv = (options) => readProblem(tableTarget(CSV), options);

/** The real worker in this thread, and the members of a problem that each job has sent it. */
function start() {
  const sent = [];
  const runner = new JobRunner((progress) => {
    let toWorker, toHost;
    serve({
      postMessage: (message) => toHost(structuredClone(message)),
      addEventListener: (_, listener) => (toWorker = listener),
    });
    const post = (message) => {
      if (message.m === 'run') sent.push(Object.keys(message.a[2]));
      toWorker({ data: structuredClone(message) });
    };
    const calls = createBirpc({ progress }, { post, on: (listener) => (toHost = listener) });
    const connection = { calls, ended: false, end: () => (connection.ended = true) };
    return connection;
  });
  const assets = async (problem) => (await runner.run('read', problem, () => {})).reading.assets;
  return { runner, sent, assets };
}

describe('the runner of jobs', () => {
  // A worker asks its host for HiGHS, and here it shares a thread with every other test.
  after(() => setHighsBinary(undefined));

  for (const [form, all, one] of [
    ['CSV', () => fromCsv({}), () => fromCsv({ assets: ['B'] })],
    ['JSON', () => fromJson(''), () => fromJson(', "use": ["B"]')],
  ]) {
    it(`leaves a ${form} table in the worker when a setting changes`, async () => {
      const { sent, assets } = start();
      assert.deepEqual([await assets(all()), await assets(one())], [['A', 'B'], ['B']]);
      assert.ok(sent[0].includes('data'));
      assert.deepEqual(sent[1], ['options']);
    });
  }

  it('sends other data, and all of a problem to a new worker', async () => {
    const { runner, assets } = start();
    await assets(fromCsv({}));
    const other = readProblem(tableTarget(CSV.replace('A', 'C')));
    assert.deepEqual(await assets(other), ['C', 'B']);
    runner.dispose();
    assert.deepEqual(await assets(other), ['C', 'B']);
  });

  it('brings back a fault with its place', async () => {
    const text = CSV.replace('0.03', 'oops');
    await assert.rejects(
      start().runner.run('json', readProblem(tableTarget(text)), () => {}),
      (error) => error instanceof InputError && error.span.start === text.indexOf('oops'),
    );
  });
});
