export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** The encoding that the first bytes announce: by a byte-order mark, or by the zeros of UTF-16. */
export function sniffEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const sample = Math.min(bytes.length, 64);
  for (let i = 0; i < sample; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > sample / 8 && zeros[1] > zeros[0]) return 'utf-16le';
  if (zeros[0] > sample / 8 && zeros[0] > zeros[1]) return 'utf-16be';
  return 'utf-8';
}

// Node 20 decodes Windows-1252 as Latin-1, which lacks these 32 characters, the euro sign among them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function looksLikeUtf8(text: string): boolean {
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

/** Shift JIS hides backslashes in its characters, which would pass for escapes in JSON strings. */
function asShiftJis(bytes: Uint8Array): string | undefined {
  const hides = bytes.some((byte, i) => byte === 0x5c && bytes[i - 1] > 0x80);
  const text = hides ? new TextDecoder('shift_jis').decode(bytes) : '';
  return /[ぁ-ヶ一-龠]{2}/.test(text) && !text.includes('\ufffd') ? text : undefined;
}

/**
 * Text without its byte-order mark. Bytes that are not UTF-8 are read as Windows-1252: digits and
 * punctuation agree in all such code pages, so a wrong guess can misspell a name but not a number.
 */
export function decode(bytes: Uint8Array, encoding = sniffEncoding(bytes)): string {
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    // With more valid sequences than invalid ones, this is UTF-8 with a few damaged bytes.
    const lenient = new TextDecoder(encoding).decode(bytes);
    if (looksLikeUtf8(lenient)) return lenient;
    const japanese = asShiftJis(bytes);
    if (japanese) return japanese;
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('latin1')
      .decode(marked ? bytes.subarray(3) : bytes)
      .replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  }
}
