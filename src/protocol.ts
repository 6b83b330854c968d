// The messages between the extension host and a view: one tagged union for each direction.
import type { Anchor } from './problems/anchor';
import type { Change, Entry } from './problems/point/change';
import type { Place } from './read/input-error';
import type { Point } from './problems/point/read';
import type { PortfolioOptions } from './problems/portfolio/prepare';
import type { Sketch } from './problems/point/sketch';
import type { Progress } from './problems/job';

/** What a view is about. It is plain JSON, which the view keeps so that it survives a reload. */
export interface Subject {
  uri: string;
  /** Absent for a whole file. */
  anchor?: Anchor;
  /** The split of a flat array. */
  p?: number;
  dual?: boolean;
  /** The point of a batch that is being inspected. */
  chosen?: number;
  /** For a CSV file, which has no place for them. */
  options?: PortfolioOptions;
}

export type Fault = { message: string } & Partial<Place>;

export interface Example {
  file: string;
  title: string;
  detail: string;
}

export type Content =
  | Point
  | {
      kind: 'regression';
      name?: string;
      description?: string;
      p: number;
      columns: number;
      b: Float64Array;
      names?: string[];
    }
  | { kind: 'portfolio'; name?: string; options: PortfolioOptions; csv: boolean }
  | { kind: 'unsplit'; length: number }
  | { kind: 'bad'; fault: Fault }
  | { kind: 'empty'; examples: readonly Example[] };

/** A point of a batch has a case of Theorem 8, or is one of these. */
export const BAD = 0;
export const SLICE = 4;

export interface BatchList {
  cases: Uint8Array;
  /** NaN where there is none. */
  lambdas: Float64Array;
  distances: Float64Array;
  /** A name, a path or a fault's cause; empty for a point that has only its number. */
  labels: string[];
}

export interface Show {
  type: 'show';
  /** Changes with the text, and with what is shown of it. An edit must quote it. */
  version: number;
  content: Content;
  subject: Subject;
  /** The file and the path within it. */
  where: string;
  inBatch: boolean;
  editable: boolean;
  digits: number;
  /** This answers the view's last edit. */
  edited: boolean;
  /** Stays the same while only this view's edits change the text. An edit must quote it. */
  basis: number;
  /** The last of the view's edits that has been dealt with. */
  answered: number;
  /** Why the problem cannot be edited, if it cannot. */
  readOnly?: string;
  /** The tab to open, unless the user has chosen one. */
  tab?: string;
  /** This host has shown nothing before, so it knows nothing of what was being typed. */
  first: boolean;
}

export type Options = Record<string, unknown>;

/** Among the options, null clears one. */
export type Edit = Change | { kind: 'options'; changes: Options };

export const withOptions = (options: object, changes: Options): Options =>
  Object.fromEntries(Object.entries({ ...options, ...changes }).filter(([, v]) => v !== null));

export type ToView =
  | Show
  /** Goes ahead of the `Show` of a long point. */
  | { type: 'sketch'; sketch: Sketch; where: string; digits: number }
  | { type: 'list'; list: BatchList }
  /** The text can no longer be read, so what is shown is stale. */
  | { type: 'stale'; fault: Fault; subject: Subject }
  | { type: 'refused'; reason: string }
  | { type: 'highlight'; entry: Entry }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'result'; id: number; result: unknown }
  | { type: 'failed'; id: number; fault: Fault; cancelled: boolean };

const ACTIONS = [
  'copy',
  'openResult',
  'replace',
  'exportJson',
  'exportCsv',
  'saveProblem',
  'split',
  'undo',
  'redo',
  'save',
] as const;
export type Action = (typeof ACTIONS)[number];

const VIEW_JOBS = [
  'slice',
  'dykstra',
  'fit',
  'read',
  'compare',
  'frontiers',
  'walkForward',
] as const;
export type ViewJob = (typeof VIEW_JOBS)[number];

export type ToHost =
  | { type: 'ready'; subject?: Subject }
  | { type: 'edit'; version: number; change: Change }
  | { type: 'configure'; version: number; options: PortfolioOptions }
  | { type: 'act'; version: number; action: Action }
  | { type: 'example'; version: number; file: string }
  | { type: 'showText'; place?: Place }
  | { type: 'select'; entry: Entry }
  | { type: 'choose'; index: number }
  | { type: 'dual'; dual: boolean }
  | { type: 'image'; format: 'svg' | 'png'; bytes: Uint8Array }
  | { type: 'run'; id: number; job: string; options?: object }
  | { type: 'write'; id: number; basis: number; edit: Edit }
  | { type: 'typing'; basis: number; edit?: Edit }
  | { type: 'cancel' };

type Check = (value: unknown) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const whole: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
const oneOf =
  (...choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);
const either =
  (...checks: Check[]): Check =>
  (value) =>
    checks.some((check) => check(value));
const optional = (check: Check): Check => either(oneOf(undefined), check);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const record =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) && Object.entries(checks).every(([key, check]) => check(value[key]));

const numbers: Check = (value) => value instanceof Float64Array && value.every(Number.isFinite);
const entry = { vector: oneOf('z', 'w'), index: whole };
/** Only their form: the code that reads a file's settings judges their names and values. */
const options: Check = (value) =>
  isRecord(value) &&
  Object.values(value).every(optional(either(text, flag, Number.isFinite, listOf(text))));

export const isSubject = record({
  uri: text,
  anchor: optional(
    record({ batch: flag, marks: listOf(record({ start: optional(whole), path: listOf(whole) })) }),
  ),
  p: optional(whole),
  dual: optional(flag),
  chosen: optional(whole),
  options: optional(options),
}) as (value: unknown) => value is Subject;

const FIELDS: Record<ToHost['type'], Record<string, Check>> = {
  ready: { subject: optional(isSubject) },
  edit: {
    version: whole,
    change: either(
      record({ kind: oneOf('splice'), ...entry, count: whole, values: numbers }),
      record({ kind: oneOf('split'), p: whole }),
    ),
  },
  configure: { version: whole, options },
  act: { version: whole, action: oneOf(...ACTIONS) },
  example: { version: whole, file: text },
  showText: { place: optional(record({ line: whole, column: whole })) },
  select: { entry: record(entry) },
  choose: { index: whole },
  dual: { dual: flag },
  image: { format: oneOf('svg', 'png'), bytes: (value) => value instanceof Uint8Array },
  run: {
    id: whole,
    job: oneOf(...VIEW_JOBS),
    options: optional(options),
  },
  cancel: {},
  write: { id: oneOf() },
  typing: { basis: oneOf() },
};

/** The host trusts no message that fails this. */
export const isToHost = either(
  ...Object.entries(FIELDS).map(([type, fields]) => record({ type: oneOf(type), ...fields })),
) as (value: unknown) => value is ToHost;
