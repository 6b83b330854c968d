import * as vscode from 'vscode';
import { decode } from '../read/encoding';
import { placeFinder, type Span } from '../read/input-error';
import type { TextEdit } from '../read/json/edit';
import { namesJsonLines, opensDocument, parse } from '../read/json/parse';
import type { Tree } from '../read/json/tree';
import { LIMITS, TOO_LARGE } from '../read/limits';
import type { Request } from './choice';
import { fileName } from './host';

/** VS Code keeps the text of a longer document from extensions. */
export const SYNC_LIMIT = 50 * 2 ** 20;

let versions = 0;

/** One version of a file's text. It is parsed when first asked, and at most once. */
export class Source {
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
  ) {}

  get tree(): Tree {
    const lines = this.document?.languageId === 'jsonl' || namesJsonLines(this.uri.path);
    return (this.parsed ??= parse(this.text, lines && !opensDocument(this.text)));
  }

  /** False once the document has moved on. */
  get current(): boolean {
    return !this.document || this.stamp === stampOf(this.document);
  }

  range({ start, end }: Span): vscode.Range {
    const { document } = this;
    if (document && this.current)
      return new vscode.Range(document.positionAt(start), document.positionAt(end));
    const [from, to] = [start, end].map(placeFinder(this.text));
    return new vscode.Range(from.line - 1, from.column - 1, to.line - 1, to.column - 1);
  }

  /** The argument with which a link or code action points a command at a span of this version. */
  request({ start, end }: Span): Request {
    return { uri: this.uri.toString(), version: this.version, spans: [{ start, end }] };
  }

  /** Applies edits as one undo step, or throws if the text is no longer this version. */
  async edit(edits: readonly TextEdit[]): Promise<void> {
    if (!this.document) {
      throw new Error(
        `VS Code does not let extensions edit a file as large as ${fileName(this.uri)}. Export the result instead.`,
      );
    }
    if (!this.current) throw new Error(OUTDATED);
    const edit = new vscode.WorkspaceEdit();
    for (const span of edits) edit.replace(this.uri, this.range(span), span.text);
    if (edits.length > 0 && !(await vscode.workspace.applyEdit(edit))) {
      throw new Error(
        `${fileName(this.uri)} is read-only or has just changed, so the edit was not made.`,
      );
    }
  }
}

export const OUTDATED = 'The text changed in the meantime, so that edit was not made.';

const stampOf = ({ version, languageId }: vscode.TextDocument): string =>
  `${languageId} ${version}`;

const sources = new WeakMap<vscode.TextDocument, Source>();

/** A document's present source, if someone has asked for it since the last change. */
export function knownSource(document: vscode.TextDocument): Source | undefined {
  const source = sources.get(document);
  return source?.current ? source : undefined;
}

export function sourceOf(document: vscode.TextDocument): Source {
  const source =
    knownSource(document) ??
    new Source(document.uri, document.getText(), stampOf(document), document);
  sources.set(document, source);
  return source;
}

export const sameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

export const isTable = (uri: vscode.Uri): boolean => /\.(csv|tsv)$/i.test(uri.path);

/**
 * The present text at a URI; `known` is returned if nothing has changed. A saved table is read from
 * disk, as VS Code would lose the currency signs of a legacy code page.
 */
export async function openSource(uri: vscode.Uri, known?: Source): Promise<Source> {
  const open = vscode.workspace.textDocuments.find((document) => sameUri(document.uri, uri));
  if (open && (open.isDirty || open.isUntitled || !isTable(uri))) return sourceOf(open);

  const { size, mtime } = await vscode.workspace.fs.stat(uri);
  if (size > LIMITS.bytes) throw new Error(`${fileName(uri)}: ${TOO_LARGE}`);
  if (size <= SYNC_LIMIT && !isTable(uri))
    return sourceOf(await vscode.workspace.openTextDocument(uri));
  const stamp = `${mtime} ${size}`;
  if (known?.stamp === stamp) return known;
  return new Source(uri, decode(await vscode.workspace.fs.readFile(uri)), stamp);
}
