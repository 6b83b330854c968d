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
  ) {
    super(message);
  }
}

/** The line and column of an offset. LF, CRLF and a lone CR each end a line, as in VS Code. */
export function placeOf(text: string, offset: number): Place {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}
