// Finds the user's Chromium, or else gets one in a way that needs no rights.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { cached, onPath, root, run } from './cache.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge', 'brave-browser'];
const ON_MAC = ['Google Chrome', 'Chromium', 'Microsoft Edge', 'Brave Browser'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

const isDebian = () =>
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/** Unpacks Debian's package, and those that it needs and the system lacks, into a folder. */
function unpackDebian(folder) {
  const apt = join(folder, 'apt');
  const [lists, archives] = ['lists', 'archives'].map((name) => join(apt, name));
  for (const place of [lists, archives]) mkdirSync(join(place, 'partial'), { recursive: true });
  // With folders of its own, apt changes nothing in the system.
  const own = [`Dir::State::Lists=${lists}`, `Dir::Cache=${apt}`, 'Debug::NoLocking=true'];
  const aptGet = (...args) => run('apt-get', ['-qq', ...own.flatMap((o) => ['-o', o]), ...args]);
  aptGet('update');
  aptGet('install', '--download-only', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
  for (const file of readdirSync(archives).filter((name) => name.endsWith('.deb'))) {
    run('dpkg-deb', ['--extract', join(archives, file), folder]);
  }
  rmSync(apt, { recursive: true });
  writeFileSync(
    join(folder, 'fonts.conf'),
    `<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
</fontconfig>`,
  );
}

async function fromDebian() {
  const folder = await cached('chromium', unpackDebian);
  const libraries = ['usr/lib', 'lib']
    .map((name) => join(folder, name))
    .filter(existsSync)
    .flatMap((lib) => readdirSync(lib).map((name) => join(lib, name)))
    .flatMap((place) => [place, join(place, 'pulseaudio')])
    .filter((place) => place.includes('-linux-'));
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: libraries.join(delimiter),
    FONTCONFIG_FILE: join(folder, 'fonts.conf'),
  };
  return { executablePath: join(folder, 'usr', 'lib', 'chromium', 'chromium'), env };
}

function fromPlaywright() {
  const cli = join(root, 'node_modules', 'playwright-core', 'cli.js');
  if (!existsSync(chromium.executablePath())) {
    run(process.execPath, [cli, 'install', '--no-shell', 'chromium']);
  }
  return { executablePath: chromium.executablePath() };
}

/** Playwright's launch options for a Chromium that starts. */
export async function findChromium() {
  const own = process.env.CHROMIUM || onPath(...NAMES) || ON_MAC.find(existsSync);
  if (own) return { executablePath: own };
  for (const source of isDebian() ? [fromDebian, fromPlaywright] : [fromPlaywright]) {
    try {
      const options = await source();
      // This fails if a library is missing.
      execFileSync(options.executablePath, ['--version'], { env: options.env, stdio: 'pipe' });
      return options;
    } catch (error) {
      console.error(error.message);
    }
  }
  const command = isDebian()
    ? 'sudo apt-get install chromium'
    : 'npx playwright-core install --with-deps chromium';
  throw new Error(
    `No Chromium was found. Name one in CHROMIUM, or install one with:\n  ${command}`,
  );
}
