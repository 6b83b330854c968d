import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { cached, onPath } from './cache.mjs';

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The user's own Chromium, or else the Linux x64 build that npm has. */
async function findChromium() {
  const own =
    process.env.CHROMIUM ??
    onPath('chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge') ??
    [MAC_CHROME].find(existsSync);
  if (own) return { executablePath: own };
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chromium was found. Install one, or name it in the variable CHROMIUM.');
  }
  const folder = cached('@sparticuz/chromium', '138.0.2');
  const require = createRequire(join(folder, 'package.json'));
  const packed = require('@sparticuz/chromium');
  const executablePath = await (packed.default ?? packed).executablePath();
  // The package also holds NSS and the other libraries that a bare machine lacks.
  const { inflate } = require(join(folder, 'build', 'cjs', 'lambdafs.cjs'));
  await inflate(join(folder, 'bin', 'al2023.tar.br'));
  const env = { ...process.env, LD_LIBRARY_PATH: join(tmpdir(), 'al2023', 'lib') };
  if (!existsSync('/etc/fonts/fonts.conf'))
    env.FONTCONFIG_PATH = join(dirname(executablePath), 'fonts');
  return { executablePath, env };
}

export async function launchBrowser() {
  const quiet = ['background-networking', 'component-update', 'sync', 'quic'];
  return chromium.launch({
    ...(await findChromium()),
    args: quiet.map((name) => `--disable-${name}`),
  });
}

/** A page that is logged in to the server and shows a folder. `payload` is a list of pairs. */
export async function openWorkbench(browser, server, { folder, payload = [], onPage, ...options }) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  await context.request.post(`${server.url}/login`, { form: { password: server.password } });
  const page = await context.newPage();
  await onPage?.(page);
  await page.goto(
    `${server.url}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`,
  );
  return page;
}
