// Each release of code-server runs on one major version of Node, and compiles against its headers.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, onPath, run } from './cache.mjs';

async function download(url) {
  const response = await fetch(url).catch((cause) => {
    throw new Error(`${url} could not be reached.`, { cause });
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return Buffer.from(await response.arrayBuffer());
}

/** Unpacks Node's own build, once it matches the published checksum. */
export async function fromNodejsOrg(major, folder) {
  const site = process.env.NODEJS_ORG_MIRROR || 'https://nodejs.org/dist';
  const release = `${site.replace(/\/$/, '')}/latest-v${major}.x`;
  const system = `${process.platform}-${process.arch}`;
  const sums = String(await download(`${release}/SHASUMS256.txt`));
  const [, sum, file] = new RegExp(`^(\\w+) +(\\S+-${system}\\.tar\\.gz)$`, 'm').exec(sums) ?? [];
  if (!file) throw new Error(`${release} has no build for ${system}.`);
  const input = await download(`${release}/${file}`);
  if (createHash('sha256').update(input).digest('hex') !== sum) {
    throw new Error(`${file} does not match its checksum.`);
  }
  mkdirSync(folder, { recursive: true });
  const stdio = ['pipe', 'inherit', 'inherit'];
  run('tar', ['-xzf', '-', '--strip-components', '1', '-C', folder], { input, stdio });
}

function fromCondaForge(major, folder) {
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const prefix = ['--prefix', folder];
  run('micromamba', ['create', '--yes', '--quiet', ...prefix, ...channel, `nodejs=${major}`]);
}

/** The `program` of that version of Node, and its `home` if the headers are there. */
export async function nodeOfVersion(major) {
  if (process.versions.node.startsWith(`${major}.`)) {
    const home = dirname(dirname(process.execPath));
    const hasHeaders = existsSync(join(home, 'include', 'node', 'common.gypi'));
    return { program: process.execPath, home: hasHeaders ? home : undefined };
  }
  const folder = await cached(`node-${major}`, async (folder) => {
    const sources = onPath('micromamba') ? [fromCondaForge, fromNodejsOrg] : [fromNodejsOrg];
    for (const source of sources) {
      try {
        return await source(major, join(folder, 'node'));
      } catch (error) {
        console.error(error.message);
      }
    }
    throw new Error(`This VS Code needs Node ${major}. Install that, and run this again with it.`);
  });
  const home = join(folder, 'node');
  return { program: join(home, 'bin', 'node'), home };
}
