// JSON, as any language writes it, to the library's plain data. The library judges that.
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
  vectorOf,
  wordOf,
} from '../../read/json/fields';
import { type Node, raise, type Tree } from '../../read/json/tree';
import type { Constraint, Programme, SolverOptions } from '../../solve';
import type { Path } from '../../solve/entries';
import { checkProgramme, KEYS, requireFewConstraints } from '../../solve/programme/check';
import { totalSize } from '../../solve/programme/cones';
import type { ProblemBase } from '../kind';
import { foldKey, member } from '../saved-settings';

export type Options = Pick<SolverOptions, 'tolerance' | 'maxIterations'>;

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

function valueOf(tree: Tree, node: Node, key: string, owner: string): unknown {
  const word = wordOf(tree, node);
  const text = stringOf(tree, node);
  if (key === 'row') return vectorOf(tree, node, `the row of ${owner}`);
  if (key === 'cost' || key === 'nearest') return vectorOf(tree, node, key);
  if (key === 'type') return text?.toLowerCase().replace(/[-_\s]/g, '') ?? word;
  if (key === 'name') return text ?? (/^-?\d/.test(word) ? word : undefined);
  if (key === 'cones' || key === 'constraints') {
    const items = itemsOf(node);
    if (key === 'constraints') requireFewConstraints(items.length);
    return items.map((item, i) => {
      const keys = key === 'cones' ? CONE_KEYS : KEYS.constraint;
      const name = item === node ? undefined : item.key;
      return item.kind === 'object'
        ? recordOf(tree, item, keys, `${key.slice(0, -1)} ${i + 1}`, name)
        : null;
    });
  }
  // R writes an infinity as "Inf", and Python as Infinity.
  if (/^"?-?Inf(inity)?"?$/.test(word)) return word.includes('-') ? -Infinity : Infinity;
  return numberOf(tree, node, `${key} of ${owner}`);
}

/** Our keys match in any case and spelling. Of the other members the library needs only a word. */
function recordOf(tree: Tree, object: Node, keys: string[], owner: string, name?: string): object {
  const entries = object.children.flatMap((child) => {
    const word = wordOf(tree, child);
    if (isNothing(tree, child) || /^(null|"NA")$/.test(word)) return [];
    const key = [...keys, 'name'].find((own) => foldKey(own) === foldKey(child.key));
    if (key) return [[key, valueOf(tree, member(object, key)!, key, owner)]];
    return [[child.key, stringOf(tree, child) ?? (word === 'true' || (word !== 'false' && word))]];
  });
  return { name, ...(Object.fromEntries(entries) as object) };
}

/** Where a path of the library leads in the text. That of an unknown key ends at the key. */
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

export function readProgramme(tree: Tree, node: Node, options: Options = {}): ProgrammeProblem {
  raise(node.fault);
  if (node.kind !== 'object') throw new InputError(`Expected an object: ${ADVICE}.`, opening(node));
  requiredField(node, 'cones', ADVICE);
  try {
    const record = recordOf(tree, node, KEYS.programme, '') as Programme & { name?: string };
    const notes = checkProgramme(record).map(({ message, path }) => ({
      message,
      span: spanOf(node, path),
    }));
    const { name, cones, cost, nearest, constraints = [] } = record;
    const programme = { cones, cost, nearest, constraints };
    const description = stringOf(tree, member(node, 'description'));
    const names = namesOf(tree, node, programme);
    return { kind: 'programme', name, options, notes, programme, description, names };
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    throw new InputError(error.message, spanOf(node, error.path));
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
