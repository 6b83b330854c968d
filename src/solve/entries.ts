import { doubles, lengthOf, requireFinite, type Vector } from '../numeric/checks';
import { MesocError } from '../numeric/errors';

export type Path = readonly (string | number)[];

/** The length of a vector of finite numbers. A refusal calls it `name`, and places it at `path`. */
export function checkedLength(name: string, path: Path, vector: Vector): number {
  try {
    const length = lengthOf(name, vector);
    const whole = vector instanceof BigInt64Array || vector instanceof BigUint64Array;
    requireFinite(name, whole ? doubles(name, vector) : vector);
    return length;
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    throw new MesocError(error.code, asSentence(error.message), [...path, ...error.path.slice(1)]);
  }
}

export const entries = (count: number): string => `${count} ${count === 1 ? 'entry' : 'entries'}`;

/** A message may begin with a name in words. The name of a key keeps its case. */
const asSentence = (message: string): string =>
  message.replace(/^(row|the) /, (word) => word[0].toUpperCase() + word.slice(1));
