// From a bookmark and its text to what a view shows.
import { type Anchor, anchoredNode, anchorOf, holds } from '../../problems/anchor';
import { batchWithin } from '../../problems/batch/find';
import { locateIn } from '../../problems/document';
import { everything, innermost, targetAt, targetOf } from '../../problems/locate';
import type { PointSource } from '../../problems/point/source';
import { unsplitList } from '../../problems/point/unsplit';
import { recognise } from '../../problems/recognise';
import { DEFAULT_KINDS, isKindName, kindOf, type Problem } from '../../problems/registry';
import { definedOf, type Options } from '../../problems/settings';
import {
  type Batch,
  type Document,
  jsonTarget,
  readProblem,
  type Single,
  type Target,
} from '../../problems/target';
import type { Bookmark, Content } from '../../protocol';
import { InputError } from '../../read/input-error';
import type { TextEdit } from '../../read/json/edit';
import { pathTo, trail } from '../../read/json/path';
import { raise } from '../../read/json/tree';
import { faultOf } from '../fault';
import { PROBLEMS } from './catalogue';

/** One version of a file. */
export interface Snapshot extends Document {
  readonly name: string;
  /** False once the file has moved on. */
  readonly current: boolean;
  readOnly(): Promise<string | undefined>;
  edit(edits: readonly TextEdit[]): Promise<void>;
}

export interface Reading {
  /** Brought up to date with this version of the text. */
  bookmark: Bookmark;
  content: Content;
  where: string;
  batch?: Batch;
  /** The one problem on show. In a batch, that is the chosen point. */
  target?: Single;
  problem?: Problem;
  /** Where the numbers that can be edited stand. */
  entries?: PointSource;
}

const GONE = 'The text that was inspected is gone. Undo, or choose something else.';

export function placeOf(source: Document, { kind, node, spans }: Target): Bookmark['place'] {
  const tree = source.form === 'json' ? source.tree : undefined;
  const anchored = node && node === tree?.top ? [] : spans;
  const anchors = anchored.map((span) => anchorOf(source.text, span, tree));
  return { kind, value: node !== undefined, anchors };
}

export function withAnchors(bookmark: Bookmark, change: (anchor: Anchor) => Anchor): Bookmark {
  const { place, item } = bookmark;
  return {
    ...bookmark,
    place: place && { ...place, anchors: place.anchors.map(change) },
    item: item && change(item),
  };
}

/** The problem that a cursor stands in. A bare array is none, as its split would have to be asked. */
export function problemAt({ tree }: Document, offset: number): Target | undefined {
  const found = innermost(tree, trail(tree, { start: offset, end: offset }), false);
  return found?.problem && targetOf(tree, found);
}

/** A file's one problem, or its points. Results that were opened as JSON do not count. */
export function problemsOf({ tree }: Document): Target | undefined {
  const target = everything(tree, tree.top);
  const node = (target?.items?.at(0) ?? target)?.node;
  return node && recognise(tree, node)?.fit === 'sure' ? target : undefined;
}

function targetIn(source: Document, place: NonNullable<Bookmark['place']>): Target | undefined {
  const { anchors, value } = place;
  const kind = isKindName(place.kind) ? place.kind : undefined;
  if (value) {
    const { tree } = source;
    const node = anchors.length > 0 ? anchoredNode(tree, anchors[0]) : tree.top;
    if (!node) return undefined;
    if (!kind)
      return batchWithin(tree, node) ?? (node === tree.top ? undefined : targetAt(tree, node));
    const fits = kindOf({ kind }).recognise(tree, node);
    return fits ? jsonTarget(kind, tree, node) : targetAt(tree, node);
  }
  const purpose = { kind: kind === DEFAULT_KINDS.numbers ? undefined : kind };
  if (anchors.length === 0) return locateIn(source, undefined, purpose);

  const found = anchors.map((anchor) => {
    const node = anchor.path && anchoredNode(source.tree, anchor);
    return anchor.path ? node && anchorOf(source.text, node) : anchor;
  });
  if (!found.every((anchor): anchor is Anchor => !!anchor && anchor.start < anchor.end))
    return undefined;
  const target = locateIn(source, found, purpose);
  const same =
    target?.spans.length === found.length &&
    target.spans.every((span, i) => holds(found[i], source.text, span));
  return same && !target.node ? target : undefined;
}

/** The point of a batch that is on show, which stays the same when others come and go. */
function chosenIn({ tree }: Document, { items }: Batch, bookmark: Bookmark): Single | undefined {
  const node = bookmark.item && anchoredNode(tree, bookmark.item);
  const item = bookmark.item
    ? node && items.find((item) => item.node === node)
    : items.at(bookmark.chosen ?? 0);
  bookmark.chosen = item && items.indexOf(item);
  if (item?.node && !(bookmark.item && item.node.fault))
    bookmark.item = anchorOf(tree.text, item.node, tree);
  return item;
}

/** Does what can be done of `read` beforehand, if the `last` problem's kind has such a part. */
export function readAhead(source: Snapshot, { place }: Bookmark, last: Single | undefined): void {
  if (!last || !kindOf(last).readAhead) return;
  try {
    const target = place ? targetIn(source, place) : locateIn(source);
    if (target && !target.items && target.input.form === 'json')
      kindOf(target).readAhead?.(target.input.tree, target.input.node);
  } catch {
    // `read` meets the same fault, and reports it.
  }
}

/** Throws if the text cannot be read, except for a bad point in a batch, which is content. */
export function read(
  source: Snapshot,
  old: Bookmark,
  splitOf: (length: number) => number | undefined,
  known?: Problem,
): Reading {
  const bookmark = { ...old };
  const reading: Omit<Reading, 'content'> = { bookmark, where: source.name };
  const whole = old.place ? targetIn(source, old.place) : locateIn(source);
  if (!whole && old.place) throw new Error(GONE);
  if (!whole) return { ...reading, content: { kind: 'empty', examples: PROBLEMS } };
  if (old.place) bookmark.place = placeOf(source, whole);
  if (whole.items) raise((reading.batch = whole).fault);
  const target = whole.items
    ? whole.node
      ? chosenIn(source, whole, bookmark)
      : whole.items.at((bookmark.chosen ??= 0))
    : whole;
  if (!target) return { ...reading, content: { kind: 'bad', fault: { message: GONE } } };
  reading.target = target;
  const path = target.node && pathTo(source.tree, target.node);
  if (path) reading.where += ` › ${path}`;

  const flat = unsplitList(whole);
  const p = flat && ((old.options?.p as number | undefined) ?? splitOf(flat.length));
  if (flat && !(p && p <= flat.length))
    return { ...reading, content: { kind: 'unsplit', length: flat.values('the array').length } };
  const options: Options = (bookmark.options = definedOf({ ...old.options, p }));
  try {
    const kind = kindOf(target);
    const problem = known ?? readProblem(target, options);
    const entries = kind.editing?.source(target.input, options);
    const content = { ...kind.content(problem), notes: problem.notes } as Content;
    return { ...reading, problem, entries, content };
  } catch (error) {
    if (!reading.batch || !(error instanceof InputError)) throw error;
    return { ...reading, content: { kind: 'bad', fault: faultOf(error, source) } };
  }
}
