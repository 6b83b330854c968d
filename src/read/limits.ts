/** What a JSON file may hold. Below these, time and memory grow linearly with the text. */
export const LIMITS = {
  /** Of a file, or of one line of streamed JSON Lines. */
  bytes: 256 * 2 ** 20,
  numbers: 25_000_000,
  /** Objects, arrays, strings and the like. An array of numbers counts once. */
  values: 4_000_000,
  nesting: 10_000,
} as const;

export const TOO_LARGE = `The input is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB.`;
