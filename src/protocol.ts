// The messages between the extension host and a view: one tagged union for each direction.
import * as v from 'valibot';
import type { BatchList } from './problems/batch/batch';
import type { Progress } from './problems/job';
import type { Entry } from './problems/point/change';
import type { Sketch } from './problems/point/sketch';
import type { Content as ProblemContent } from './problems/registry';
import type { Options } from './problems/settings';
import type { Place } from './read/input-error';

export type Fault = { message: string } & Partial<Place>;

export interface Example {
  file: string;
  title: string;
  detail: string;
}

export type Content =
  | ProblemContent
  | { kind: 'unsplit'; length: number }
  | { kind: 'bad'; fault: Fault }
  | { kind: 'empty'; examples: readonly Example[] };

export interface Show {
  type: 'show';
  /** Changes with the problem, which must then be solved again. */
  version: number;
  content: Content;
  bookmark: Bookmark;
  /** The file and the path within it. */
  where: string;
  inBatch: boolean;
  digits: number;
  /** Stays the same while only this view's edits change the text. An edit must quote it. */
  basis: number;
  /** The last of the view's edits that has been dealt with. */
  answered: number;
  /** Why the problem cannot be edited, if it cannot. */
  readOnly?: string;
  /** This is the host's first page, so it knows nothing of what was being typed. */
  first: boolean;
}

export type ToView =
  | Show
  /** Goes ahead of the `Show` of a long point. */
  | { type: 'sketch'; sketch: Sketch; where: string; digits: number }
  | { type: 'list'; list: BatchList }
  /** The text can no longer be read, so what is shown is stale. */
  | { type: 'stale'; fault: Fault; bookmark: Bookmark }
  | { type: 'refused'; reason: string }
  | { type: 'highlight'; entry: Entry }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'result'; id: number; result: unknown }
  | { type: 'failed'; id: number; fault: Fault; cancelled: boolean };

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const entry = { vector: v.picklist(['z', 'w']), index: whole };

/** Only their form: each kind of problem judges their names and values. */
const value = v.union([
  v.string(),
  v.boolean(),
  finite,
  v.array(v.string()),
  v.record(v.string(), finite),
]);
const options: v.GenericSchema<Options> = v.record(v.string(), v.optional(value));

const anchor = v.object({
  start: whole,
  end: whole,
  fingerprint: finite,
  outline: finite,
  path: v.optional(v.array(v.union([v.string(), v.tuple([whole, whole])]))),
  overwritten: v.optional(v.boolean()),
});

const bookmark = v.object({
  uri: v.string(),
  /** Differs for each thing that the panel is turned to. */
  id: v.optional(finite),
  /** Absent for whatever the file holds. A `value` is one whole JSON value, or all of them. */
  place: v.optional(v.object({ kind: v.string(), value: v.boolean(), anchors: v.array(anchor) })),
  /** The point of a batch that is on show: its index, and what finds it when that changes. */
  chosen: v.optional(whole),
  item: v.optional(anchor),
  /** Whether the panel stays on this when the cursor leaves it. A custom editor has no pin. */
  pinned: v.optional(v.boolean()),
  /** The settings that the text has no place for. */
  options: v.optional(options),
});

const values = v.pipe(
  v.instance(Float64Array),
  v.check((all) => all.every(Number.isFinite)),
) as v.GenericSchema<Float64Array>;

const edit = v.variant('kind', [
  v.object({ kind: v.literal('splice'), ...entry, count: whole, values }),
  v.object({ kind: v.literal('split'), p: whole }),
  /** Null clears an option. */
  v.object({ kind: v.literal('options'), changes: v.record(v.string(), v.nullable(value)) }),
]);

const action = v.picklist([
  ...(['copy', 'openResult', 'replace', 'exportJson', 'exportCsv', 'saveProblem'] as const),
  ...(['split', 'undo', 'redo', 'save'] as const),
]);

const toHost = v.variant('type', [
  v.object({ type: v.literal('ready'), bookmark: v.optional(bookmark) }),
  v.object({ type: v.literal('write'), id: whole, basis: whole, edit }),
  v.object({ type: v.literal('typing'), basis: whole, edit: v.optional(edit) }),
  v.object({ type: v.literal('act'), basis: whole, action }),
  v.object({ type: v.literal('example'), file: v.string() }),
  v.object({
    type: v.literal('showText'),
    place: v.optional(v.object({ line: whole, column: whole })),
  }),
  v.object({ type: v.literal('select'), entry: v.object(entry) }),
  v.object({ type: v.literal('pin'), pinned: v.boolean() }),
  v.object({ type: v.literal('choose'), index: whole }),
  v.object({
    type: v.literal('image'),
    format: v.picklist(['svg', 'png']),
    bytes: v.instance(Uint8Array),
  }),
  v.object({ type: v.literal('run'), id: whole, job: v.string(), options: v.optional(options) }),
  v.object({ type: v.literal('cancel') }),
]);

/** What a view is about. It is plain JSON, which the view keeps so that it survives a reload. */
export type Bookmark = v.InferOutput<typeof bookmark>;
export type Edit = v.InferOutput<typeof edit>;
export type Action = v.InferOutput<typeof action>;
export type ToHost = v.InferOutput<typeof toHost>;

export const isBookmark = (value: unknown): value is Bookmark => v.is(bookmark, value);

export const withOptions = (options: object, changes: object): Options =>
  Object.fromEntries(
    Object.entries({ ...options, ...changes }).filter(([, value]) => value !== null),
  ) as Options;

/** The host trusts no message that fails this. */
export const isToHost = (value: unknown): value is ToHost => v.is(toHost, value);
