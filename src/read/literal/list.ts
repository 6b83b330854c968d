import { FIXED_LENGTH, type NumberList } from '../number-list';
import { countUpTo } from '../search';
import { entrySpan, type Literal, refuse } from './literal';
import { editsToWrite } from './replace';

/** `count` entries of a literal as a vector of their own: a row of a matrix or, with a `step`, a column. */
export function partOf(literal: Literal, first: number, count: number, step = 1): Literal {
  const taken = (all: ArrayLike<number>): number[] =>
    Array.from({ length: count }, (_, i) => all[first + i * step]);
  const [starts, ends] = [literal.starts, literal.ends].map((all) => Int32Array.from(taken(all)));
  return {
    start: starts[0],
    end: ends[count - 1],
    shape: [count],
    values: Float64Array.from(taken(literal.values)),
    starts,
    ends,
    notation: { ...literal.notation, partial: true },
  };
}

export const listOfLiteral = (text: string, literal: Literal): NumberList => ({
  text,
  spans: [{ start: literal.start, end: literal.end }],
  length: literal.values.length,
  values: () => literal.values.slice(),
  spanOf: (index) => entrySpan(literal, index),
  indexAt(offset) {
    const index = countUpTo(literal.ends.length, (i) => literal.ends[i] < offset);
    return literal.starts[index] <= offset ? index : undefined;
  },
  edits(index, count, values) {
    if (values.length !== count) refuse(FIXED_LENGTH, literal.start, literal.end);
    const all = literal.values.slice();
    all.set(Array.from(values, Number), index);
    return editsToWrite(text, literal, all);
  },
});
