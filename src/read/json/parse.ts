import { count } from '../digits';
import { InputError, type Span } from '../input-error';
import { LIMITS } from '../limits';
import { Char, Scanner } from './scanner';
import { excerpt, type Fault, type Node, type Tree } from './tree';

/** Python writes the last three. They are harmless until someone wants them as numbers. */
const NON_NUMBERS = new Map([
  ['null', NaN],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);
const NO_CHILDREN: readonly Node[] = [];
const BAD_STRING =
  'This string lacks its closing quote, or holds a bad escape or control character.';

/** The characters between two pauses, which take some milliseconds. A vector is read in one go. */
const STRETCH = 1 << 20;

/** An object or array whose closing bracket is still to come. */
interface Open {
  node: Node;
  children: Node[];
  closer: Char;
  wantsComma: boolean;
}

function createNode(kind: Node['kind'], start: number): Node {
  return {
    kind,
    start,
    end: start,
    key: undefined,
    keyStart: start,
    children: NO_CHILDREN,
    first: 0,
    count: 0,
    fault: undefined,
    ownFault: undefined,
  };
}

function blame(node: Node, message: string, { start, end }: Span): void {
  const fault: Fault = { message, start, end };
  node.ownFault ??= fault;
  node.fault ??= fault;
}

/** Keeps its own stack, so depth costs no recursion, and reads on after a fault. */
class Parser {
  numbers: Float64Array;
  private numberCount = 0;
  private valueCount = 0;
  private pauseAt = STRETCH;
  private readonly stack: Open[] = [];
  private readonly scanner: Scanner;

  constructor(private readonly text: string) {
    this.scanner = new Scanner(text, 0, text.length);
    this.numbers = new Float64Array(Math.min(Math.max(8, text.length >> 3), 1 << 21));
  }

  /** Starts on the value that the text between two offsets holds. `advance` completes it. */
  start(start: number, end: number): Node | undefined {
    const { scanner } = this;
    scanner.at = start;
    scanner.end = end;
    scanner.openComment = undefined;
    return scanner.peek() === Char.End ? undefined : this.begin();
  }

  /** The place of anything after the value. */
  rest(): Span | undefined {
    const { scanner } = this;
    const ended = scanner.peek() === Char.End;
    const next = scanner.openComment ?? (ended ? undefined : scanner.at);
    return next === undefined ? undefined : { start: next, end: next + 1 };
  }

  private here(): Span {
    const { at, end } = this.scanner;
    return { start: at, end: Math.min(at + 1, end) };
  }

  private refuse(limit: number, what: string): never {
    const message = `The input passes the limit of ${count(limit)} ${what}.`;
    throw new InputError(message, this.here());
  }

  private store(value: number): void {
    if (this.numberCount === this.numbers.length) {
      if (this.numberCount >= LIMITS.numbers) this.refuse(LIMITS.numbers, 'numbers');
      const larger = new Float64Array(Math.min(2 * this.numberCount, LIMITS.numbers));
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.numberCount++] = value;
  }

  /** Reads on, and returns whether it has paused before the end of the value. */
  advance(): boolean {
    const { scanner, stack } = this;
    while (scanner.at < this.pauseAt) {
      if (stack.length === 0) return false;
      const open = stack[stack.length - 1];
      const code = scanner.peek();
      if (code === Char.Comma) {
        if (!open.wantsComma)
          blame(open.node, 'A comma too many: no value precedes it.', this.here());
        open.wantsComma = false;
        scanner.at++;
      } else if (code === Char.End || code === Char.CloseBracket || code === Char.CloseBrace) {
        this.close(code);
      } else {
        if (open.wantsComma) blame(open.node, 'A comma is missing before this.', this.here());
        open.wantsComma = true;
        const child = open.node.kind === 'object' ? this.member(open) : this.begin();
        if (child) open.children.push(child);
        open.node.fault ??= child?.fault;
      }
    }
    this.pauseAt = scanner.at + STRETCH;
    return true;
  }

  private close(code: Char): void {
    const { stack } = this;
    const { node, closer } = stack[stack.length - 1];
    const parent = stack.at(-2);
    if (code === closer) {
      this.scanner.at++;
    } else {
      const cause =
        code === Char.End
          ? `The text is cut off before this ${node.kind} is closed`
          : `This “${String.fromCharCode(code)}” cannot close an ${node.kind}`;
      blame(node, `${cause}: “${String.fromCharCode(closer)}” is missing.`, this.here());
      if (code !== Char.End && code !== parent?.closer) this.scanner.at++;
    }
    node.end = this.scanner.at;
    stack.pop();
    if (parent) parent.node.fault ??= node.fault;
  }

  private member(open: Open): Node | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const opener = scanner.peek();
    if (opener === Char.OpenBrace || opener === Char.OpenBracket) {
      blame(open.node, 'A key is missing before this.', this.here());
      return this.begin();
    }
    const key = opener === Char.Quote ? scanner.string() : scanner.word();
    const span = { start, end: scanner.at };
    if (key === undefined) blame(open.node, BAD_STRING, span);
    else if (opener !== Char.Quote) blame(open.node, 'A key must be in double quotes.', span);

    if (scanner.peek() === Char.Colon) scanner.at++;
    else if (scanner.peek() === Char.End) return undefined;
    else blame(open.node, 'A colon is missing before this.', this.here());

    const code = scanner.peek();
    if (code === Char.End) return undefined;
    if (code === Char.Comma || code === Char.CloseBrace || code === Char.CloseBracket) {
      blame(open.node, 'A value is missing before this.', this.here());
      return undefined;
    }
    const node = this.begin();
    node.key = key;
    node.keyStart = start;
    return node;
  }

  /** Reads a whole scalar or vector, or opens an object or array on the stack. */
  private begin(): Node {
    const { scanner, stack } = this;
    if (++this.valueCount > LIMITS.values)
      this.refuse(LIMITS.values, 'objects, arrays and strings');
    const code = scanner.peek();
    const node = createNode('word', scanner.at);
    node.first = this.numberCount;

    if (code === Char.OpenBracket && this.vector()) {
      node.kind = 'vector';
    } else if (code === Char.OpenBracket || code === Char.OpenBrace) {
      if (stack.length >= LIMITS.nesting) this.refuse(LIMITS.nesting, 'levels of nesting');
      const children: Node[] = [];
      const closer = code === Char.OpenBrace ? Char.CloseBrace : Char.CloseBracket;
      node.kind = code === Char.OpenBrace ? 'object' : 'array';
      node.children = children;
      stack.push({ node, children, closer, wantsComma: false });
      scanner.at++;
    } else if (code === Char.Quote) {
      node.kind = 'string';
      if (scanner.string() === undefined) blame(node, BAD_STRING, { ...node, end: scanner.at });
    } else if (scanner.number()) {
      node.kind = 'number';
      this.store(scanner.value);
    } else {
      const word = scanner.word();
      if (word !== 'true' && word !== 'false' && !NON_NUMBERS.has(word)) {
        const span = { start: node.start, end: scanner.at };
        const expected = /^[-+.−]?\d/.test(word) ? 'number' : 'value';
        blame(node, `“${excerpt(this.text, span)}” is not a JSON ${expected}.`, span);
      }
    }
    node.count = this.numberCount - node.first;
    node.end = scanner.at;
    return node;
  }

  /** The fast path: scans a faultless array of numbers into `numbers`, or else takes it all back. */
  private vector(): boolean {
    const { scanner, numberCount } = this;
    const start = scanner.at++;
    for (let code = scanner.peek(); code !== Char.CloseBracket;) {
      const from = this.numberCount;
      this.numberCount = scanner.numbers(this.numbers, from, this.numbers.length);
      if (this.numberCount === from) {
        const value = scanner.number() ? scanner.value : this.nonNumber(code);
        if (value !== undefined) this.store(value);
      }
      code = this.numberCount > from ? scanner.peek() : Char.End;
      if (code !== Char.Comma && code !== Char.CloseBracket) {
        scanner.at = start;
        this.numberCount = numberCount;
        return false;
      }
      if (code === Char.Comma) {
        scanner.at++;
        code = scanner.peek();
      }
    }
    scanner.at++;
    return true;
  }

  private nonNumber(code: Char): number | undefined {
    if (code === Char.End || !'nNI-'.includes(String.fromCharCode(code))) return undefined;
    return NON_NUMBERS.get(this.scanner.word());
  }
}

const LINE_END = /[\r\n]/g;

export function lineEnd(text: string, start: number): number {
  LINE_END.lastIndex = start;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

const strayText = (text: string, { start }: Span): string =>
  text.startsWith('/*', start)
    ? 'This comment is never closed.'
    : 'Text follows the end of the value.';

/**
 * Parses JSON with comments and trailing commas. It is JSON Lines if `lines` says so, or if a whole
 * value on one line has another on a later line. Only a passed limit throws; faults stay in nodes.
 */
export function parse(text: string, lines = false): Tree {
  for (const steps = parsing(text, lines); ;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** `parse`, with pauses in a long text. */
export function* parsing(text: string, lines: boolean): Generator<void, Tree> {
  const parser = new Parser(text);
  const roots: Node[] = [];
  const top = { ...createNode('array', 0), end: text.length, children: roots };

  if (lines) {
    const hasReturns = text.includes('\r');
    for (let start = 0; start < text.length;) {
      const feed = hasReturns ? -1 : text.indexOf('\n', start);
      const end = feed < 0 ? lineEnd(text, start) : feed;
      const node = parser.start(start, end);
      while (parser.advance()) yield;
      const rest = parser.rest();
      const root = node ?? (rest && createNode('word', rest.start));
      if (root && rest) blame(root, strayText(text, rest), rest);
      if (root) roots.push(root);
      start = end + 1;
    }
  } else {
    const node = parser.start(0, text.length);
    while (parser.advance()) yield;
    const rest = parser.rest();
    if (node && rest && '[{'.includes(text[rest.start])) {
      const end = lineEnd(text, node.start);
      if (!node.ownFault && node.end <= end && end < rest.start) return yield* parsing(text, true);
    }
    if (node) roots.push(node);
    top.fault = node?.fault;
    // After a word that is no value, the word is the cause and not what follows it.
    const cause = node?.kind === 'word' ? node.fault : undefined;
    if (rest) blame(top, cause?.message ?? strayText(text, rest), cause ?? rest);
  }
  return { text, top, numbers: parser.numbers, lines };
}

export const namesJsonLines = (file: string): boolean => /\.(jsonl|ndjson|jsonlines)$/i.test(file);

/** A bracket alone on the first line opens one document, whatever the file is called. */
export const opensDocument = (text: string): boolean => /^\s*[[{][ \t]*[\r\n]/.test(text);
