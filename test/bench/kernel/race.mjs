import { best } from '../measure.mjs';

/**
 * The least milliseconds per call of each contestant. They take `turns`, so that a busy spell on the
 * machine does not fall on one alone. A turn lasts `budget` ms and at least `rounds` timings, enough
 * for an allocator to start reusing its memory. A contestant is a function, or
 * `{ time(budget, rounds) }` if it times itself, or undefined if it is missing.
 */
export function race(contestants, { turns = 2, budget = 50, rounds = 10 } = {}) {
  const least = {};
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, contestant] of Object.entries(contestants)) {
      if (!contestant) continue;
      const ms = contestant.time
        ? contestant.time(budget, rounds)
        : best(contestant, budget, rounds);
      least[name] = Math.min(least[name] ?? Infinity, ms);
    }
  }
  return least;
}

/** Throws unless two answers agree to `tolerance` of their largest entry. */
export function requireAgreement(name, ours, theirs, tolerance = 1e-9) {
  let gap = ours.length === theirs.length ? 0 : NaN;
  let size = 0;
  for (let i = 0; i < ours.length; i++) {
    gap = Math.max(gap, Math.abs(ours[i] - theirs[i]));
    size = Math.max(size, Math.abs(ours[i]));
  }
  if (!(gap <= tolerance * size))
    throw new Error(`${name} is off by ${gap}, in entries to ${size}.`);
}
