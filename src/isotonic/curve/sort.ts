// Sorts doubles in linear time by their bits: the upper 32 first, which settle nearly every pair.

const LOWER = new Uint8Array(Uint16Array.of(1).buffer)[1];
const UPPER = 1 - LOWER;
/** Up to this many entries are sorted by insertion. */
const SHORT = 96;

/** Finite values in ascending order, and where each came from. */
export function sortWithOrder(values: Float64Array): { sorted: Float64Array; order: Int32Array } {
  const order = indices(values.length);
  if (values.length <= SHORT || ascends(values, 0, values.length)) {
    const sorted = values.slice();
    insertionSort(sorted, order, 0, values.length);
    return { sorted, order };
  }
  const keys = sortByWord(values, order, UPPER);
  const sorted = gather(values, order);
  for (let from = 0, to = 1; from < keys.length; from = to++) {
    while (to < keys.length && keys[to] === keys[from]) to++;
    if (to - from <= SHORT) insertionSort(sorted, order, from, to);
    else if (!ascends(sorted, from, to)) {
      const run = order.subarray(from, to);
      sortByWord(sorted.subarray(from, to), run, LOWER);
      sorted.set(gather(values, run), from);
    }
  }
  return { sorted, order };
}

/** Sorts a range of `values` in place, and the same range of `order` with it. */
export function sortRange(values: Float64Array, order: Int32Array, from: number, to: number): void {
  if (to - from <= SHORT) return insertionSort(values, order, from, to);
  const part = sortWithOrder(values.subarray(from, to));
  values.set(part.sorted, from);
  for (let i = 0; i < part.order.length; i++) part.order[i] = order[from + part.order[i]];
  order.set(part.order, from);
}

export function indices(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let i = 0; i < length; i++) all[i] = i;
  return all;
}

export function gather(values: Float64Array, order: Int32Array): Float64Array {
  const entries = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) entries[i] = values[order[i]];
  return entries;
}

function ascends(values: Float64Array, from: number, to: number): boolean {
  for (let i = from + 1; i < to; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

function insertionSort(values: Float64Array, order: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    const index = order[i];
    let j = i;
    for (; j > from && values[j - 1] > value; j--) {
      values[j] = values[j - 1];
      order[j] = order[j - 1];
    }
    values[j] = value;
    order[j] = index;
  }
}

/** Rearranges `order` as one half of each value's bits would sort. Returns those keys, sorted. */
function sortByWord(values: Float64Array, order: Int32Array, word: number): Int32Array {
  const n = values.length;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * n);
  const keys = new Int32Array(n);
  const sign = word === UPPER ? 1 << 31 : 0;
  // With a negative number's bits inverted and a positive one's sign set, bits sort as numbers do.
  for (let i = 0; i < n; i++) keys[i] = words[2 * i + word] ^ ((words[2 * i + UPPER] >> 31) | sign);
  const [spareKeys, spareOrder] = [new Int32Array(n), new Int32Array(n)];
  distribute(keys, order, spareKeys, spareOrder, 0);
  distribute(spareKeys, spareOrder, keys, order, 11);
  distribute(keys, order, spareKeys, spareOrder, 22);
  order.set(spareOrder);
  return spareKeys;
}

const places = new Int32Array(2048);

/** One pass of a radix sort, on the eleven bits from `shift` up. */
function distribute(
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
  shift: number,
): void {
  places.fill(0);
  for (let i = 0; i < keys.length; i++) places[(keys[i] >>> shift) & 2047]++;
  for (let digit = 0, start = 0; digit < 2048; digit++) {
    const size = places[digit];
    places[digit] = start;
    start += size;
  }
  for (let i = 0; i < keys.length; i++) {
    const place = places[(keys[i] >>> shift) & 2047]++;
    toKeys[place] = keys[i];
    toOrder[place] = order[i];
  }
}
