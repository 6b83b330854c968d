// The pool-adjacent-violators algorithm, unweighted and unchecked. Any order of pooling gives the
// same fit, so each part of the input can go to the method that suits it.
//
// In this kernel `| 0` tells the engine that an index cannot overflow, which spares it a check.

import { copyOrdered } from './ordered';
import { CHUNK, MAX_CHUNKS, sieve } from './sieve';
import { push } from './stack';

/** Fewer entries than this go to the stack one by one. */
const SHORT = 2 * CHUNK;

/**
 * Pools `values` into `fit`, which may be the same array, and returns the top of `stack`, which has
 * room for n + 1. The first `copied` entries are known to be in order, and are in `fit` already.
 */
export function pool(
  values: Float64Array,
  fit: Float64Array,
  stack: Int32Array,
  sign: number,
  copied = 0,
): number {
  const n = values.length;
  let top = 0;
  let i = n > 0 ? copyOrdered(values, fit, sign, Math.max(copied - 1, 0), n) : 0;
  while (n - i >= SHORT) {
    const chunks = Math.min(MAX_CHUNKS, Math.floor((n - i) / CHUNK));
    top = sieve(values, fit, stack, top, sign, i, chunks);
    i += CHUNK * chunks;
  }
  for (; i < n; i++) {
    fit[i] = values[i];
    top = push(fit, stack, top, sign, i, i + 1);
  }
  return top;
}
