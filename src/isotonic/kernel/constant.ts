/**
 * Returns a function that gives `value`. V8 compiles arrays that a loop gets this way as constants,
 * without checks of their kind or place. A module's own `const` will not do: bundlers make it a `var`.
 */
export function constant<T>(value: T): () => T {
  return () => value;
}
