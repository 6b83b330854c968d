/** By bisection, how many of 0 … n − 1 pass a test that holds up to some index and never after. */
export function countUpTo(n: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = n;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
