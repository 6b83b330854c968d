// fflate's own archives neither check a CRC-32 nor take a faster one, and they copy stored entries.
import { inflateSync } from 'fflate';
import type { Crc32 } from './crc';
import { refuse, viewOf } from './format';

const Signature = { Entry: 0x04034b50, Listing: 0x02014b50, End: 0x06054b50, End64: 0x06064b50 };

const STORED = 0;
const DEFLATED = 8;
/** In a field of four bytes, this says that the value is in a ZIP64 record. */
const ELSEWHERE = 0xffffffff;

export interface ZipEntry {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

export const isZip = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && [Signature.Entry, Signature.End].includes(viewOf(bytes).getUint32(0, true));

export function listEntries(bytes: Uint8Array): ZipEntry[] {
  const damaged = (): never => refuse('The archive’s list of contents is damaged.');
  const read = (at: number, width: number): number => {
    if (at < 0 || at + width > bytes.length) damaged();
    return bytes.subarray(at, at + width).reduceRight((sum, byte) => sum * 256 + byte, 0);
  };
  const expect = (at: number, signature: number): number =>
    read(at, 4) === signature ? at : damaged();

  // Only a comment of up to 65,535 bytes may follow the last record.
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && read(end, 4) !== Signature.End) end--;
  if (end < earliest) refuse('The archive is cut off: its list of contents is missing.');
  let at = read(end + 16, 4);
  if (at === ELSEWHERE) at = read(expect(read(end - 12, 8), Signature.End64) + 48, 8);

  const entries: ZipEntry[] = [];
  while (at !== end && read(at, 4) !== Signature.End64) {
    const nameEnd = expect(at, Signature.Listing) + 46 + read(at + 28, 2);
    const extraEnd = nameEnd + read(at + 30, 2);
    let wide = nameEnd;
    while (wide < extraEnd && read(wide, 2) !== 1) wide += 4 + read(wide + 2, 2);
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = read(at + field, 4);
      return value === ELSEWHERE ? read((wide += 8) - 4, 8) : value;
    });
    const nameStart = expect(offset, Signature.Entry) + 30;
    const nameLength = read(offset + 26, 2);
    const start = nameStart + nameLength + read(offset + 28, 2);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    // No checksum covers a name, but it is written twice.
    if (name !== new TextDecoder().decode(bytes.subarray(nameStart, nameStart + nameLength)))
      damaged();
    entries.push({
      name,
      encrypted: (read(at + 8, 2) & 1) === 1,
      method: read(at + 10, 2),
      crc: read(at + 16, 4),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = extraEnd + read(at + 32, 2);
  }
  if (Math.min(entries.length, 0xffff) < read(end + 10, 2)) damaged();
  return entries;
}

/** Never unpacks more than the size that the entry declares. */
export function unpack(entry: ZipEntry, subject: string, crc32: Crc32): Uint8Array {
  const { method, packed, size } = entry;
  if (entry.encrypted) refuse(`${subject} is encrypted.`);
  if (method !== STORED && method !== DEFLATED) {
    refuse(`${subject} is compressed by a method that NumPy does not write.`);
  }
  let bytes = packed;
  try {
    if (method === DEFLATED) bytes = inflateSync(packed, { out: new Uint8Array(size) });
  } catch {
    refuse(`${subject} is damaged: it cannot be unpacked.`);
  }
  if (bytes.length !== size || crc32(bytes) !== entry.crc) {
    refuse(`${subject} is damaged: its checksum is wrong.`);
  }
  return bytes;
}

const short = (value: number): number[] => [value & 255, (value >>> 8) & 255];

function long(value: number): number[] {
  if (value > 0xffffffff) throw new RangeError('An archive can hold at most 4 GiB.');
  return [...short(value), ...short(value >>> 16)];
}

const VERSION = short(20);
const UTF8_NAMES = short(0x800);
/** Midnight on 1 January 1980, as in NumPy: the same arrays then give the same file. */
const TIME = [...short(0), ...short(0x21)];

/** An archive of uncompressed files, each of which is given in pieces and passed on uncopied. */
export function* zipPieces(files: [string, Uint8Array[]][], crc32: Crc32): Generator<Uint8Array> {
  const listing: number[] = [];
  let offset = 0;
  for (const [file, pieces] of files) {
    const name = new TextEncoder().encode(file);
    const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
    // zlib answers an empty buffer that has no memory with 0, whatever came before.
    const crc = pieces.reduce((before, piece) => (piece.length ? crc32(piece, before) : before), 0);
    const format = [VERSION, UTF8_NAMES, short(STORED), TIME];
    const sizes = [long(size), long(size), short(name.length), short(0)];
    const common = [...format, long(crc), ...sizes].flat();
    const head = Uint8Array.of(...long(Signature.Entry), ...common, ...name);
    const unused = new Uint8Array(10);
    listing.push(
      ...long(Signature.Listing),
      ...VERSION,
      ...common,
      ...unused,
      ...long(offset),
      ...name,
    );
    yield head;
    yield* pieces;
    offset += head.length + size;
  }
  const total = short(files.length);
  const end = [
    long(Signature.End),
    long(0),
    total,
    total,
    long(listing.length),
    long(offset),
    short(0),
  ];
  yield Uint8Array.from([...listing, ...end.flat()]);
}
