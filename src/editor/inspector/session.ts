// Keeps one view in step with its text. The text is the state, and nothing here knows VS Code.
import { movedBy, narrowed, restoredIn } from '../../problems/anchor';
import type { BatchList } from '../../problems/batch/batch';
import { type Change, fits } from '../../problems/point/change';
import { coneOf } from '../../problems/point/settings';
import { sketchOf } from '../../problems/point/sketch';
import { editsFor, splitAfter } from '../../problems/point/source';
import type { Problem } from '../../problems/registry';
import type { Options } from '../../problems/settings';
import { type Batch, configure } from '../../problems/target';
import { type Bookmark, type Edit, type Fault, type ToView, withOptions } from '../../protocol';
import { applyEdits, type TextEdit } from '../../read/json/edit';
import { faultOf } from '../fault';
import { OUTDATED } from '../write';
import { read, type Reading, type Snapshot, withAnchors } from './reading';

/** What a session needs of the editor around it. */
export interface Surroundings<Source> {
  /** The present text of a file, which is `known` if nothing has changed. */
  open(bookmark: Bookmark, known?: Source): Promise<Source>;
  post(message: ToView): PromiseLike<unknown>;
  list(
    source: Source,
    batch: Batch,
    options: Options,
    superseded: () => boolean,
  ): Promise<BatchList>;
  digits(): number;
  rememberedSplit: (length: number) => number | undefined;
  rememberSplit(length: number, p: number): Promise<void>;
}

let serials = 0;

/** Every step that reads or writes the text waits for the one before it. */
export class Session<Source extends Snapshot = Snapshot> {
  source: Source | undefined;
  /** The last good reading, which stays on show while the text has a `fault`. */
  reading: Reading | undefined;
  fault: Fault | undefined;
  /** Whether there is a page to talk to. VS Code destroys one that is hidden. */
  listening = false;

  /** The text in which the bookmark's anchors stand. */
  private anchoredText: string | undefined;
  /** Stays the same while only the view's own edits change the text, which is then `basisText`. */
  private basis = 0;
  private basisText: string | undefined;
  /** Changes with the problem, so that the view solves it again. */
  private version = 0;
  private answered = 0;
  private typed: { basis: number; edit: Edit } | undefined;
  private refused: { basis: number; reason: string } | undefined;
  private writing = false;
  private outdated = true;
  private greetings = 0;
  private blankPage = true;
  /** What the page was last told, which need not be sent again. */
  private told = '';
  private list: { value: BatchList; sent: boolean } | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    public bookmark: Bookmark,
    private readonly editor: Surroundings<Source>,
  ) {}

  /** A new page is ready. After a reload, it alone has `kept` the bookmark. */
  greet(kept?: Bookmark): Promise<void> {
    return this.step(async () => {
      if (!this.source && kept?.uri === this.bookmark.uri) this.bookmark = kept;
      await this.writeTyped();
      this.listening = this.blankPage = true;
      this.answered = 0;
      this.greetings++;
      if (this.list) this.list.sent = false;
    });
  }

  /** Turns to something else, anchored in `source`. A `problem` need not be read again. */
  open(bookmark: Bookmark, source: Source, problem?: Problem): Promise<void> {
    return this.step(async () => {
      await this.writeTyped();
      Object.assign(this, { bookmark, source, anchoredText: source.text, outdated: true });
      this.reading = this.basisText = this.list = undefined;
      this.blankPage = true;
      await this.sync(source.current ? problem : undefined);
    });
  }

  /** Changes what is shown of the same text. */
  amend(changes: Partial<Bookmark>): Promise<void> {
    return this.step(async () => {
      await this.writeTyped();
      this.basisText = undefined;
      this.change(changes);
    });
  }

  pin(pinned: boolean): Promise<void> {
    return this.step(() => void (this.bookmark = { ...this.bookmark, pinned }));
  }

  /** Follows one change of the document, which is not read again until `refresh`. */
  textChanged(changes: readonly TextEdit[]): void {
    const before = this.anchoredText;
    if (before === undefined) return;
    const edits = changes.map((change) => narrowed(before, change));
    edits.sort((a, b) => a.start - b.start || a.end - b.end);
    this.bookmark = withAnchors(this.bookmark, (anchor) =>
      edits.reduceRight((moved, edit) => movedBy(moved, edit, this.writing), anchor),
    );
    this.anchoredText = applyEdits(before, edits);
    this.outdated = true;
  }

  refresh(): Promise<void> {
    return this.step(() => undefined);
  }

  /** Makes the view's edit number `id`, or tells it why not. */
  write(id: number, basis: number, edit: Edit): Promise<void> {
    return this.step(async () => {
      this.typed = undefined;
      this.answered = id;
      await this.apply(basis, edit);
    });
  }

  /** Holds the edit that the user is still typing, until `flush`. */
  hold(basis: number, edit: Edit | undefined): void {
    this.queue = this.queue.then(() => (this.typed = edit && { basis, edit }));
  }

  /** Resolves when all that the view has sent, and what it was typing, is in the text. */
  flush(): Promise<void> {
    return this.step(async () => {
      await this.writeTyped();
      if (this.listening) await this.sync();
    });
  }

  /** The present reading. With a `basis`, only if it is still what the view had in mind. */
  present(basis = this.basis): Reading & { source: Source } {
    const { reading, source, fault } = this;
    if (fault || !reading || !source)
      throw new Error(fault?.message ?? 'The view is still loading.');
    if (basis !== this.basis) throw new Error(OUTDATED);
    return { ...reading, source };
  }

  /** Rejects if the step fails. The view is told of the outcome after the last step in a row. */
  private step(run: () => Promise<void> | undefined): Promise<void> {
    this.waiting++;
    const done = this.queue.then(run).finally(() => this.waiting--);
    const show = (): unknown => this.waiting === 0 && this.listening && this.show();
    this.queue = done.then(show, show).catch(() => undefined);
    return done;
  }

  private change(changes: Partial<Bookmark>): void {
    this.bookmark = { ...this.bookmark, ...changes };
    if (changes.options) this.list = undefined;
    this.outdated = true;
  }

  /** Reads the text again if it has changed, whether or not an event has said so. */
  private async sync(known?: Problem): Promise<void> {
    try {
      let source = this.source;
      do source = await this.editor.open(this.bookmark, source);
      while (!source.current);
      const { text } = source;
      if (this.anchoredText === undefined)
        this.bookmark = withAnchors(this.bookmark, (anchor) => restoredIn(text, anchor));
      else if (this.anchoredText !== text)
        this.textChanged([{ start: 0, end: this.anchoredText.length, text }]);
      if (!this.outdated && source === this.source && !this.fault) return;
      const changed = text !== this.source?.text || source.bytes !== this.source.bytes;
      if (changed) this.list = undefined;
      if (this.outdated || changed) this.version = ++serials;
      if (text !== this.basisText) this.basis = ++serials;
      this.source = source;
      this.anchoredText = this.basisText = text;
      this.reading = read(source, this.bookmark, this.editor.rememberedSplit, known);
      Object.assign(this, { bookmark: this.reading.bookmark, outdated: false, fault: undefined });
    } catch (error) {
      this.fault = faultOf(error, this.source);
      this.basisText = undefined;
    }
  }

  private async writeTyped(): Promise<void> {
    const { typed } = this;
    this.typed = undefined;
    if (typed) await this.apply(typed.basis, typed.edit);
  }

  private async apply(basis: number, edit: Edit): Promise<void> {
    await this.sync();
    try {
      const reading = this.present(basis);
      await (edit.kind === 'options'
        ? this.configure(reading, edit.changes)
        : this.changePoint(reading, edit));
    } catch (error) {
      // The edits that built on this one must fail too, and for the same reason.
      if (basis === this.basis) this.basis = ++serials;
      if (basis !== this.refused?.basis)
        this.refused = { basis, reason: faultOf(error, this.source).message };
      void this.editor.post({ type: 'refused', reason: this.refused.reason });
    }
  }

  private async configure(
    { source, batch, target, problem, bookmark }: Reading & { source: Source },
    changes: object,
  ): Promise<void> {
    const whole = batch ?? target;
    if (!whole) throw new Error('There is nothing here that has settings.');
    const old = { ...(!batch && problem?.options), ...bookmark.options };
    const { edits, kept } = configure(whole, old, withOptions(old, changes));
    await this.edit(source, edits);
    this.change({ options: kept });
  }

  private async changePoint(
    { source, content, entries, bookmark, batch }: Reading & { source: Source },
    change: Change,
  ): Promise<void> {
    if (!entries || !('z' in content) || !fits(content, change))
      throw new Error('That edit does not fit this point, so it was not made.');
    const growth = change.kind === 'splice' ? change.values.length - change.count : 0;
    const resizes = change.kind === 'split' || growth !== 0;
    const unsplit = 'flat' in entries && !entries.stated;
    if (resizes && 'hyperplane' in content)
      throw new Error('Resize a point and its hyperplane together, in the text.');
    if (growth !== 0 && unsplit && batch)
      throw new Error('The rows of a matrix share one split. Resize them together, in the text.');
    await this.edit(source, editsFor(entries, change));
    if (!resizes || !unsplit) return;
    // This split lives outside the text, and must follow the entries.
    const p = splitAfter(entries.p, change);
    this.change({ options: { ...bookmark.options, p } });
    await this.editor.rememberSplit(entries.flat.length + growth, p);
  }

  private async edit(source: Source, edits: TextEdit[]): Promise<void> {
    this.writing = true;
    await source.edit(edits).finally(() => (this.writing = false));
    this.basisText = applyEdits(source.text, edits);
  }

  private async show(): Promise<void> {
    await this.sync();
    const { reading, source, editor } = this;
    const superseded = (): boolean => this.waiting > 0;
    let { fault } = this;
    try {
      if (!fault && source && reading?.batch && !this.list) {
        const value = await editor.list(
          source,
          reading.batch,
          reading.bookmark.options ?? {},
          superseded,
        );
        this.list = { value, sent: false };
      }
    } catch (error) {
      if (superseded()) return;
      fault = faultOf(error, source);
    }
    if (source && reading && (!fault || this.blankPage)) await this.post(source, reading);
    if (fault) this.tell({ type: 'stale', fault, bookmark: this.bookmark }, [fault, this.bookmark]);
    this.blankPage = false;
  }

  private async post(source: Source, reading: Reading): Promise<void> {
    const { content, where, batch } = reading;
    const bookmark = { ...reading.bookmark, pinned: this.bookmark.pinned };
    const { editor, list, version, basis, answered } = this;
    const digits = editor.digits();
    const plain = content.kind === 'point' && coneOf(content.options) === 'mesoc' && !batch;
    const sketch = this.blankPage && plain && sketchOf(content);
    // Its delivery is awaited, or it would queue behind the entries that it is meant to precede.
    if (sketch) await editor.post({ type: 'sketch', sketch, where, digits });
    if (batch && list && !list.sent) {
      list.sent = true;
      void editor.post({ type: 'list', list: list.value });
    }
    const readOnly = reading.target?.input.form === 'table' ? undefined : await source.readOnly();
    const first = this.greetings === 1;
    const state = { version, basis, answered, readOnly, first, inBatch: batch !== undefined };
    const gist = [state, digits, bookmark.pinned];
    this.tell({ type: 'show', content, bookmark, where, digits, ...state }, gist);
  }

  private tell(message: ToView, gist: unknown[]): void {
    const told = JSON.stringify(gist);
    if (told !== this.told || this.blankPage) void this.editor.post(message);
    this.told = told;
  }
}
