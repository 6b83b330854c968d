import fc from 'fast-check';

/** A pattern that repeats on a trend, after a sorted start, with a few entries knocked out of line. */
export const periodic = fc
  .record({
    pattern: fc.oneof(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 7 }),
      fc.integer({ min: 2, max: 300 }).map((n) => Array.from({ length: n }, (_, i) => -2 * i)),
      fc.integer({ min: 2, max: 300 }).map((n) => Array.from({ length: n }, (_, i) => i)),
    ),
    slope: fc.constantFrom(0, 1, 1, 5),
    sorted: fc.nat(130),
    length: fc.integer({ min: 64, max: 1200 }),
    knocks: fc.array(fc.tuple(fc.nat(), fc.integer({ min: -3000, max: 3000 })), { maxLength: 3 }),
  })
  .map(({ pattern, slope, sorted, length, knocks }) => {
    const values = Array.from({ length: sorted + length }, (_, i) =>
      i < sorted ? i - 1000 : slope * i + pattern[i % pattern.length],
    );
    for (const [place, by] of knocks) values[place % values.length] += by;
    return values;
  });
