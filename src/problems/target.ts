// What in a text is to be worked on, and the problem that it holds.
import { resemblance } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { InputError, type Span } from '../read/input-error';
import type { TextEdit } from '../read/json/edit';
import { opening, spanAtPath, stringOf, wordOf } from '../read/json/fields';
import type { Node, Tree } from '../read/json/tree';
import type { Input, Kind, Note } from './kind';
import { ignoredKey } from './notes';
import { type KindName, kindOf, KINDS, type Problem } from './registry';
import { editsForSettings, foldKey, member } from './saved-settings';
import { checkSettings, choiceOf, definedOf, type Options, suits } from './settings';

/** One version of a file. Its form comes from its name and language. */
export interface Document {
  readonly form: 'json' | 'table' | 'code' | 'numpy';
  readonly text: string;
  readonly language: string;
  readonly tree: Tree;
  /** Of a NumPy file, which has no text. */
  readonly bytes?: Uint8Array;
}

interface Placed {
  /** Selecting these finds it again. There are none for a whole table or NumPy file. */
  spans: readonly Span[];
  /** Present if it is one whole JSON value, or all that such a value holds. */
  node?: Node;
}

export interface Single extends Placed {
  kind: KindName;
  input: Input;
  items?: undefined;
}

export interface Batch extends Placed {
  kind: 'batch';
  items: readonly Single[];
  /** Broken brackets or commas between the items, which may hide some of them. */
  fault?: Node['fault'];
}

export type Target = Single | Batch;

export const jsonTarget = (kind: KindName, tree: Tree, node: Node): Single => ({
  kind,
  input: { form: 'json', tree, node },
  spans: [node],
  node,
});

/** Throws an `InputError`, or a `MesocError` for a given option that is at fault. */
export function readProblem(target: Single, options: Options = {}): Problem {
  const kind = kindOf(target);
  const given = ownOptions(kind, options);
  checkSettings(kind.settings, given);
  try {
    return readInput(kind, target.input, given);
  } catch (error) {
    throw placed(target, error, given);
  }
}

/** A batch holds several kinds, and each takes the settings that it knows. */
function ownOptions({ settings }: Kind<Problem>, options: Options): Options {
  const own: Options = {};
  for (const name in options)
    if (options[name] !== undefined && name in settings) own[name] = options[name];
  return own;
}

function readInput(kind: Kind<Problem>, input: Input, given: Options): Problem {
  const { json, table, lists } = kind.read;
  if (input.form === 'table' && table) return table(input.text, given);
  if (input.form === 'lists' && lists) return lists(input.lists, given);
  if (input.form !== 'json') throw new Error(`A ${kind.name} can be read only from JSON.`);
  const problem = json(input.tree, input.node, given);
  const ignored = kind.holdsOnlyData?.(input.node)
    ? []
    : [...ignoredKeys(kind, input.node), ...misplacedChoices(kind, input, given)];
  if (ignored.length > 0) problem.notes = [...(problem.notes ?? []), ...ignored];
  return problem;
}

/** Keys that look like the kind's own, and that someone may believe to have an effect. */
function ignoredKeys({ keys, settings, command }: Kind<Problem>, node: Node): Note[] {
  const notes: Note[] = [];
  for (const child of node.children) {
    const { key } = child;
    if (key === undefined || Object.hasOwn(keys, key) || key === 'name') continue;
    const keyed = Object.values(settings).flatMap((setting) => setting.key ?? []);
    // A misspelt key may have been meant to make it a related kind, as a hyperplane does.
    const related = KINDS.filter((kind) => kind.command.name === command.name);
    const known = related.flatMap((kind) => Object.keys(kind.keys));
    const isRead =
      Object.keys(keys).some((name) => name.toLowerCase() === key.trim().toLowerCase()) ||
      keyed.some((name) => foldKey(name) === foldKey(key));
    const meant = !isRead && resemblance(key, [...known, ...keyed]);
    if (!meant || known.includes(key)) continue;
    const advice = meant.opposite
      ? `Use “${meant.name}”, its opposite.`
      : `Did you mean “${meant.name}”?`;
    notes.push(ignoredKey(child, advice));
  }
  return notes;
}

/** Keys such as "cone": "dual", which ask for what only a flag or a view can choose. */
function misplacedChoices(
  { settings }: Kind<Problem>,
  { tree, node }: Input & { form: 'json' },
  given: Options,
): Note[] {
  return node.children.flatMap((child) => {
    const { key = '' } = child;
    const setting = Object.hasOwn(settings, key) ? settings[key] : undefined;
    if (!setting?.flag || setting.key || !['choice', 'switch'].includes(setting.type)) return [];
    const value = choiceOf(stringOf(tree, child) ?? wordOf(tree, child));
    if (!suits(setting, value) || value === (given[key] ?? setting.default ?? false)) return [];
    return ignoredKey(child, `Choose this in the inspector, or with --${setting.flag}.`);
  });
}

/** The library's refusal with its place in the text, unless the fault lies in a given option. */
export function placed(target: Single, error: unknown, given: Options = {}): unknown {
  const { input, spans } = target;
  if (!(error instanceof MesocError) || spans.length === 0) return error;
  const [first, ...rest] = error.path;
  if (given[first] !== undefined) return error;
  if (input.form !== 'json') return new InputError(error.message, opening(spans[0]));
  const key = kindOf(target).settings[first]?.key;
  const setting = key && member(input.node, key);
  const span = setting
    ? spanAtPath(input.tree.text, setting, rest)
    : spanAtPath(input.tree.text, input.node, error.path);
  return new InputError(error.message, span);
}

/** How to keep changed options: `edits` write those that its JSON has keys for, and `kept` are the rest. */
export function configure(
  target: Target,
  old: Options,
  next: Options,
): { edits: TextEdit[]; kept: Options } {
  if (target.items) return { edits: [], kept: definedOf(next) };
  const kind = kindOf(target);
  const { input } = target;
  checkSettings(kind.settings, next);
  if (input.form !== 'json' || input.node.kind !== 'object' || kind.holdsOnlyData?.(input.node))
    return { edits: [], kept: definedOf(next) };
  if (kind.configure) return { edits: kind.configure(input.tree, input.node, old, next), kept: {} };
  const kept = Object.entries(definedOf(next)).filter(([name]) => !kind.settings[name]?.key);
  return {
    edits: editsForSettings(kind.settings, input.tree, input.node, old, next),
    kept: Object.fromEntries(kept),
  };
}
