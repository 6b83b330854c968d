// From a bookmark and its text to what a view shows.
import { type Anchor, anchoredNode, anchorOf } from '../../problems/anchor';
import {
  type Batch,
  batchWithin,
  checkBatch,
  locateFile,
  pathTo,
  rootTarget,
  type Target,
} from '../../problems/locate';
import type { PointSource } from '../../problems/point/read';
import { pointSourceOf, type Problem, readProblem, type Single } from '../../problems/problem';
import type { Content, Subject } from '../../protocol';
import { InputError } from '../../read/input-error';
import { vectorOf } from '../../read/json/fields';
import type { TextEdit } from '../../read/json/edit';
import type { Tree } from '../../read/json/tree';
import { faultOf } from '../fault';
import { PROBLEMS } from './catalogue';

/** One version of a file's text. */
export interface Snapshot {
  readonly name: string;
  readonly text: string;
  readonly tree: Tree;
  readonly table: boolean;
  /** False once the file has moved on. */
  readonly current: boolean;
  readOnly(): Promise<string | undefined>;
  edit(edits: readonly TextEdit[]): Promise<void>;
}

export interface Reading {
  /** The bookmark, brought up to date with this version of the text. */
  subject: Subject;
  content: Content;
  where: string;
  batch?: Batch;
  /** The one problem on show. In a batch, that is the chosen point. */
  target?: Single;
  problem?: Problem;
  /** Where the numbers that can be edited stand. */
  entries?: PointSource;
}

export const GONE = 'The text that was inspected is gone. Undo, or choose something else.';

export function anchorsOf(tree: Tree, target: Target): Subject['anchor'] {
  const nodes = target.shape === 'couple' ? [target.node, target.second] : [target.node];
  const marks = nodes.flatMap((node) => (node === tree.top ? [] : anchorOf(tree.text, node, tree)));
  return { batch: target.shape === 'batch', marks };
}

export const withAnchors = (subject: Subject, change: (anchor: Anchor) => Anchor): Subject => ({
  ...subject,
  anchor: subject.anchor && { ...subject.anchor, marks: subject.anchor.marks.map(change) },
  item: subject.item && change(subject.item),
});

function targetOf(tree: Tree, { anchor }: Subject): Target | undefined {
  if (!anchor) return locateFile(tree);
  const nodes = anchor.marks.flatMap((mark) => anchoredNode(tree, mark) ?? []);
  const [node = tree.top, second] = nodes;
  const single: Target = second ? { shape: 'couple', node, second } : rootTarget(node);
  const target = anchor.batch ? batchWithin(tree, node) : single;
  if (target && nodes.length === anchor.marks.length) return target;
  throw new Error(GONE);
}

/** Throws if the text cannot be read, except for a bad point in a batch, which is content. */
export function read(
  source: Snapshot,
  old: Subject,
  splitOf: (length: number) => number | undefined,
  known?: Problem,
): Reading {
  const subject = { ...old };
  const reading: Omit<Reading, 'content'> = { subject, where: source.name };
  if (source.table) {
    const options = subject.options ?? {};
    const problem: Problem = { kind: 'portfolio', data: source.text, options };
    return { ...reading, problem, content: contentOf(problem) };
  }

  const { tree } = source;
  let target = targetOf(tree, subject);
  if (!target) return { ...reading, content: { kind: 'empty', examples: PROBLEMS } };
  if (subject.anchor) subject.anchor = anchorsOf(tree, target);
  if (target.shape === 'batch') {
    const { items } = (reading.batch = target);
    checkBatch(target);
    const node = subject.item ? anchoredNode(tree, subject.item) : items.at(subject.chosen ?? 0);
    subject.chosen = node && items.includes(node) ? items.indexOf(node) : undefined;
    if (!node || subject.chosen === undefined)
      return { ...reading, content: { kind: 'bad', fault: { message: GONE } } };
    if (!subject.item || !node.fault) subject.item = anchorOf(tree.text, node, tree);
    target = { shape: 'point', node };
  }
  reading.target = target;
  const path = pathTo(tree, target.node);
  if (path) reading.where += ` › ${path}`;

  if (target.shape === 'vector') {
    const { length } = vectorOf(tree, target.node, 'the array');
    subject.p ??= splitOf(length);
    if (subject.p === undefined || subject.p > length)
      return { ...reading, content: { kind: 'unsplit', length } };
  }
  try {
    const p = target.shape === 'vector' ? subject.p : undefined;
    const problem = known ?? readProblem(tree, target, p);
    const entries = problem.kind === 'point' ? pointSourceOf(target, p) : undefined;
    return { ...reading, problem, entries, content: contentOf(problem) };
  } catch (error) {
    if (!reading.batch || !(error instanceof InputError)) throw error;
    return { ...reading, content: { kind: 'bad', fault: faultOf(error, source) } };
  }
}

/** Matrices stay in the host: a view needs only what it draws. */
function contentOf(problem: Problem): Content {
  const { kind, name } = problem;
  if (kind === 'point') return problem;
  if (kind === 'portfolio')
    return { kind, name, options: problem.options, csv: typeof problem.data === 'string' };
  const { A, b, p, names, description } = problem;
  return { kind, name, description, p, columns: A[0].length, b, names };
}
