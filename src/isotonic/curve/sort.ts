// Sorts rows by dealing them into cells across the range of their keys, and then each crowded cell
// likewise. After one deal a cell fits the processor's cache, which the passes of a radix sort miss.

/** Columns of one length, of which the first holds finite keys. */
type Rows = Float64Array[];

/** Up to this many rows are sorted by insertion. */
const SHORT = 24;
/** Up to this many rows get a cell each. More are dealt into `FEW_CELLS`. */
const CACHED = 2 ** 14;
const FEW_CELLS = 512;
/** Four binary orders of magnitude, as `magnitudeOf` counts them. */
const WIDE = 2 ** 22;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
const UPPER = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** A signed logarithm that never falls: the upper bits of a double. */
function magnitudeOf(value: number): number {
  double[0] = value;
  return words[UPPER] < 0 ? -(words[UPPER] & 0x7fffffff) : words[UPPER];
}

/** A copy by ascending keys, in linear time. Rows with equal keys keep their order. */
export function sortedRows(rows: Rows): Rows {
  const [keys] = rows;
  const n = keys.length;
  let ordered = 1;
  while (ordered < n && keys[ordered - 1] <= keys[ordered]) ordered++;
  if (ordered >= n) return rows.map((column) => column.slice());
  const sorted = rows.map(() => new Float64Array(n));
  new Dealer(sorted).deal(rows, 0, n, false);
  return sorted;
}

/** Sorts ranges of its rows in place. */
export class Dealer {
  private spare: Rows = [new Float64Array()];
  private places = new Int32Array();

  constructor(private readonly rows: Rows) {}

  sort(from: number, to: number): void {
    const { rows } = this;
    if (to - from <= SHORT) return insertionSort(rows, from, to);
    if (this.spare[0].length < to - from) this.spare = rows.map(() => new Float64Array(to - from));
    rows.forEach((column, k) => this.spare[k].set(column.subarray(from, to)));
    this.deal(this.spare, from, to, true);
  }

  /** Fills a range with the first rows of `source`, in order. */
  deal(source: Rows, from: number, to: number, again: boolean): void {
    const n = to - from;
    if (this.places.length < n) this.places = new Int32Array(n);
    const { rows, places } = this;
    const ends = findPlaces(source[0], places, n, again);
    if (!ends) return;
    rows.forEach((column, k) => scatter(source[k], places, n, column, from));
    let start = from;
    for (let cell = 0, first = from; cell < ends.length; first = from + ends[cell++]) {
      if (from + ends[cell] - first <= SHORT) continue;
      insertionSort(rows, start, first);
      this.sort(first, (start = from + ends[cell]));
    }
    insertionSort(rows, start, to);
  }
}

/** Writes where each of n keys goes, and returns where each cell ends, unless all keys are equal. */
function findPlaces(
  keys: Float64Array,
  places: Int32Array,
  n: number,
  again: boolean,
): Int32Array | undefined {
  let low = keys[0];
  let high = low;
  for (let i = 1; i < n; i++) {
    if (keys[i] < low) low = keys[i];
    if (keys[i] > high) high = keys[i];
  }
  if (low === high) return undefined;
  const cells = n <= CACHED ? n : FEW_CELLS;
  const least = magnitudeOf(low);
  const orders = magnitudeOf(high) - least;
  const span = high - low;
  // Equal cells would peel keys of many magnitudes off only a few at a time.
  if (span === Infinity || (again && orders > WIDE))
    for (let i = 0; i < n; i++) places[i] = ((magnitudeOf(keys[i]) - least) / orders) * cells;
  else for (let i = 0; i < n; i++) places[i] = ((keys[i] - low) / span) * cells;

  const next = new Int32Array(cells + 2);
  for (let i = 0; i < n; i++) next[places[i] + 1]++;
  for (let cell = 0; cell <= cells; cell++) next[cell + 1] += next[cell];
  for (let i = 0; i < n; i++) places[i] = next[places[i]]++;
  return next;
}

function scatter(
  source: Float64Array,
  places: Int32Array,
  n: number,
  target: Float64Array,
  from: number,
): void {
  for (let i = 0; i < n; i++) target[from + places[i]] = source[i];
}

/** Of up to three columns. */
function insertionSort(rows: Rows, from: number, to: number): void {
  const [keys, second = keys, third = second] = rows;
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    if (keys[i - 1] <= key) continue;
    const b = second[i];
    const c = third[i];
    let j = i;
    for (; j > from && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      second[j] = second[j - 1];
      third[j] = third[j - 1];
    }
    keys[j] = key;
    second[j] = b;
    third[j] = c;
  }
}
