import type { Fault } from '../protocol';
import { InputError, placeOf } from '../read/input-error';

/** An error as plain data, with its line and column if it is about the text of `source`. */
export function faultOf(
  error: unknown,
  source: { text: string; bytes?: Uint8Array } | undefined,
): Fault {
  const message = error instanceof Error ? error.message : String(error);
  return error instanceof InputError && source && !source.bytes
    ? { message, ...placeOf(source.text, error.span.start) }
    : { message };
}
