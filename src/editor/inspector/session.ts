// Keeps one view in step with its text. The text is the state, and nothing here knows VS Code.
import { movedBy, narrowed, restoredIn } from '../../problems/anchor';
import type { Batch } from '../../problems/locate';
import { editsFor, fits } from '../../problems/point/change';
import { sketchOf } from '../../problems/point/sketch';
import { editsForOptions } from '../../problems/portfolio/json';
import type { Problem } from '../../problems/problem';
import {
  type BatchList,
  type Edit,
  type Fault,
  type Subject,
  type ToView,
  withOptions,
} from '../../protocol';
import { applyEdits, type TextEdit } from '../../read/json/edit';
import { faultOf } from '../fault';
import { OUTDATED } from '../write';
import { read, type Reading, type Snapshot, withAnchors } from './reading';

/** What a session needs of the editor around it. */
export interface Surroundings<Source> {
  /** The present text of a file, which is `known` if nothing has changed. */
  open(uri: string, known?: Source): Promise<Source>;
  post(message: ToView): PromiseLike<unknown>;
  list(source: Source, batch: Batch, dual: boolean, superseded: () => boolean): Promise<BatchList>;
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
    public subject: Subject,
    private readonly editor: Surroundings<Source>,
  ) {}

  /** A new page is ready. After a reload, it alone has `kept` the bookmark. */
  greet(kept?: Subject): Promise<void> {
    return this.step(async () => {
      if (!this.source && kept?.uri === this.subject.uri) this.subject = kept;
      await this.writeTyped();
      this.listening = this.blankPage = true;
      this.answered = 0;
      this.greetings++;
      if (this.list) this.list.sent = false;
    });
  }

  /** Turns to something else, anchored in `source`. A `problem` need not be read again. */
  open(subject: Subject, source: Source, problem?: Problem): Promise<void> {
    return this.step(async () => {
      await this.writeTyped();
      Object.assign(this, { subject, source, anchoredText: source.text, outdated: true });
      this.reading = this.basisText = this.list = undefined;
      this.blankPage = true;
      await this.sync(source.current ? problem : undefined);
    });
  }

  /** Changes what is shown of the same text. */
  amend(changes: Partial<Subject>): Promise<void> {
    return this.step(async () => {
      await this.writeTyped();
      if ('dual' in changes) this.list = undefined;
      this.basisText = undefined;
      this.change(changes);
    });
  }

  /** Follows one change of the document, which is not read again until `refresh`. */
  textChanged(changes: readonly TextEdit[]): void {
    const before = this.anchoredText;
    if (before === undefined) return;
    const edits = changes.map((change) => narrowed(before, change));
    edits.sort((a, b) => a.start - b.start || a.end - b.end);
    this.subject = withAnchors(this.subject, (anchor) =>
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

  private change(changes: Partial<Subject>): void {
    this.subject = { ...this.subject, ...changes };
    this.outdated = true;
  }

  /** Reads the text again if it has changed, whether or not an event has said so. */
  private async sync(known?: Problem): Promise<void> {
    try {
      let source = this.source;
      do source = await this.editor.open(this.subject.uri, source);
      while (!source.current);
      const { text } = source;
      if (this.anchoredText === undefined)
        this.subject = withAnchors(this.subject, (anchor) => restoredIn(text, anchor));
      else if (this.anchoredText !== text)
        this.textChanged([{ start: 0, end: this.anchoredText.length, text }]);
      if (!this.outdated && source === this.source && !this.fault) return;
      if (text !== this.source?.text) this.list = undefined;
      if (this.outdated) this.version = ++serials;
      if (text !== this.basisText) this.basis = ++serials;
      this.source = source;
      this.anchoredText = this.basisText = text;
      this.reading = read(source, this.subject, this.editor.rememberedSplit, known);
      Object.assign(this, { subject: this.reading.subject, outdated: false, fault: undefined });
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
      const { source, content, target, entries } = this.present(basis);
      if (edit.kind === 'options') {
        if (!('options' in content)) throw new Error('This problem has no settings.');
        const options = withOptions(content.options, edit.changes);
        if (!target) return this.change({ options });
        const edits = editsForOptions(source.tree, target.node, content.options, options);
        return await this.edit(source, edits);
      }
      if (!entries || !('z' in content) || !fits(content, edit))
        throw new Error('That edit does not fit this point, so it was not made.');
      const growth = edit.kind === 'splice' ? edit.values.length - edit.count : 0;
      const resizes = edit.kind === 'split' || growth !== 0;
      if (resizes && content.hyperplane)
        throw new Error('Resize a point and its hyperplane together, in the text.');
      await this.edit(source, editsFor(source.tree, entries, edit));
      if (!('flat' in entries) || !resizes) return;
      // A flat array's split lives outside its text, and must follow the entries.
      const p = edit.kind === 'split' ? edit.p : entries.p + (edit.vector === 'z' ? growth : 0);
      this.change({ p });
      await this.editor.rememberSplit(entries.flat.count + growth, p);
    } catch (error) {
      // The edits that built on this one must fail too.
      if (basis === this.basis) this.basis = ++serials;
      void this.editor.post({ type: 'refused', reason: faultOf(error, this.source).message });
    }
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
        const value = await editor.list(source, reading.batch, !!this.subject.dual, superseded);
        this.list = { value, sent: false };
      }
    } catch (error) {
      if (superseded()) return;
      fault = faultOf(error, source);
    }
    if (source && reading && (!fault || this.blankPage)) await this.post(source, reading);
    if (!fault) return;
    this.told = '';
    void editor.post({ type: 'stale', fault, subject: this.subject });
  }

  private async post(source: Source, reading: Reading): Promise<void> {
    const { content, subject, where, batch } = reading;
    const { editor, list, version, basis, answered } = this;
    const digits = editor.digits();
    const plain = 'z' in content && !content.hyperplane && !subject.dual && !batch;
    const sketch = this.blankPage && plain && sketchOf(content);
    // Its delivery is awaited, or it would queue behind the entries that it is meant to precede.
    if (sketch) await editor.post({ type: 'sketch', sketch, where, digits });
    if (batch && list && !list.sent) {
      list.sent = true;
      void editor.post({ type: 'list', list: list.value });
    }
    const readOnly = source.table ? undefined : await source.readOnly();
    const first = this.blankPage && this.greetings === 1;
    const state = { version, basis, answered, readOnly, first, inBatch: batch !== undefined };
    const told = JSON.stringify([version, basis, answered, readOnly, digits]);
    if (told === this.told && !this.blankPage) return;
    this.told = told;
    const old = { editable: !readOnly, edited: answered !== this.toldOld };
    this.toldOld = answered;
    void editor.post({ type: 'show', content, subject, where, digits, ...state, ...old });
    this.blankPage = false;
  }
  private toldOld = 0;
  oldBasis(version: number): number {
    return version === this.version ? this.basis : version;
  }
  writeOld(version: number, edit: Edit): Promise<void> {
    const { content } = this.present();
    if (edit.kind === 'options' && 'options' in content)
      for (const key in content.options) (edit.changes as Record<string, null>)[key] ??= null;
    return this.write(this.answered + 1, this.oldBasis(version), edit);
  }
}
