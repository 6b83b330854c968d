export type ErrorCode =
  /** NaN, an infinity, or something that is not a number at all. */
  | 'not-finite'
  /** The true result lies beyond the largest double. */
  | 'overflow'
  | 'bad-length'
  | 'bad-value';

/** Every refusal by the library. `path` locates the culprit: `['z', 2]`, or `['A', 4, 0]`. */
export class MesocError extends Error {
  override readonly name = 'MesocError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly path: readonly (string | number)[] = [],
  ) {
    super(message);
  }
}
