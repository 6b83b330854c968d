// What every kind of problem must say about itself. Shared code knows kinds by this alone.
import type { Span } from '../read/input-error';
import type { TextEdit } from '../read/json/edit';
import type { Node, Tree } from '../read/json/tree';
import type { NumberList } from '../read/number-list';
import type { Report } from './job';
import type { Vectors } from './point/change';
import type { PointSource } from './point/source';
import type { Settings } from './settings';

/** Where a problem's numbers come from. */
export type Input =
  | { form: 'json'; tree: Tree; node: Node }
  | { form: 'table'; text: string }
  /** One or two lists that were selected in any language, or that a NumPy file holds. */
  | { form: 'lists'; lists: NumberList[] };

export interface Note {
  message: string;
  span: Span;
}

/** A problem is plain data, so that it can travel to the worker. */
export interface ProblemBase<Name extends string = string, O extends object = object> {
  kind: Name;
  name?: string;
  options: O;
  /** About the text, such as a key that was ignored. They join the output's `notes`. */
  notes?: Note[];
  /** A fault that a setting would settle. It is not thrown, so that a view can offer the setting. */
  unsettled?: Note & { option: string };
}

/**
 * How well an outline fits a kind. A `likely` shape gives way to a `sure` one, in itself or inside
 * it. A `possible` one is too common or too damaged to be looked for: it counts only as a whole
 * file, under its own command, or with a "kind" key.
 */
export type Fit = 'sure' | 'likely' | 'possible';

export interface Hover {
  /** Paragraphs of Markdown. */
  paragraphs: string[];
  links: { label: string; action: 'inspect' | 'replace' }[];
}

/** Which columns of a table a setting should name. The editor asks these in order. */
export interface Question {
  /** A `column` takes one answer; `names` takes several, in the order in which they are picked. */
  setting: string;
  title: string;
  columns: string[];
  guess?: string;
  optional?: boolean;
}

/** An object for `toJson`. Any status but `solved` is exit code 1. */
export interface Output {
  status?: string;
  reason?: string;
  notes?: string[];
}

export type Job<P, Result = unknown> = (problem: P, report: Report) => Result | Promise<Result>;

export interface Command<P extends ProblemBase> {
  name: string;
  summary: string;
  /** In place of `output`. A string is printed as it is, and its `notes` go to standard error. */
  run?(
    problem: P,
    report: Report,
    flags: P['options'],
  ): Promise<{ status?: string; output: object | string; notes?: string[] }>;
}

export interface Kind<P extends ProblemBase> {
  name: P['kind'];
  settings: Settings<P['options']>;
  /** The JSON Schema of each key that holds its data. Arrays under these are its parts. */
  keys: Record<string, object>;
  /** The smallest example, which an empty file offers. */
  snippet: { label: string; body: object };
  /** Judges by the outline alone, so that a misspelt number gets a message and is not passed over. */
  recognise: (tree: Tree, node: Node) => Fit | undefined;
  /** Whether a value is data alone, as a data frame is: its keys are no settings, and get none. */
  holdsOnlyData?(node: Node): boolean;
  /** The given options win over the text's own. These throw an `InputError` or a `MesocError`. */
  read: {
    json: (tree: Tree, node: Node, given: P['options']) => P;
    table: ((text: string, given: P['options']) => P) | undefined;
    lists: ((lists: NumberList[], given: P['options']) => P) | undefined;
  };
  /** Does part of `read.json` and keeps the outcome for it, so that an editor can pause between. */
  readAhead?(tree: Tree, node: Node): unknown;
  /** What must be asked about a table before it can be read. */
  questions: ((text: string) => Question[]) | undefined;
  /** Writes changed settings into its JSON, if `editsForSettings` is not enough. */
  configure:
    ((tree: Tree, node: Node, old: P['options'], next: P['options']) => TextEdit[]) | undefined;
  /** For a point that can be edited in place: where its numbers stand, and what replaces them. */
  editing:
    | { source(input: Input, options: P['options']): PointSource; projected(problem: P): Vectors }
    | undefined;
  /** What a view is sent. Matrices stay behind: a view needs only what it draws. */
  content(problem: P): ProblemBase;
  /** It must never start a solver. */
  hover(input: Input & { form: 'json' }, digits: number): Hover;
  /** What its view may ask the worker for. */
  jobs: Record<string, Job<P>>;
  /** What is printed, copied and saved. */
  output: Job<P, Output>;
  csv: Job<P, string>;
  command: Command<P>;
  /** Its own entry in the Command Palette, without the "mesoc.", and what that needs to work on. */
  editorCommand: { id: string; advice: string; example?: string } | undefined;
}
