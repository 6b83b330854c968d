import * as vscode from 'vscode';
import { shifted } from '../../problems/anchor';
import type { Entry } from '../../problems/point/change';
import type { PointSource } from '../../problems/point/read';
import { pointSourceOf } from '../../problems/problem';
import { sketchOf } from '../../problems/point/sketch';
import {
  type BatchList,
  type Fault,
  isToHost,
  type Subject,
  type ToHost,
  type ToView,
} from '../../protocol';
import { listOf } from '../batch';
import type { Choice } from '../choice';
import { entryAtOffset, Highlight } from './highlight';
import { fileName, settings } from '../host';
import { faultOf, report } from '../messages';
import { loadPage } from './page';
import { read, type Reading, subjectOf } from './reading';
import { Solver } from '../solver';
import { openSource, type Source } from '../source';

/** Keeps one view in step with its text, in the panel or the custom editor. The text is the state. */
export class Session {
  static readonly all = new Set<Session>();

  readonly solver = new Solver();
  /** The last good reading, which stays on show while the text has a `fault`. */
  reading: Reading | undefined;
  fault: Fault | undefined;
  private source: Source | undefined;
  private opened: Choice | undefined;
  private list: { key: string; value: BatchList; sent: boolean } | undefined;
  private selected: Entry | undefined;
  private ready = false;
  private editing = false;
  /** The view waits to hear that its edit is in the text. */
  private owesAnswer = false;
  private turn = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private watcher: vscode.Disposable | undefined;
  private readonly highlight = new Highlight();

  constructor(
    readonly panel: vscode.WebviewPanel,
    public subject: Subject,
    handle: (session: Session, message: ToHost) => Promise<void>,
  ) {
    const listeners = [
      panel.webview.onDidReceiveMessage((message: unknown) => {
        if (isToHost(message)) handle(this, message).catch((error) => report(error, this.source));
        else report(new Error('MESOC ignored a malformed message from its view.'));
      }),
      // A hidden webview is destroyed, and says "ready" again when it returns.
      panel.onDidChangeViewState(() => (this.ready &&= panel.visible)),
      vscode.workspace.onDidChangeTextDocument((event) => this.textChanged(event)),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration('mesoc') && this.refreshSoon(),
      ),
      vscode.window.onDidChangeTextEditorSelection((event) => this.cursorMoved(event)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.select(this.selected, false)),
    ];
    Session.all.add(this);
    panel.onDidDispose(() => {
      Session.all.delete(this);
      this.ready = false;
      this.turn++;
      clearTimeout(this.timer);
      for (const part of [...listeners, this.solver, this.highlight, this.watcher]) part?.dispose();
    });
    loadPage(panel.webview);
  }

  get uri(): vscode.Uri {
    return vscode.Uri.parse(this.subject.uri);
  }

  /** What commands act on while this view is in front: the whole batch, if it shows one. */
  get choice(): Choice {
    if (!this.reading || this.fault)
      throw new Error(this.fault?.message ?? 'The view is still loading.');
    const { choice, batch, content } = this.reading;
    if (content.kind === 'empty') throw new Error('This file is still empty.');
    return batch ? { ...choice, target: batch } : choice;
  }

  /** Where the numbers of the point on show stand in the text. */
  get pointSource(): PointSource | undefined {
    const { target, p } = this.reading?.choice ?? {};
    return this.reading?.content.kind === 'point' && target && target.shape !== 'batch'
      ? pointSourceOf(target, p)
      : undefined;
  }

  post(message: ToView): void {
    if (this.ready) void this.panel.webview.postMessage(message);
  }

  /** Turns to something else. What the choice has read already is not read again. */
  async open(choice: Choice): Promise<void> {
    this.watcher?.dispose();
    this.reading = this.list = this.selected = this.watcher = undefined;
    this.subject = subjectOf(choice);
    this.source = choice.source;
    this.opened = choice;
    await this.refresh();
  }

  async greet(): Promise<void> {
    this.ready = true;
    if (this.list) this.list.sent = false;
    await this.refresh({ fresh: true });
  }

  /** Runs an edit that the view asked for, and answers it whatever happens. */
  async edit(apply: () => Promise<void>): Promise<void> {
    this.editing = true;
    try {
      await apply();
    } catch (error) {
      this.post({ type: 'refused', reason: faultOf(error, this.source).message });
    } finally {
      this.editing = false;
    }
    await this.refresh({ edited: true });
  }

  /** Reads the text again and tells the view. Of several refreshes at once, the last one wins. */
  async refresh({ edited = false, fresh = false } = {}): Promise<void> {
    clearTimeout(this.timer);
    this.owesAnswer ||= edited;
    if (!this.ready || this.editing) return;
    const turn = ++this.turn;
    const superseded = (): boolean => turn !== this.turn;
    try {
      const source = await openSource(this.uri, this.source);
      if (superseded()) return;
      this.source = source;
      this.watchDisk(source);
      const unchanged =
        this.reading?.choice.source === source && this.reading.subject === this.subject;
      const reading =
        unchanged && this.reading ? this.reading : read(source, this.subject, this.opened);
      this.opened = undefined;
      this.subject = reading.subject;
      await this.updateList(reading, superseded);
      if (!superseded() && (fresh || !this.reading)) await this.sketch(reading);
      if (superseded()) return;
      this.reading = reading;
      this.fault = undefined;
      this.show(reading);
    } catch (error) {
      if (superseded()) return;
      const cancelled = error instanceof vscode.CancellationError;
      this.fault = cancelled
        ? { message: 'Projecting the batch was cancelled.' }
        : faultOf(error, this.source);
      if (fresh && this.reading) this.show(this.reading);
      this.owesAnswer = false;
      this.post({ type: 'stale', fault: this.fault, subject: this.subject });
    }
  }

  select(entry: Entry | undefined, reveal: boolean): void {
    this.selected = entry;
    if (this.reading)
      this.highlight.mark(this.reading.choice.source, this.pointSource, entry, reveal);
  }

  private async updateList({ batch, choice }: Reading, superseded: () => boolean): Promise<void> {
    const { source, dual = false } = choice;
    const key = `${source.version} ${dual}`;
    if (!batch || this.list?.key === key) return;
    const value = await listOf(source.tree, batch, dual, superseded);
    if (!superseded()) this.list = { key, value, sent: false };
  }

  /** Waits for its delivery, or it would queue behind the entries that it is meant to precede. */
  private async sketch({ content, subject, batch, where }: Reading): Promise<void> {
    if (content.kind !== 'point' || content.hyperplane || subject.dual || batch) return;
    const sketch = sketchOf(content);
    if (!sketch) return;
    const { digits } = settings(this.uri);
    await this.panel.webview.postMessage({
      type: 'sketch',
      sketch,
      where,
      digits,
    } satisfies ToView);
  }

  private show({ version, choice: { source }, batch, content, where, subject }: Reading): void {
    if (batch && this.list && !this.list.sent) {
      this.list.sent = true;
      this.post({ type: 'list', list: this.list.value });
    }
    const writable = vscode.workspace.fs.isWritableFileSystem(source.uri.scheme) !== false;
    this.post({
      type: 'show',
      version,
      content,
      subject,
      where,
      inBatch: batch !== undefined,
      editable: writable && source.document !== undefined,
      digits: settings(source.uri).digits,
      edited: this.owesAnswer,
      basis: version,
      answered: 0,
      first: false,
    });
    this.owesAnswer = false;
    this.select(this.selected, false);
  }

  /** The longer the text, the longer the pause in typing that is waited for. */
  private refreshSoon(): void {
    clearTimeout(this.timer);
    const delay = Math.min(30 + (this.source?.text.length ?? 0) / 10_000, 1000);
    this.timer = setTimeout(() => void this.refresh(), delay);
  }

  /** Text that came from disk has no document to announce its changes. */
  private watchDisk({ uri, document }: Source): void {
    if (document || this.watcher) return;
    const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
      event((changed) => fileName(changed) === fileName(uri) && this.refreshSoon());
    }
    this.watcher = watcher;
  }

  private textChanged({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || document.uri.toString() !== this.subject.uri) return;
    let { anchor } = this.subject;
    for (const { rangeOffset: start, rangeLength, text } of contentChanges) {
      anchor &&= shifted(anchor, { start, end: start + rangeLength }, text.length);
    }
    this.subject = { ...this.subject, anchor };
    this.refreshSoon();
  }

  private cursorMoved({
    textEditor: { document },
    selections,
  }: vscode.TextEditorSelectionChangeEvent): void {
    const source = this.reading?.choice.source;
    if (!this.ready || source?.document !== document || !source.current) return;
    const where = this.pointSource;
    const entry =
      where && entryAtOffset(source.text, where, document.offsetAt(selections[0].active));
    if (!entry) return;
    this.select(entry, false);
    this.post({ type: 'highlight', entry });
  }
}
