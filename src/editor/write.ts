import type { TextEdit } from '../read/json/edit';

export const OUTDATED = 'The text changed in the meantime, so that edit was not made.';

/** A document as it is now. */
export interface OpenDocument {
  readonly text: string;
  /** False if the document has changed since `text` was taken, or cannot be changed. */
  replace(edits: readonly TextEdit[]): PromiseLike<boolean>;
}

/** A text as it was read, with the way back to its document. */
export interface Writable {
  readonly text: string;
  /** Why it cannot be edited, as a sentence, if it cannot. */
  readOnly(): Promise<string | undefined>;
  reopen(): Promise<OpenDocument>;
}

/**
 * The only way to write to a document. The edits are one undo step, and are made only if the whole
 * text is still the one that was read: a version number says nothing once a document was closed.
 */
export async function write(read: Writable, edits: readonly TextEdit[]): Promise<void> {
  if (edits.length === 0) return;
  const reason = await read.readOnly();
  if (reason) throw new Error(reason);
  const document = await read.reopen();
  if (document.text !== read.text || !(await document.replace(edits))) throw new Error(OUTDATED);
}
