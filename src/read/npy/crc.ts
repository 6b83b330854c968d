import { viewOf } from './format';

/** The CRC-32 of some bytes, continued from that of those before them, as in `node:zlib`. */
export type Crc32 = (bytes: Uint8Array, before?: number) => number;

let tables: Int32Array | undefined;

/** Entry 256k + b is the remainder of the byte b followed by k zero bytes. */
function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let i = 0; i < made.length; i++) {
    let remainder = i < 256 ? i : made[i - 256];
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ (0xedb88320 & -(remainder & 1));
    made[i] = remainder;
  }
  return made;
}

/** Takes eight bytes a step, since their look-ups do not wait for one another. */
export const portableCrc32: Crc32 = (bytes, before = 0) => {
  const table = (tables ??= makeTables());
  const view = viewOf(bytes);
  let crc = ~before;
  let at = 0;
  for (const last = bytes.length - 8; at <= last; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      table[0x700 + (low & 255)] ^
      table[0x600 + ((low >>> 8) & 255)] ^
      table[0x500 + ((low >>> 16) & 255)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 255)] ^
      table[0x200 + ((high >>> 8) & 255)] ^
      table[0x100 + ((high >>> 16) & 255)] ^
      table[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
};
