// From a place in the text to the values that hold it.
import type { Span } from '../input-error';
import { countUpTo } from '../search';
import { opening } from './fields';
import { isContainer, type Node, type Tree } from './tree';

/** The children, keys included, that a selection overlaps or that a cursor touches. */
export function touched({ children }: Node, { start, end }: Span): readonly Node[] {
  const slack = start === end ? 1 : 0;
  const from = countUpTo(children.length, (i) => children[i].end + slack <= start);
  const to = countUpTo(children.length, (i) => children[i].keyStart - slack < end);
  return children.slice(from, to);
}

/** The nodes from the top down to the one array or object that a span concerns. */
export function trail(tree: Tree, span: Span): Node[] {
  const nodes = [tree.top];
  for (;;) {
    const inside = touched(nodes[nodes.length - 1], span).filter(isContainer);
    if (inside.length !== 1) return nodes;
    nodes.push(inside[0]);
  }
}

/** How to reach a node, as a script would write it: `runs[2].start`. */
export function pathTo(tree: Tree, node: Node): string {
  const nodes = trail(tree, opening(node));
  let path = '';
  for (let depth = tree.top.children.length > 1 ? 1 : 2; depth < nodes.length; depth++) {
    const { key, start } = nodes[depth];
    const siblings = nodes[depth - 1].children;
    if (key === undefined)
      path += `[${countUpTo(siblings.length, (i) => siblings[i].start < start)}]`;
    else path += /^[A-Za-z_]\w*$/.test(key) ? `${path && '.'}${key}` : `[${JSON.stringify(key)}]`;
  }
  return path;
}
