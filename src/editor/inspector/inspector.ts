// One inspector, in the panel or the custom editor: a session, tied to VS Code's events.
import * as vscode from 'vscode';
import { listOf } from '../../problems/batch/batch';
import type { Entry } from '../../problems/point/change';
import { entryAt } from '../../problems/point/source';
import type { Bookmark, ToView } from '../../protocol';
import type { SelectedProblem } from '../selected-problem';
import { fileName, settings } from '../host';
import { withoutLinks } from '../messages';
import { inSlices, nextTurn } from '../progress';
import { JobRunner } from '../job-runner';
import { fetchSource, LONG_TEXT, openSource, type Source } from '../source';
import { rememberedSplit, rememberSplit } from '../split';
import { startWorker } from '../thread';
import { Highlight } from './highlight';
import { loadPage } from './page';
import { placeOf, readAhead } from './reading';
import { Session } from './session';

export class Inspector {
  static readonly all = new Set<Inspector>();

  readonly runner = new JobRunner(startWorker);
  readonly session: Session<Source>;
  private selectedEntry: Entry | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private watched: { uri: string; watcher: vscode.Disposable } | undefined;
  private readonly highlight = new Highlight();

  constructor(
    readonly panel: vscode.WebviewPanel,
    bookmark: Bookmark,
    receive: (inspector: Inspector, message: unknown) => void,
  ) {
    const session = (this.session = new Session<Source>(bookmark, {
      open: (bookmark, known) => this.open(bookmark, known),
      post: (message) => this.post(message),
      list: (_source, batch, options, superseded) =>
        inSlices(listOf(batch, options), batch.items.length, superseded).catch((error) => {
          const cancelled = error instanceof vscode.CancellationError;
          throw cancelled ? new Error('Projecting the batch was cancelled.') : error;
        }),
      digits: () => settings(this.uri).digits,
      rememberedSplit,
      rememberSplit,
    }));
    const isOurs = ({ uri }: vscode.TextDocument): boolean => uri.toString() === this.bookmark.uri;
    const pageEnded = (): void => {
      session.listening = false;
      void session.flush();
    };
    const { window, workspace } = vscode;
    const listeners = [
      panel.webview.onDidReceiveMessage((message) => receive(this, message)),
      panel.onDidChangeViewState(() => panel.visible || pageEnded()),
      workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => isOurs(document) && this.textChanged(contentChanges),
      ),
      workspace.onDidCloseTextDocument((document) => isOurs(document) && this.refreshSoon()),
      workspace.onWillSaveTextDocument((event) => {
        // An automatic save must not take a number that is half typed.
        if (isOurs(event.document) && event.reason === vscode.TextDocumentSaveReason.Manual)
          event.waitUntil(session.flush());
      }),
      // Settings and tabs decide whether the text is read-only.
      workspace.onDidChangeConfiguration(() => this.refreshSoon()),
      window.tabGroups.onDidChangeTabs(() => this.refreshSoon()),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCursor(textEditor)),
      window.onDidChangeVisibleTextEditors(() => this.select(this.selectedEntry, false)),
    ];
    Inspector.all.add(this);
    panel.onDidDispose(() => {
      Inspector.all.delete(this);
      pageEnded();
      clearTimeout(this.timer);
      for (const part of [...listeners, this.runner, this.highlight, this.watched?.watcher])
        part?.dispose();
    });
    loadPage(panel.webview);
  }

  get bookmark(): Bookmark {
    return this.session.bookmark;
  }

  get uri(): vscode.Uri {
    return vscode.Uri.parse(this.bookmark.uri);
  }

  /** What commands act on while this view is in front: the whole batch, if it shows one. */
  get selected(): SelectedProblem {
    const { source, batch, bookmark } = this.session.present();
    return batch
      ? { source, target: batch, options: bookmark.options ?? {} }
      : this.problemOnShow();
  }

  /** The one problem on show. */
  problemOnShow(basis?: number): SelectedProblem {
    const { source, target, problem, bookmark } = this.session.present(basis);
    if (!target) throw new Error('There is no problem here yet.');
    return { source, target, problem, options: bookmark.options ?? {} };
  }

  /** Shows something else or, without a target, whatever the file holds. */
  turnTo({
    source,
    target,
    options,
    problem,
  }: Partial<SelectedProblem> & { source: Source }): Promise<void> {
    const { pinned } = this.bookmark;
    const place = target && placeOf(source, target);
    const bookmark = { uri: source.uri.toString(), id: Math.random(), place, options, pinned };
    this.panel.title = `MESOC: ${source.name}`;
    this.select(undefined, false);
    return this.session.open(bookmark, source, problem);
  }

  async post(message: ToView): Promise<void> {
    if (message.type === 'show') this.select(this.selectedEntry, false);
    if (this.session.listening) await this.panel.webview.postMessage(message);
    else if (message.type === 'refused')
      void vscode.window.showWarningMessage(withoutLinks(message.reason));
  }

  select(entry: Entry | undefined, reveal: boolean): void {
    const { source, reading, fault } = this.session;
    this.selectedEntry = entry;
    if (source) this.highlight.mark(source, fault ? undefined : reading?.entries, entry, reveal);
  }

  /** Selects the entry that the cursor is on. */
  markCursor({ document, selection }: vscode.TextEditor): void {
    const { source, reading, fault } = this.session;
    if (fault || !reading?.entries || source?.document !== document || !source.current) return;
    const entry = entryAt(reading.entries, document.offsetAt(selection.active));
    if (!entry) return;
    this.select(entry, false);
    void this.post({ type: 'highlight', entry });
  }

  /** A long text is fetched, parsed and read in turns of their own, so that others wait less. */
  private async open({ uri, place }: Bookmark, known?: Source): Promise<Source> {
    this.watchDisk(uri);
    if (known?.document?.isClosed === false) await fetchSource(known.document);
    const source = await openSource(vscode.Uri.parse(uri), known, !!place?.anchors.length);
    await source.parseAhead();
    if (source === known || source.text.length < LONG_TEXT || !source.current) return source;
    readAhead(source, this.bookmark, this.session.reading?.target);
    await nextTurn();
    return source;
  }

  /** The longer the text, the longer the pause in typing that is waited for. */
  private refreshSoon(): void {
    clearTimeout(this.timer);
    const delay = Math.min(30 + (this.session.source?.text.length ?? 0) / 10_000, 1000);
    this.timer = setTimeout(() => void this.session.refresh(), delay);
  }

  /** A text may have no document to announce its changes, or none that VS Code watches. */
  private watchDisk(address: string): void {
    if (address === this.watched?.uri || !Inspector.all.has(this)) return;
    this.watched?.watcher.dispose();
    this.watched = undefined;
    const uri = vscode.Uri.parse(address);
    if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return;
    const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      event((changed) => fileName(changed) === fileName(uri) && this.refreshSoon());
    this.watched = { uri: address, watcher };
  }

  private textChanged(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    if (changes.length === 0) return;
    this.session.textChanged(
      changes.map(({ rangeOffset: start, rangeLength, text }) => ({
        start,
        end: start + rangeLength,
        text,
      })),
    );
    this.refreshSoon();
  }
}
