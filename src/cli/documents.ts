import { decode } from '../read/encoding';
import { lineEnd, namesJsonLines, opensDocument, parse } from '../read/json/parse';
import { LIMITS } from '../read/limits';
import { checkSize, type Opened, readBytes, readPieces, tooLarge } from './input';

/** A whole JSON text, or some whole lines of JSON Lines. */
export interface Document {
  text: string;
  lines: boolean;
  firstLine: number;
}

/** A first line longer than this is taken for a document, unless the file's name says otherwise. */
const LONGEST_PROBE = 1 << 22;

/** Whether the first line is a whole value, as in JSON Lines; undefined until that line is in. */
function startsWithLine(text: string): boolean | undefined {
  const start = text.search(/\S/);
  const end = lineEnd(text, Math.max(start, 0));
  if (end > LONGEST_PROBE) return false;
  if (start < 0 || end === text.length) return undefined;
  try {
    const [root] = parse(text.slice(start, end), true).top.children;
    return root !== undefined && root.ownFault === undefined;
  } catch {
    // A passed limit, which reading the document will meet again and report with its place.
    return false;
  }
}

const countLines = (text: string): number =>
  text.split(text.includes('\r') ? /\r\n?|\n/ : '\n').length - 1;

/** JSON Lines in pieces as they arrive, so that memory stays flat; anything else in one piece. */
export async function* readDocuments(input: Opened): AsyncGenerator<Document> {
  const { file } = input;
  let lines: boolean | undefined;
  let held = '';
  let firstLine = 1;
  for await (const piece of readPieces(input)) {
    if (lines === undefined && (/[\r\n]/.test(piece) || held.length > LONGEST_PROBE)) {
      const start = held + piece;
      lines = namesJsonLines(file) ? !opensDocument(start) : startsWithLine(start);
      // Reading an ordinary file afresh needs half the memory of joining its pieces.
      if (lines === false && checkSize(file)) {
        held = decode(await readBytes(input));
        break;
      }
    }
    // A final CR waits, in case its LF follows.
    const cut = lines ? piece.lastIndexOf('\n') + 1 || piece.slice(0, -1).lastIndexOf('\r') + 1 : 0;
    if (cut > 0) {
      const text = held + piece.slice(0, cut);
      yield { text, lines: true, firstLine };
      firstLine += countLines(text);
      held = '';
    }
    held += piece.slice(cut);
    if (held.length > LIMITS.bytes) throw tooLarge(file, firstLine);
  }
  yield { text: held, lines: lines ?? false, firstLine };
}
