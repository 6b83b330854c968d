// The pool-adjacent-violators algorithm, unweighted and unchecked. Any order of pooling gives the
// same fit, so each part of the input can go to the method that suits it.
//
// In this kernel `| 0` tells the engine that an index cannot overflow, which spares it a check.

import { lookAhead } from './look-ahead';
import { copyOrdered } from './ordered';
import { CHUNK, MAX_CHUNKS, sieve } from './sieve';
import { push } from './stack';

/** Fewer entries than this go to the stack one by one. */
const SHORT = 2 * CHUNK;

/**
 * Pools `values` into `fit`, which may be the same array. `stack` has room for n + 1. The first
 * `copied` entries are known to be in order, and are in `fit` already. Returns the top of the stack,
 * and how many leading entries were in order: those are changed only by a recorded block.
 */
export function pool(
  values: Float64Array,
  fit: Float64Array,
  stack: Int32Array,
  sign: number,
  copied = 0,
): { top: number; ordered: number } {
  const n = values.length;
  const ordered = n > 0 ? copyOrdered(values, fit, sign, Math.max(copied - 1, 0), n) : 0;
  const pooling = { values, fit, stack, sign, top: 0, done: ordered };
  while (n - pooling.done >= SHORT) {
    lookAhead(pooling, n);
    sieve(pooling, Math.min(MAX_CHUNKS, Math.floor((n - pooling.done) / CHUNK)));
  }
  for (let i = pooling.done; i < n; i++) {
    fit[i] = values[i];
    push(pooling, i + 1);
  }
  return { top: pooling.top, ordered };
}
