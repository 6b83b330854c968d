import { countUpTo } from './search';

/** A stretch of text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** Text that cannot be read, with the cause and where it lies. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly span: Span,
    /** `syntax` is text that breaks the rules of its format; `content` is sound, but no use. */
    readonly code: 'syntax' | 'content' = 'content',
  ) {
    super(message);
  }
}

/** Finds lines and columns in a text. LF, CRLF and a lone CR each end a line, as in VS Code. */
export function placeFinder(text: string): (offset: number) => Place {
  const starts = [0];
  let scanned = 0;
  return (offset) => {
    for (; scanned < offset; scanned++) {
      const code = text.charCodeAt(scanned);
      if (code === 10 || (code === 13 && text.charCodeAt(scanned + 1) !== 10)) {
        starts.push(scanned + 1);
      }
    }
    const line = countUpTo(starts.length, (i) => starts[i] <= offset);
    return { line, column: offset - starts[line - 1] + 1 };
  };
}

export const placeOf = (text: string, offset: number): Place => placeFinder(text)(offset);
