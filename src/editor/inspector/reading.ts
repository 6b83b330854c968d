// From a subject and its text to what a view shows.
import { anchorOf, resolve } from '../../problems/anchor';
import { InputError } from '../../read/input-error';
import { vectorOf } from '../../read/json/fields';
import { type Batch, checkBatch, locateFile, pathTo, type Target } from '../../problems/locate';
import type { Problem } from '../../problems/problem';
import type { Content, Subject } from '../../protocol';
import { type Choice, problemOf } from '../choice';
import { PROBLEMS } from '../examples';
import { fileName } from '../host';
import { faultOf } from '../messages';
import { isTable, type Source } from '../source';
import { rememberedSplit } from '../split';

export interface Reading {
  /** No two readings share one, so an edit can never land on another point or another text. */
  version: number;
  /** The one problem on show. In a batch, that is the chosen point. */
  choice: Choice;
  batch?: Batch;
  content: Content;
  where: string;
  /** The subject, brought up to date with this version of the text. */
  subject: Subject;
}

let readings = 0;

export function subjectOf({ source, target, p, dual }: Choice): Subject {
  const whole =
    !target ||
    (target.shape !== 'couple' &&
      source.tree.top.children.length === 1 &&
      source.tree.top.children[0] === target.node);
  return {
    uri: source.uri.toString(),
    anchor: whole ? undefined : anchorOf(source.tree, target),
    p,
    dual,
  };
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

function targetOf({ tree }: Source, { anchor }: Subject): Target | undefined {
  if (!anchor) return locateFile(tree);
  const target = resolve(tree, anchor);
  if (!target) throw new Error('The text that was projected is gone.');
  return target;
}

/** Throws if the text cannot be read, except for a bad point in a batch, which is content. */
export function read(source: Source, old: Subject, known?: Choice): Reading {
  const subject = { ...old };
  const choice: Choice = { source, dual: subject.dual, options: subject.options };
  const reading = { version: ++readings, choice, subject, where: fileName(source.uri) };
  if (isTable(source.uri)) return { ...reading, content: contentOf(problemOf(choice)) };

  const { tree } = source;
  const target = targetOf(source, subject);
  if (!target) return { ...reading, content: { kind: 'empty', examples: PROBLEMS } };
  if (subject.anchor) subject.anchor = anchorOf(tree, target);
  const batch = target.shape === 'batch' ? target : undefined;
  if (batch) {
    checkBatch(batch);
    subject.chosen = Math.min(subject.chosen ?? 0, batch.items.length - 1);
  }
  choice.target = batch ? { shape: 'point', node: batch.items[subject.chosen ?? 0] } : target;
  const path = pathTo(tree, choice.target.node);
  if (path) reading.where += ` › ${path}`;

  if (target.shape === 'vector') {
    const { length } = vectorOf(tree, target.node, 'the array');
    choice.p = subject.p ??= rememberedSplit(length);
    if (choice.p === undefined || choice.p > length)
      return { ...reading, content: { kind: 'unsplit', length } };
  }
  if (known?.target?.node === choice.target.node && known.p === choice.p)
    choice.problem = known.problem;
  try {
    return { ...reading, batch, content: contentOf(problemOf(choice)) };
  } catch (error) {
    if (!batch || !(error instanceof InputError)) throw error;
    return { ...reading, batch, content: { kind: 'bad', fault: faultOf(error, source) } };
  }
}
