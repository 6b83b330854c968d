// Takes fflate's place in the command's bundle, where Node's own is faster and loads in no time.
import { inflateRawSync } from 'node:zlib';

export const inflateSync = (packed: Uint8Array, { out }: { out: Uint8Array }): Uint8Array =>
  inflateRawSync(packed, { maxOutputLength: Math.max(out.length, 1) });
