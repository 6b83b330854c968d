interface Sample {
  share: number;
  slope: number;
}

const MAX_TRIALS = 40;

/**
 * The share of a step at which a convex function has begun to level out. It goes by slopes alone,
 * since differences of values drown in rounding far sooner. `start` is the slope at 0, which is
 * negative. The last call of `slopeAt` is at the share that is returned.
 */
export function levelShare(
  slopeAt: (share: number) => number,
  start: number,
  noise: number,
): number {
  const crossing = (a: Sample, b: Sample): number =>
    a.share + ((b.share - a.share) * (start / 10 - a.slope)) / (b.slope - a.slope);
  let falling: Sample = { share: 0, slope: start };
  let rising: Sample = { share: 1, slope: Infinity };
  for (let trial = 0, share = 1; trial < MAX_TRIALS; trial++) {
    const slope = slopeAt(share);
    const steep = slope < 0.8 * start - noise && share < 1;
    if (slope <= noise - 0.2 * start && !steep) return share;
    const earlier = rising;
    if (slope < 0) falling = { share, slope };
    else rising = { share, slope };
    const chord = crossing(falling, rising);
    if (trial === 0) {
      share = chord;
      continue;
    }
    // The slope tends to stay flat and then climb, so the chord falls short of where it crosses.
    const width = rising.share - falling.share;
    const fromAbove = crossing(rising, earlier);
    const promising = fromAbove > chord && fromAbove < rising.share - width / 4;
    const between = Math.min(Math.sqrt((chord - falling.share) * width), width / 2);
    share = promising ? fromAbove : falling.share + between;
  }
  slopeAt(falling.share);
  return falling.share;
}
