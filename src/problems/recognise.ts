// Which kind of problem a JSON value is, judging by its outline.
import { hasKey, isVector, peekField, stringOf } from '../read/json/fields';
import { isContainer, type Node, type Tree } from '../read/json/tree';
import type { Fit } from './kind';
import { DEFAULT_KINDS, isKindName, type KindName, kindOf, KINDS } from './registry';

export interface Recognition {
  kind: KindName;
  fit: Fit;
}

/** Whether a child belongs to its parent's problem, or only happens to be stored there. */
export function isPartOf({ kind, fit }: Recognition, child: Node): boolean {
  // A flat array with p beside it may have any name.
  if (child.key === undefined || (fit !== 'sure' && isVector(child))) return true;
  return Object.keys(kindOf({ kind }).keys).some((name) => hasKey(child, name.toLowerCase()));
}

function namedKind(tree: Tree, node: Node): KindName | undefined {
  const name = stringOf(tree, peekField(node, 'kind'))?.trim().toLowerCase();
  return isKindName(name) ? name : undefined;
}

/** Whether a sure problem lies somewhere below a node. */
function holdsProblem(tree: Tree, nodes: readonly Node[]): boolean {
  const pending = nodes.filter(isContainer);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (KINDS.some((kind) => kind.recognise(tree, node) === 'sure')) return true;
    for (const child of node.children) if (isContainer(child)) pending.push(child);
  }
  return false;
}

/** What a value is wherever it stands. */
export function recognise(tree: Tree, node: Node): Recognition | undefined {
  if (node.children.length === 0) return undefined;
  // Ordinary data has "kind" keys too, so one counts only if the outline bears it out.
  const named = namedKind(tree, node);
  if (named && kindOf({ kind: named }).recognise(tree, node)) return { kind: named, fit: 'sure' };
  let likely: Recognition | undefined;
  for (const kind of KINDS) {
    const fit = kind.recognise(tree, node);
    if (fit === 'sure') return { kind: kind.name, fit };
    if (fit === 'likely') likely ??= { kind: kind.name, fit };
  }
  const others = likely && node.children.filter((child) => !isPartOf(likely, child));
  return others && !holdsProblem(tree, others) ? likely : undefined;
}

/** For a value that must be a problem: a doubtful one is taken for what it most resembles. */
export function likeliestKind(tree: Tree, node: Node): KindName {
  return (
    recognise(tree, node)?.kind ??
    namedKind(tree, node) ??
    KINDS.find((kind) => kind.recognise(tree, node))?.name ??
    DEFAULT_KINDS.numbers
  );
}
