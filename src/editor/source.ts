import * as vscode from 'vscode';
import { holdsJson } from '../problems/document';
import type { Document } from '../problems/target';
import { decode } from '../read/encoding';
import { placeFinder, type Span } from '../read/input-error';
import type { TextEdit } from '../read/json/edit';
import { namesJsonLines, opensDocument, parse, parsing } from '../read/json/parse';
import type { Tree } from '../read/json/tree';
import { LIMITS, TOO_LARGE } from '../read/limits';
import type { Request } from './selected-problem';
import { fileName, JSON_LANGUAGES, sameUri } from './host';
import { nextTurn } from './progress';
import { whyReadOnly } from './read-only';
import { type OpenDocument, write } from './write';

/** VS Code keeps the text of a longer document from extensions. */
export const SYNC_LIMIT = 50 * 2 ** 20;

/** From this length on, reading a text is work that other extensions would feel. */
export const LONG_TEXT = 100_000;

let versions = 0;

/** One version of a file's text. It is parsed when first asked, and at most once. */
export class Source implements Document {
  /** Unlike a document's own, this never repeats when a file is closed and opened again. */
  readonly version = ++versions;
  private parsed: Tree | undefined;

  constructor(
    readonly uri: vscode.Uri,
    readonly text: string,
    /** The document's version, or the file's time and size. */
    readonly stamp: string,
    /** Absent if the text was read from disk, and so cannot be edited. */
    readonly document?: vscode.TextDocument,
    readonly bytes?: Uint8Array,
  ) {}

  get isJsonLines(): boolean {
    const named = this.document?.languageId === 'jsonl' || namesJsonLines(this.uri.path);
    return named && !opensDocument(this.text);
  }

  get tree(): Tree {
    return (this.parsed ??= parse(this.text, this.isJsonLines));
  }

  /** Parses a long JSON text in turns of its own, so that other extensions wait for less at a time. */
  async parseAhead(): Promise<void> {
    if (this.parsed || this.text.length < LONG_TEXT || this.form !== 'json') return;
    await nextTurn();
    try {
      for (const steps = parsing(this.text, this.isJsonLines); this.current && !this.parsed;) {
        const step = steps.next();
        if (step.done) this.parsed = step.value;
        await nextTurn();
      }
    } catch {
      // Whoever asks for the tree next is told why there is none.
    }
  }

  get name(): string {
    return fileName(this.uri);
  }

  get language(): string {
    const ending = /\.(\w+)$/.exec(this.uri.path)?.[1].toLowerCase() ?? '';
    return isTable(this.uri) ? ending : (this.document?.languageId ?? ending);
  }

  get form(): Document['form'] {
    if (this.bytes) return 'numpy';
    if (/^[ct]sv$/.test(this.language)) return 'table';
    const named = /\.(nd)?json[cl5]?$/i.test(this.uri.path);
    return named || JSON_LANGUAGES.includes(this.language) || holdsJson(this) ? 'json' : 'code';
  }

  /** False once the document has moved on, or was closed and so hears of no more changes. */
  get current(): boolean {
    const { document } = this;
    return !document || (!document.isClosed && this.stamp === stampOf(document));
  }

  range({ start, end }: Span): vscode.Range {
    const { document } = this;
    if (document && this.current)
      return new vscode.Range(document.positionAt(start), document.positionAt(end));
    const [from, to] = [start, end].map(placeFinder(this.text));
    return new vscode.Range(from.line - 1, from.column - 1, to.line - 1, to.column - 1);
  }

  /** The argument with which a link or code action points a command at spans of this version. */
  request(...places: Span[]): Request {
    const spans = places.map(({ start, end }) => ({ start, end }));
    return { uri: this.uri.toString(), version: this.version, spans };
  }

  /** Why this text cannot be edited, as a sentence, if it cannot. */
  async readOnly(): Promise<string | undefined> {
    if (this.document) return whyReadOnly(this.document);
    const cause = this.bytes
      ? 'NumPy files are not edited in place'
      : 'VS Code lets no extension edit a file over 50 MB';
    return `${this.name} is read-only here: ${cause}.`;
  }

  /** Applies edits as one undo step, or throws if the text is read-only or no longer this one. */
  edit(edits: readonly TextEdit[]): Promise<void> {
    return write(this, edits);
  }

  /** For `write` alone. */
  async reopen(): Promise<OpenDocument> {
    const present = await openSource(this.uri, undefined, true);
    const replace = async (edits: readonly TextEdit[]): Promise<boolean> => {
      const edit = new vscode.WorkspaceEdit();
      for (const span of edits) edit.replace(this.uri, present.range(span), span.text);
      // VS Code refuses the edit if the document changes from here on.
      return present.current && vscode.workspace.applyEdit(edit);
    };
    return { text: present.text, replace };
  }
}

const stampOf = ({ version, languageId }: vscode.TextDocument): string =>
  `${languageId} ${version}`;

const sources = new WeakMap<vscode.TextDocument, Source>();

export function sourceOf(document: vscode.TextDocument): Source {
  const known = sources.get(document);
  if (known?.current) return known;
  const source = new Source(document.uri, document.getText(), stampOf(document), document);
  sources.set(document, source);
  return source;
}

/** VS Code joins this many lines in a few milliseconds. */
const LINES_A_TURN = 50_000;

/**
 * `sourceOf`, but a text of very many lines is fetched in turns, between which other extensions run.
 * It is not for commands, whose selection could change meanwhile.
 */
export async function fetchSource(document: vscode.TextDocument): Promise<Source> {
  const isWanted = (): boolean => !document.isClosed && !sources.get(document)?.current;
  while (document.lineCount > LINES_A_TURN && isWanted()) {
    const stamp = stampOf(document);
    const parts: string[] = [];
    for (let line = 0; stamp === stampOf(document) && isWanted(); line += LINES_A_TURN) {
      if (line < document.lineCount)
        parts.push(document.getText(new vscode.Range(line, 0, line + LINES_A_TURN, 0)));
      else sources.set(document, new Source(document.uri, parts.join(''), stamp, document));
      await nextTurn();
    }
  }
  return sourceOf(document);
}

const isTable = (uri: vscode.Uri): boolean => /\.(csv|tsv)$/i.test(uri.path);

/**
 * The present text at a URI; `known` is returned if nothing has changed. A saved table is read from
 * disk, as VS Code would lose the currency signs of a legacy code page, unless it is wanted `asDocument`.
 */
export async function openSource(
  uri: vscode.Uri,
  known?: Source,
  asDocument = false,
): Promise<Source> {
  const binary = /\.np[yz]$/i.test(uri.path);
  const fromDisk = binary || (isTable(uri) && !asDocument);
  const open = vscode.workspace.textDocuments.find((document) => sameUri(document.uri, uri));
  if (open && !binary && (open.isDirty || open.isUntitled || !fromDisk)) return sourceOf(open);

  const { size, mtime } = await vscode.workspace.fs.stat(uri).then(undefined, (error: Error) => {
    const gone = uri.scheme === 'untitled' || (error as { code?: string }).code === 'FileNotFound';
    throw gone ? new Error(`${fileName(uri)} was closed, moved or deleted.`) : error;
  });
  if (size > LIMITS.bytes) throw new Error(`${fileName(uri)}: ${TOO_LARGE}`);
  if (size <= SYNC_LIMIT && !fromDisk)
    return sourceOf(await vscode.workspace.openTextDocument(uri));
  const stamp = `${mtime} ${size}`;
  if (known?.stamp === stamp) return known;
  const bytes = await vscode.workspace.fs.readFile(uri);
  return binary
    ? new Source(uri, '', stamp, undefined, bytes)
    : new Source(uri, decode(bytes), stamp);
}
