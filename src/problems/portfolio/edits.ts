import type { TextEdit } from '../../read/json/edit';
import type { Node, Tree } from '../../read/json/tree';
import { editsForSettings, member } from '../saved-settings';
import { checkOptions, PORTFOLIO_SETTINGS, type PortfolioOptions } from './settings';

/** Writes a portfolio's settings. Whether it holds prices or returns is the name of its table. */
export function editsForOptions(
  tree: Tree,
  node: Node,
  old: PortfolioOptions,
  next: PortfolioOptions,
): TextEdit[] {
  checkOptions(next);
  return editsForSettings(PORTFOLIO_SETTINGS, tree, node, old, next, ({ text }, object) => {
    const { input } = next;
    if (!input || input === old.input) return [];
    const stated = member(object, 'input');
    const table = member(object, 'returns') ?? member(object, 'prices');
    const name = table && { start: table.keyStart, end: text.indexOf('"', table.keyStart + 1) + 1 };
    const edits = [name, stated].flatMap((span) =>
      span ? { start: span.start, end: span.end, text: `"${input}"` } : [],
    );
    const first = object.children[0].keyStart;
    return edits.length > 0
      ? edits.sort((a, b) => a.start - b.start)
      : [{ start: first, end: first, text: `"input": "${input}", ` }];
  });
}
