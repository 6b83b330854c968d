import { MesocError } from '../cone';
import { lengthOf, requireFinite } from '../cone/input';

export type Path = readonly (string | number)[];

/** The length of a vector of finite numbers. A refusal calls it `name`, and places it at `path`. */
export function checkedLength(name: string, path: Path, vector: ArrayLike<number>): number {
  try {
    const length = lengthOf(name, vector);
    requireFinite(name, vector);
    return length;
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    throw new MesocError(error.code, error.message, [...path, ...error.path.slice(1)]);
  }
}

export const entries = (count: number): string => `${count} ${count === 1 ? 'entry' : 'entries'}`;
