import { MesocError } from '../../numeric/errors';
import { checkedLength, entries, type Path } from '../entries';
import { type ConeDescription, ENTRYWISE_CONES, isEntrywise, sizeOf, SPLIT_CONES } from './cones';

/** ⟨row, β⟩ must equal a number, or lie within one or two bounds. */
export interface Constraint {
  name?: string;
  row: ArrayLike<number>;
  equals?: number;
  atLeast?: number;
  atMost?: number;
}

/** Minimise ⟨cost, β⟩ + ½‖β − nearest‖² over β in the cones. Without `nearest` there is no square. */
export interface Programme {
  cones: readonly ConeDescription[];
  cost?: ArrayLike<number>;
  nearest?: ArrayLike<number>;
  constraints?: readonly Constraint[];
}

/** A step of the method factorises a matrix with this many rows and columns. */
export const MAX_CONSTRAINTS = 2000;
/** A few characters can describe a cone of any size, so the size of a file is no limit. */
export const MAX_VARIABLES = 25_000_000;

const BOUNDS = ['equals', 'atLeast', 'atMost'] as const;
/** Keys that cannot have been meant to change the answer. */
const REMARK = /^([$_/].*|id|title|label|description|comments?|notes?|units?)$/i;

/** Throws a `MesocError` unless `solve` can take the programme. */
export function checkProgramme(programme: Programme): void {
  if (!isRecord(programme)) {
    throw new MesocError('bad-value', 'A programme must be an object with cones.');
  }
  requireKeys(
    { ...programme, kind: undefined },
    ['cones', 'cost', 'nearest', 'constraints', 'name'],
    'A programme',
    [],
  );
  const { cones, constraints = [] } = programme;
  if (!isList(constraints)) {
    throw new MesocError('bad-value', 'constraints must be an array.', ['constraints']);
  }
  requireFewConstraints(constraints.length);
  const size = checkCones(cones);
  for (const key of ['cost', 'nearest'] as const) {
    if (programme[key] !== undefined) requireSize(key, [key], programme[key], size);
  }
  for (let i = 0; i < constraints.length; i++) checkConstraint(constraints[i], i, size);
}

export function requireFewConstraints(count: number): void {
  if (count <= MAX_CONSTRAINTS) return;
  const message = `There are ${grouped(count)} constraints, but a programme may have at most ${grouped(MAX_CONSTRAINTS)}.`;
  throw new MesocError('bad-length', message, ['constraints']);
}

/** What a message calls a constraint. */
export const constraintName = ({ name }: { name?: string }, index: number): string =>
  name ? `"${name}"` : `constraint ${index + 1}`;

/** Returns the number of variables. */
function checkCones(cones: Programme['cones']): number {
  if (!isList(cones) || cones.length === 0) {
    const message = 'cones must be an array of at least one cone, such as [{"p": 3, "q": 2}].';
    throw new MesocError('bad-value', message, ['cones']);
  }
  let size = 0;
  for (let k = 0; k < cones.length; k++) size += checkCone(cones[k], k);
  if (size <= MAX_VARIABLES) return size;
  const message = `The cones have ${grouped(size)} variables, but a programme may have at most ${grouped(MAX_VARIABLES)}.`;
  throw new MesocError('bad-length', message, ['cones']);
}

function checkCone(cone: ConeDescription, k: number): number {
  const [subject, path] = [`Cone ${k + 1}`, ['cones', k]];
  if (!isRecord(cone)) {
    const message = `${subject} must be an object, such as {"p": 3, "q": 2}.`;
    throw new MesocError('bad-value', message, path);
  }
  const { type = 'mesoc' } = cone;
  const types = Object.keys({ ...SPLIT_CONES, ...ENTRYWISE_CONES });
  if (!types.includes(type)) {
    const given =
      typeof type === 'string' ? `the unknown type "${type}"` : 'a type that is no text';
    const message = `${subject} has ${given}. The types are ${listed(types)}.`;
    throw new MesocError('bad-value', message, [...path, 'type']);
  }
  const counts = isEntrywise(cone)
    ? { n: cone.n }
    : { p: cone.p, q: cone.q === undefined ? 0 : cone.q };
  requireKeys(cone, ['type', ...Object.keys(counts), 'name'], `${subject}, of type ${type},`, path);
  requireName(cone, path);
  for (const [key, count] of Object.entries(counts)) {
    const least = key === 'q' ? 0 : 1;
    if (Number.isInteger(count) && count >= least) continue;
    const message = `${subject} needs ${key} to be a whole number, at least ${least}.`;
    throw new MesocError('bad-value', message, [...path, key]);
  }
  return sizeOf(cone);
}

function checkConstraint(constraint: Constraint, i: number, size: number): void {
  const path = ['constraints', i];
  if (!isRecord(constraint)) {
    const message = `Constraint ${i + 1} must be an object with a row and a bound.`;
    throw new MesocError('bad-value', message, path);
  }
  requireName(constraint, path);
  const name = constraintName(constraint, i);
  const subject = name.replace(/^c/, 'C');
  requireKeys(constraint, ['row', ...BOUNDS, 'name'], subject, path);
  requireSize(`the row of ${name}`, [...path, 'row'], constraint.row, size);
  const given = BOUNDS.filter((key) => constraint[key] !== undefined);
  for (const key of given) {
    if (Number.isFinite(constraint[key])) continue;
    const message = `${key} of ${name} must be a finite number. For no bound, leave it out.`;
    throw new MesocError('not-finite', message, [...path, key]);
  }
  if (given.length === 0) {
    throw new MesocError('bad-value', `${subject} needs equals, atLeast or atMost.`, path);
  }
  if (given[0] === 'equals' && given.length > 1) {
    const message = `${subject} has both equals and ${given[1]}. Keep one of them.`;
    throw new MesocError('bad-value', message, [...path, given[1]]);
  }
  const { atLeast = -Infinity, atMost = Infinity } = constraint;
  if (atLeast > atMost) {
    const message = `The bounds of ${name} cross: atLeast is ${atLeast}, but atMost is ${atMost}.`;
    throw new MesocError('bad-value', message, [...path, 'atLeast']);
  }
}

function requireSize(name: string, path: Path, vector: ArrayLike<number>, size: number): void {
  const length = checkedLength(name, path, vector);
  if (length === size) return;
  const message = `${name.replace(/^t/, 'T')} has ${entries(length)}, but the cones have ${size} in all.`;
  throw new MesocError('bad-length', message, path);
}

/** A misspelt key would silently drop a bound or the cost, so none is passed over. */
function requireKeys(record: object, keys: string[], subject: string, path: Path): void {
  const stray = Object.entries(record).find(
    ([key, value]) => value !== undefined && !keys.includes(key) && !REMARK.test(key),
  );
  if (!stray) return;
  const message = `${subject} cannot have "${stray[0]}". Its keys are ${listed(keys)}.`;
  throw new MesocError('bad-value', message, [...path, stray[0]]);
}

function requireName({ name }: { name?: unknown }, path: Path): void {
  if (name === undefined || typeof name === 'string') return;
  throw new MesocError('bad-value', 'A name must be text.', [...path, 'name']);
}

const isList = (value: unknown): boolean => Array.isArray(value);

const isRecord = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !isList(value);

const grouped = (count: number): string => count.toLocaleString('en-GB');

export const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);
