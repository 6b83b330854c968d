// All that a view knows, and all that it can ask of the host. Nothing here touches the page.
import type { BatchList } from '../../src/problems/batch/batch';
import type { Entry } from '../../src/problems/point/change';
import type {
  Action,
  Content,
  Edit,
  Fault,
  Show,
  Bookmark,
  ToHost,
  ToView,
} from '../../src/protocol';
import { edited, editFromJson, editToJson, overwritten } from './edits';
import { Task, TaskQueue } from './tasks';

/** What outlives the page, which VS Code destroys when it is hidden. Plain JSON. */
export interface Kept {
  bookmark?: Bookmark;
  choices?: Record<string, string>;
  /** A value that was still being typed, in case the host went down with the page. */
  typed?: { identity: string; edit: string; overwrites: string };
}

export interface Port {
  postMessage(message: ToHost): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
}

export class Store {
  /** The last thing that the host could read. */
  show: Show | undefined;
  /** The content of `show`, with the edits that are on their way to the text and the preview. */
  content: Content | undefined;
  /** Tells one problem from another. It stays the same while the problem is edited. */
  identity = '';
  list: BatchList | undefined;
  sketch: Extract<ToView, { type: 'sketch' }> | undefined;
  /** Why the text cannot be read at present. */
  fault: Fault | undefined;
  /** Why the last edit was not made. */
  refusal: string | undefined;
  selected: Entry | undefined;

  private kept: Kept;
  /** Each is sent at once, so that none is lost with the page. */
  private unanswered: { id: number; edit: Edit }[] = [];
  private previewed: Edit | undefined;
  private typed: Edit | undefined;
  private ids = 0;
  private readonly listeners = new Set<() => void>();
  private readonly tasks = new TaskQueue(this);

  constructor(private readonly port: Port) {
    this.kept = port.getState() ?? {};
  }

  /** Whether `content` is ahead of the text. */
  get ahead(): boolean {
    return this.content !== this.show?.content;
  }

  get version(): number | undefined {
    return this.unanswered.length > 0 ? undefined : this.show?.version;
  }

  /** The point of a batch that is on show, or −1 if that has been deleted. */
  get chosen(): number {
    return this.show?.bookmark.chosen ?? -1;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  notify(): void {
    for (const listener of [...this.listeners]) listener();
  }

  post(message: ToHost): void {
    this.port.postMessage(message);
  }

  start(): void {
    this.post({ type: 'ready', bookmark: this.kept.bookmark });
  }

  receive(message: ToView): void {
    if (message.type === 'show') this.receiveShow(message);
    else if (message.type === 'stale') this.receiveFault(message);
    else if (message.type === 'sketch') this.sketch = message;
    else if (message.type === 'list') this.list = message.list;
    else if (message.type === 'refused') this.refusal = message.reason;
    else if (message.type === 'highlight') this.selected = message.entry;
    else this.tasks.receive(message);
    this.notify();
  }

  /** Writes an edit to the text, and ends any preview and typing. */
  edit(edit: Edit): void {
    if (!this.show) return;
    this.previewed = this.typed = this.refusal = undefined;
    this.keep({ typed: undefined });
    this.unanswered.push({ id: ++this.ids, edit });
    this.post({ type: 'write', id: this.ids, basis: this.show.basis, edit });
    this.preview();
  }

  /** Shows an edit without writing it. Without one, goes back to what the text has. */
  preview(edit?: Edit): void {
    this.previewed = edit;
    this.derive();
    this.notify();
  }

  /** Writes the previewed edit. */
  settle(): void {
    if (this.previewed) this.edit(this.previewed);
  }

  /** Tells the host what Enter would write, so that a save or the page's end does not lose it. */
  type(edit?: Edit): void {
    const { show, content, identity } = this;
    if (!show || !content) return;
    this.typed = edit;
    this.post({ type: 'typing', basis: show.basis, edit });
    const typed = edit && { edit: editToJson(edit), overwrites: overwritten(content, edit) };
    this.keep({ typed: typed && { ...typed, identity } });
  }

  select(entry: Entry): void {
    this.selected = entry;
    this.post({ type: 'select', entry });
    this.notify();
  }

  act(action: Action): void {
    if (this.show) this.post({ type: 'act', basis: this.show.basis, action });
  }

  /** Fills an empty file with an example. */
  fill(file: string): void {
    this.post({ type: 'example', file });
  }

  task<Result>(job: string): Task<Result> {
    return new Task(job, this.tasks);
  }

  recall(name: string): string | undefined {
    return this.kept.choices?.[name];
  }

  remember(name: string, value: string): void {
    this.keep({ choices: { ...this.kept.choices, [name]: value } });
    this.notify();
  }

  private receiveShow(show: Show): void {
    const { uri, id, chosen, place } = show.bookmark;
    const identity = JSON.stringify([uri, id, show.inBatch && chosen, show.content.kind]);
    const typed = show.first && !this.show ? this.kept.typed : undefined;
    const rebased = show.basis !== this.show?.basis;
    if (identity !== this.identity) {
      this.previewed = this.typed = this.selected = undefined;
      this.keep({ typed: undefined });
      if (this.show) this.refusal = undefined;
    }
    // The open tab stays while the panel follows the cursor, but a whole file starts on its own.
    if (!place && id !== this.kept.bookmark?.id) this.keep({ choices: undefined });
    // The host refuses the edits of an older basis.
    this.unanswered = rebased ? [] : this.unanswered.filter(({ id }) => id > show.answered);
    Object.assign(this, { show, identity, fault: undefined, sketch: undefined });
    if (!show.inBatch) this.list = undefined;
    this.keep({ bookmark: show.bookmark });
    this.derive();
    if (rebased && this.typed) this.type(this.typed);
    if (typed?.identity === identity) {
      const edit = editFromJson(typed.edit);
      if (overwritten(show.content, edit) === typed.overwrites) this.edit(edit);
    }
  }

  private receiveFault({ fault, bookmark }: Extract<ToView, { type: 'stale' }>): void {
    if (bookmark.id !== this.show?.bookmark.id) this.show = undefined;
    Object.assign(this, { fault, unanswered: [], previewed: undefined, sketch: undefined });
    this.keep({ bookmark });
    this.derive();
  }

  private derive(): void {
    const { show, unanswered, previewed, selected } = this;
    const edits = [...unanswered.map(({ edit }) => edit), ...(previewed ? [previewed] : [])];
    const content = (this.content = show && edits.reduce(edited, show.content));
    if (
      selected &&
      !(content && 'z' in content && selected.index < content[selected.vector].length)
    )
      this.selected = undefined;
  }

  private keep(changes: Kept): void {
    this.port.setState((this.kept = { ...this.kept, ...changes }));
  }
}
