import type { Output } from './kind';
import type { Problem } from './registry';

/** A kind's output, with the notes that were made while its text was read. */
export function withNotes<O extends Output>({ notes }: Pick<Problem, 'notes'>, output: O): O {
  if (!notes?.length) return output;
  return { ...output, notes: [...notes.map(({ message }) => message), ...(output.notes ?? [])] };
}
