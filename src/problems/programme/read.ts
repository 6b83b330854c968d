// JSON, as any language writes it, to the library's plain data. The library judges that.
import { resemblance } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { formatCount } from '../../read/digits';
import { InputError, type Span } from '../../read/input-error';
import {
  isNothing,
  labelsOf,
  numberOf,
  opening,
  requiredField,
  stringOf,
  unwrapped,
  vectorOf,
  wordOf,
} from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import type { Constraint, Programme, SolverOptions } from '../../solve';
import type { Path } from '../../solve/entries';
import { adviceOn } from '../../solve/keys';
import { checkProgramme, KEYS, requireFewConstraints } from '../../solve/programme/check';
import { totalSize } from '../../solve/programme/cones';
import type { Note, ProblemBase } from '../kind';
import { ignoredKey } from '../notes';
import { foldKey, member, readSettings } from '../saved-settings';
import { choiceOf, type Settings } from '../settings';

export type Options = Pick<SolverOptions, 'tolerance' | 'maxIterations'>;

export const PROGRAMME_SETTINGS: Settings<Options> = {
  tolerance: {
    type: 'number',
    label: 'Tolerance',
    help: 'The largest relative duality gap that counts as solved: 1e-6 unless given.',
    key: 'tolerance',
    flag: 'tolerance',
  },
  maxIterations: {
    type: 'integer',
    min: 1,
    label: 'Most iterations',
    help: 'Stop after so many Newton steps.',
    key: 'maxIterations',
    flag: 'max-iterations',
  },
};

export interface ProgrammeProblem extends ProblemBase<'programme', Options> {
  programme: Programme & { constraints: readonly Constraint[] };
  description?: string;
  /** A label for each variable. */
  names?: string[];
}

const ADVICE = 'a programme is {"cones": [{"p": 3, "q": 2}], "cost": [...], "constraints": [...]}';
const CONE_KEYS = [...new Set([...KEYS.split, ...KEYS.entrywise])];

/** The items of a list. MATLAB writes a list of one as that one, and R a named list as an object. */
export function itemsOf(list: Node): readonly Node[] {
  const named = list.children.length > 0 && list.children.every(({ kind }) => kind === 'object');
  return list.kind === 'array' || named ? list.children : [list];
}

/** Turns the members of a programme into plain data, and notes the keys that only look like ours. */
class Reader {
  readonly notes: Note[] = [];

  constructor(private readonly tree: Tree) {}

  /** Our keys match in any case and spelling. */
  record(object: Node, keys: string[], owner: string, name?: string): object {
    const { tree } = this;
    const record: Record<string, unknown> = { name };
    const others: Node[] = [];
    for (const child of object.children) {
      if (isNothing(tree, child) || /^(null|"NA")$/.test(wordOf(tree, child))) continue;
      const key = [...keys, 'name'].find((own) => foldKey(own) === foldKey(child.key));
      if (key) record[key] = this.value(member(object, key)!, key, owner);
      // At the top, the notes that every kind gets cover the nearest misses.
      else if (owner || !resemblance(child.key!, keys)) others.push(child);
    }
    for (const child of others) {
      const value = stringOf(tree, child) ?? choiceOf(wordOf(tree, child));
      const advice = adviceOn(child.key!, value, keys, record);
      if (advice) this.notes.push(ignoredKey(child, advice));
    }
    return record;
  }

  private value(node: Node, key: string, owner: string): unknown {
    const { tree } = this;
    const [word, text] = [wordOf(tree, node), stringOf(tree, node)];
    if (key === 'row') return vectorOf(tree, node, `the row of ${owner}`);
    if (key === 'cost' || key === 'nearest') return vectorOf(tree, node, key);
    if (key === 'type') return text === undefined ? word : foldKey(text);
    if (key === 'name') return text ?? (/^-?\d/.test(word) ? word : undefined);
    if (key === 'cones') return this.list(node, CONE_KEYS, 'cone');
    if (key === 'constraints') {
      requireFewConstraints(itemsOf(node).length);
      return this.list(node, KEYS.constraint, 'constraint');
    }
    // R writes an infinity as "Inf", and Python as Infinity.
    if (/^"?-?Inf(inity)?"?$/.test(word)) return word.includes('-') ? -Infinity : Infinity;
    return numberOf(tree, unwrapped(node), `${key} of ${owner}`);
  }

  private list(node: Node, keys: string[], noun: string): unknown[] {
    return itemsOf(node).map((item, i) => {
      const name = item === node ? undefined : item.key;
      return item.kind === 'object' ? this.record(item, keys, `${noun} ${i + 1}`, name) : null;
    });
  }
}

/** Where a path of the library leads in the text. */
function spanOf(root: Node, path: Path): Span {
  let node = root;
  for (const step of path) {
    const child =
      typeof step === 'number'
        ? itemsOf(node).at(step)
        : node.children.find(({ key }) => foldKey(key) === foldKey(step));
    node = child ?? node;
  }
  return node === root ? opening(root) : { start: node.keyStart, end: node.end };
}

export function readProgramme(tree: Tree, node: Node, given: Options = {}): ProgrammeProblem {
  raise(node.fault);
  if (node.kind !== 'object') throw new InputError(`Expected an object: ${ADVICE}.`, opening(node));
  requiredField(node, 'cones', ADVICE);
  const reader = new Reader(tree);
  const { notes } = reader;
  try {
    const record = reader.record(node, KEYS.programme, '') as Programme & { name?: string };
    checkProgramme(record);
    const options = { ...readSettings(PROGRAMME_SETTINGS, tree, node), ...given };
    const { name, cones, cost, nearest, constraints = [] } = record;
    const programme = { cones, cost, nearest, constraints };
    const description = stringOf(tree, member(node, 'description'));
    const names = namesOf(tree, node, programme);
    return { kind: 'programme', name, options, notes, programme, description, names };
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    const span = spanOf(node, error.path);
    // What is missing was most likely written under another key.
    const hint = notes.find((note) => span.start <= note.span.start && note.span.end <= span.end);
    throw new InputError(hint ? `${error.message} ${hint.message}` : error.message, span);
  }
}

function namesOf(tree: Tree, object: Node, { cones }: Programme): string[] | undefined {
  const node = member(object, 'names');
  if (!node || isNothing(tree, node)) return undefined;
  const names = labelsOf(tree, node, 'names');
  const size = totalSize(cones);
  if (names.length === size) return names;
  const message = `The cones have ${formatCount(size, 'entry', 'entries')} in all, but “names” has ${names.length}.`;
  throw new InputError(message, node);
}
