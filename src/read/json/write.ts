import { MesocError } from '../../numeric/errors';
import { LONGEST_NUMBER, writeShortest } from './shortest';

/** A vector with more entries than this is written in pieces of so many, when its turn comes. */
const PIECE = 1 << 14;
const [COMMA, SPACE] = [44, 32];
const encoder = new TextEncoder();

const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';

/** JSON.stringify would write null, and a reader would take that for an answer. */
const beyondRange = (name: string): MesocError =>
  new MesocError('overflow', `The result's ${name} is beyond the range of a double.`);

const labels = new Map<string, string>();

/** The same few keys come with every line of a batch. */
function labelOf(key: string): string {
  let label = labels.get(key);
  if (label === undefined && labels.size < 1000)
    labels.set(key, (label = `${JSON.stringify(key)}:`));
  return label ?? `${JSON.stringify(key)}:`;
}

/** Gathers text and JSON as UTF-8. A result may be longer than any string, which has 2²⁹ characters. */
export class Writer {
  private buffer = new Uint8Array(1024);
  private view = new DataView(this.buffer.buffer);
  private at = 0;
  /** Long vectors, each with its place in the buffer. */
  private long: { at: number; values: Float64Array; spaced: boolean }[] = [];

  /** Whether it is time to take the `pieces`. */
  get full(): boolean {
    return this.at > 1 << 18 || this.long.length > 0;
  }

  text(text: string): this {
    this.reserve(3 * text.length);
    const { buffer, at } = this;
    let i = 0;
    for (let code; i < text.length && (code = text.charCodeAt(i)) < 0x80; i++)
      buffer[at + i] = code;
    this.at += i;
    if (i < text.length)
      this.at += encoder.encodeInto(text.slice(i), buffer.subarray(this.at)).written;
    return this;
  }

  /**
   * JSON in shortest round-trip digits, without −0. Typed arrays are arrays, and a Map is an object
   * that keeps its order. `pretty` gives each member a line, and each vector just one. If it
   * throws, it has written nothing.
   */
  json(value: unknown, pretty = false): this {
    const [at, count] = [this.at, this.long.length];
    try {
      this.value(value, 'value', pretty ? '\n' : '');
      return this;
    } catch (error) {
      [this.at, this.long.length] = [at, count];
      throw error;
    }
  }

  /** All that was written since the last call. Nothing may be written until they are all taken. */
  *pieces(): Generator<Uint8Array> {
    const [written, long] = [this.take(), this.long];
    this.long = [];
    let from = 0;
    for (const { at, values, spaced } of long) {
      yield written.subarray(from, (from = at));
      for (let start = 0; start < values.length; start += PIECE) {
        this.entries(values, start, Math.min(start + PIECE, values.length), spaced);
        yield this.take();
      }
    }
    if (from < written.length) yield written.subarray(from);
  }

  /** The same in one piece. */
  bytes(): Uint8Array {
    const pieces = [...this.pieces()];
    if (pieces.length === 1) return pieces[0];
    const all = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
    pieces.reduce((at, piece) => (all.set(piece, at), at + piece.length), 0);
    return all;
  }

  private take(): Uint8Array {
    const written = this.buffer.slice(0, this.at);
    this.at = 0;
    return written;
  }

  private reserve(length: number): void {
    if (this.at + length <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.at + length));
    larger.set(this.buffer.subarray(0, this.at));
    [this.buffer, this.view] = [larger, new DataView(larger.buffer)];
  }

  /** `margin` is a line break with its indentation, or nothing for JSON on one line. */
  private value(value: unknown, name: string, margin: string): void {
    if (typeof value === 'number') {
      if (!Number.isFinite(value)) throw beyondRange(name);
      this.reserve(LONGEST_NUMBER);
      this.at = writeShortest(this.view, this.at, value);
    } else if (isScalar(value)) {
      this.text(typeof value === 'string' ? JSON.stringify(value) : `${(value ?? null) as null}`);
    } else if (ArrayBuffer.isView(value)) {
      this.vector(value as Float64Array, name, margin !== '');
    } else if (Array.isArray(value)) {
      const inner = margin === '' || value.every(isScalar) ? '' : `${margin}  `;
      this.text('[');
      for (let i = 0; i < value.length; i++) {
        this.text(i === 0 ? inner : `,${inner || (margin && ' ')}`);
        this.value(value[i], name, inner);
      }
      this.text(inner && margin).text(']');
    } else {
      this.object(value as Record<string, unknown>, margin);
    }
  }

  private object(object: Record<string, unknown> | Map<string, unknown>, margin: string): void {
    const inner = margin && `${margin}  `;
    let opener = '{';
    const add = (member: unknown, key: string): void => {
      if (member === undefined) return;
      this.text(opener);
      if (inner) this.text(`${inner}${labelOf(key)} `);
      else this.text(labelOf(key));
      this.value(member, key, inner);
      opener = ',';
    };
    if (object instanceof Map) object.forEach(add);
    else for (const key in object) add(object[key], key);
    this.text(opener === '{' ? opener : margin).text('}');
  }

  private vector(values: Float64Array, name: string, spaced: boolean): void {
    for (let i = 0; i < values.length; i++)
      if (!Number.isFinite(values[i])) throw beyondRange(name);
    this.text('[');
    if (values.length > PIECE) this.long.push({ at: this.at, values, spaced });
    else this.entries(values, 0, values.length, spaced);
    this.text(']');
  }

  /** A pooled block repeats one value, which is then formatted once. */
  private entries(values: Float64Array, from: number, to: number, spaced: boolean): void {
    this.reserve((to - from) * (LONGEST_NUMBER + 2));
    const { view } = this;
    let { at } = this;
    for (let i = from, last = 0, length = 0; i < to; i++) {
      if (i > 0) view.setUint8(at++, COMMA);
      if (i > 0 && spaced) view.setUint8(at++, SPACE);
      if (i > from && values[i] === values[i - 1]) {
        for (let k = 0; k < length; k += 4) view.setUint32(at + k, view.getUint32(last + k));
      } else {
        length = writeShortest(view, at, values[i]) - at;
        last = at;
      }
      at += length;
    }
    this.at = at;
  }
}

export const toJson = (value: unknown, pretty = false): string =>
  new TextDecoder().decode(new Writer().json(value, pretty).bytes());
