// The Markdown that the VSIX carries: the extension's page, and the manual.
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, posix } from 'node:path';

const IMAGE_TYPES = { '.png': 'image/png', '.svg': 'image/svg+xml' };

/** Code, which is left alone, or a link or picture with a relative address. */
const LINK = /```[^]*?```|`[^`\n]*`|(!?)\[([^\]]*)\]\((?![a-z]+:|#)([^)#\s]+)(#[^)\s]*)?\)/g;

/**
 * A file's Markdown with its pictures inside it, so that they show offline. `relink` gives a
 * linked file's new address, and a link without one becomes its text.
 */
function standalone(file, relink) {
  return readFileSync(file, 'utf8').replace(LINK, (whole, picture, text, address, anchor = '') => {
    if (!address) return whole;
    const target = posix.join(posix.dirname(file), address);
    if (picture) {
      const type = IMAGE_TYPES[posix.extname(target)];
      return `![${text}](data:${type};base64,${readFileSync(target, 'base64')})`;
    }
    const moved = relink(target);
    return moved ? `[${text}](${moved}${anchor})` : text;
  });
}

/** The README without what is for those who build it, and with its table of pages first. */
function contents(readme) {
  const [, ...sections] = readme.split(/^(?=## )/m);
  const isTable = (section) => section.startsWith('## Documentation');
  const rest = sections.filter((s) => !isTable(s) && !s.startsWith('## The first minute'));
  return ['# MESOC manual\n', ...sections.filter(isTable), ...rest].join('\n');
}

/** Writes page.md and manual/ into a folder. Paths are relative to the project's root. */
export function writePages(folder) {
  // VS Code drops its relative links and any image that is not on the web, so its picture is text.
  copyFileSync('media/page.md', join(folder, 'page.md'));

  const manual = posix.join(folder, 'manual');
  function relink(target) {
    if (target === 'README.md') return 'contents.md';
    if (!statSync(target, { throwIfNoEntry: false })?.isFile()) return undefined;
    if (target.startsWith('docs/')) return posix.basename(target);
    return target.startsWith('examples/') ? posix.relative(manual, target) : undefined;
  }
  mkdirSync(manual);
  writeFileSync(join(manual, 'contents.md'), contents(standalone('README.md', relink)));
  for (const name of readdirSync('docs').filter((name) => name.endsWith('.md'))) {
    writeFileSync(join(manual, name), standalone(`docs/${name}`, relink));
  }
}
