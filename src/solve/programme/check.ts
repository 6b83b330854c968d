import type { Vector } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { checkedLength, entries, type Path } from '../entries';
import { isGiven, refuseLookAlikes } from '../keys';
import {
  type ConeDescription,
  ENTRYWISE_CONES,
  isEntrywise,
  SPLIT_CONES,
  totalSize,
} from './cones';

/** ⟨row, β⟩ must equal a number, or lie within one or two bounds. */
export interface Constraint {
  name?: string;
  row: Vector;
  equals?: number;
  atLeast?: number;
  atMost?: number;
}

export type Bound = keyof typeof BOUNDS;

/** Minimise ⟨cost, β⟩ + ½‖β − nearest‖² over β in the cones. Without `nearest` there is no square. */
export interface Programme {
  cones: readonly ConeDescription[];
  cost?: Vector;
  nearest?: Vector;
  constraints?: readonly Constraint[];
}

/** A step of the method factorises a matrix with this many rows and columns. */
const MAX_CONSTRAINTS = 2000;
/** A few characters can describe a cone of any size, so the size of a file is no limit. */
const MAX_VARIABLES = 25_000_000;

/** Each kind of bound, with the value that stands for none. */
const BOUNDS = { equals: undefined, atLeast: -Infinity, atMost: Infinity };

/** The keys that a programme, its cones and its constraints are read from. */
export const KEYS = {
  programme: ['cones', 'cost', 'nearest', 'constraints'],
  split: ['type', 'p', 'q'],
  entrywise: ['type', 'n'],
  constraint: ['row', ...Object.keys(BOUNDS)],
};

/** Throws a `MesocError` unless `solve` can take the programme. */
export function checkProgramme(programme: Programme): void {
  if (!isRecord(programme)) {
    throw new MesocError('bad-value', 'A programme must be an object with cones.');
  }
  refuseLookAlikes(programme, KEYS.programme, 'A programme', []);
  const { cones } = programme;
  const constraints = programme.constraints ?? [];
  if (!isList(constraints)) {
    throw new MesocError('bad-value', 'constraints must be an array.', ['constraints']);
  }
  requireFewConstraints(constraints.length);
  if (!isList(cones) || cones.length === 0) {
    const message = 'cones must be an array of at least one cone, such as [{"p": 3, "q": 2}].';
    throw new MesocError('bad-value', message, ['cones']);
  }
  for (const [k, cone] of cones.entries()) checkCone(cone, k);
  const size = totalSize(cones);
  if (size > MAX_VARIABLES) {
    const message = `The cones have ${grouped(size)} variables, but a programme may have at most ${grouped(MAX_VARIABLES)}.`;
    throw new MesocError('bad-length', message, ['cones']);
  }
  for (const key of ['cost', 'nearest'] as const) {
    if (isGiven(programme[key])) requireSize(key, [key], programme[key], size);
  }
  for (const [i, constraint] of constraints.entries()) checkConstraint(constraint, i, size);
}

export function requireFewConstraints(count: number): void {
  if (count <= MAX_CONSTRAINTS) return;
  const message = `There are ${grouped(count)} constraints, but a programme may have at most ${grouped(MAX_CONSTRAINTS)}.`;
  throw new MesocError('bad-length', message, ['constraints']);
}

/** What a message calls a constraint. */
export const constraintName = ({ name }: { name?: string }, index: number): string =>
  name ? `"${name}"` : `constraint ${index + 1}`;

function checkCone(cone: ConeDescription, k: number): void {
  const [subject, path] = [`Cone ${k + 1}`, ['cones', k]];
  if (!isRecord(cone)) {
    const message = `${subject} must be an object, such as {"p": 3, "q": 2}.`;
    throw new MesocError('bad-value', message, path);
  }
  const type = cone.type ?? 'mesoc';
  const types = Object.keys({ ...SPLIT_CONES, ...ENTRYWISE_CONES });
  if (!types.includes(type)) {
    const given =
      typeof type === 'string' ? `the unknown type "${type}"` : 'a type that is no text';
    const message = `${subject} has ${given}. The types are ${listed(types)}.`;
    throw new MesocError('bad-value', message, [...path, 'type']);
  }
  const counts = isEntrywise(cone) ? { n: cone.n } : { p: cone.p, q: cone.q ?? 0 };
  const keys = isEntrywise(cone) ? KEYS.entrywise : KEYS.split;
  refuseLookAlikes(cone, keys, `${subject}, of type ${type},`, path);
  requireName(cone, path);
  for (const [key, count] of Object.entries(counts)) {
    const least = key === 'q' ? 0 : 1;
    if (Number.isInteger(count) && count >= least) continue;
    const message = `${subject} needs ${key} to be a whole number, at least ${least}.`;
    throw new MesocError('bad-value', message, [...path, key]);
  }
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
  refuseLookAlikes(constraint, KEYS.constraint, subject, path);
  requireSize(`the row of ${name}`, [...path, 'row'], constraint.row, size);
  const given = (Object.keys(BOUNDS) as Bound[]).filter((key) => isGiven(constraint[key]));
  for (const key of given) {
    if (Number.isFinite(constraint[key]) || constraint[key] === BOUNDS[key]) continue;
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
  const [atLeast, atMost] = [constraint.atLeast ?? -Infinity, constraint.atMost ?? Infinity];
  if (atLeast > atMost) {
    const message = `The bounds of ${name} cross: atLeast is ${atLeast}, but atMost is ${atMost}.`;
    throw new MesocError('bad-value', message, [...path, 'atLeast']);
  }
}

function requireSize(name: string, path: Path, vector: Vector, size: number): void {
  const length = checkedLength(name, path, vector);
  if (length === size) return;
  const message = `${name.replace(/^t/, 'T')} has ${entries(length)}, but the cones have ${size} in all.`;
  throw new MesocError('bad-length', message, path);
}

function requireName({ name }: { name?: unknown }, path: Path): void {
  if (!isGiven(name) || typeof name === 'string') return;
  throw new MesocError('bad-value', 'A name must be text.', [...path, 'name']);
}

const isList = (value: unknown): boolean => Array.isArray(value);

const isRecord = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !isList(value);

const grouped = (count: number): string => count.toLocaleString('en-GB');

export const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);
