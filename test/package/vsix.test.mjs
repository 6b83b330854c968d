import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { root } from '../../scripts/lib/cache.mjs';

describe('the VSIX', () => {
  let bytes;
  let files;
  const text = (path) => strFromU8(files[`extension/${path}`]);
  const addresses = (markdown) =>
    [...markdown.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\(([^)\s]+)\)/g)].map(
      ([, to]) => to,
    );

  before(() => {
    bytes = readFileSync(join(root, 'mesoc.vsix'));
    files = unzipSync(bytes);
  });

  it('is lean', () => {
    const unwanted = /^extension\/(src|test|webview|scripts|node_modules)|\.map$/;
    assert.deepEqual(
      Object.keys(files).filter((file) => unwanted.test(file)),
      [],
    );
    assert.ok(files['extension/dist/editor/web.js']);
    assert.ok(bytes.length < 2.5 * 2 ** 20);
  });

  it('has a page with no picture or link that the editor would drop', () => {
    assert.match(text('readme.md'), /## The first minute/);
    const local = addresses(text('readme.md')).filter((to) => !to.startsWith('https:'));
    assert.deepEqual(local, []);
  });

  it('names on that page only commands that it has', () => {
    const titles = JSON.parse(text('package.json')).contributes.commands.map(({ title }) => title);
    const named = [...text('readme.md').matchAll(/\*\*MESOC: (.+?)\*\*/g)].map(([, name]) => name);
    assert.ok(named.includes('Open Manual'));
    assert.deepEqual(
      named.filter((name) => !titles.includes(name)),
      [],
    );
  });

  it('holds a manual whose links all lead to a file in it', () => {
    const manual = 'dist/editor/manual';
    const pages = Object.keys(files).filter((file) => file.includes(`/${manual}/`));
    const targets = pages
      .flatMap((page) => addresses(strFromU8(files[page])))
      .filter((to) => !/^(https?:|data:|#)/.test(to))
      .map((to) => posix.join('extension', manual, to.split('#')[0]));
    assert.deepEqual(
      targets.filter((file) => !files[file]),
      [],
    );
    assert.ok(addresses(text(`${manual}/contents.md`)).includes('mathematics.md'));
  });
});
