// A file, its document and a view of it, with the real session, store and write function between
// them. Messages and events arrive only when a test lets them.
import { placeOf } from '../../../../src/editor/inspector/reading';
import { Session } from '../../../../src/editor/inspector/session';
import { write } from '../../../../src/editor/write';
import { locate } from '../../../../src/problems/selection';
import { isToHost } from '../../../../src/protocol';
import { applyEdits } from '../../../../src/read/json/edit';
import { parse } from '../../../../src/read/json/parse';
import { Store } from '../../../../webview/store/store';

const URI = 'file:///points.json';

export const tick = () => new Promise(setImmediate);

/** As an editor reloads a file: one edit, of whole lines. */
function lineEdit(before, after) {
  const [old, now] = [before, after].map((text) => text.split(/(?<=\n)/));
  let [start, end] = [0, before.length];
  while (old.length > 0 && old[0] === now[0]) start += (old.shift(), now.shift()).length;
  while (old.length > 0 && old.at(-1) === now.at(-1)) end -= (old.pop(), now.pop()).length;
  return { start, end, text: now.join('') };
}

export class World {
  toHost = [];
  toView = [];
  /** The text before and after each write of the extension. */
  writes = [];
  refusals = [];
  readOnly = undefined;

  /** Inspects what stands at `offset`, or the whole file. */
  constructor(text, offset) {
    this.disk = text;
    const source = this.source();
    const target = offset && locate(source.tree, [{ start: offset, end: offset }]);
    const bookmark = { uri: URI, id: 1, place: target && placeOf(source, target) };
    this.startHost(bookmark);
    void this.session.open(bookmark, source);
    this.showPage();
  }

  get text() {
    return this.document?.text ?? this.disk;
  }

  source() {
    const document = (this.document ??= { text: this.disk, undo: [] });
    const { text } = document;
    const isCurrent = (source) => this.document === document && document.source === source;
    return (document.source ??= {
      name: 'points.json',
      form: 'json',
      text,
      tree: parse(text),
      get current() {
        return isCurrent(this);
      },
      readOnly: async () => this.readOnly,
      edit(edits) {
        return write(this, edits);
      },
      reopen: async () => {
        // Anything can happen between the reading and the writing.
        await tick();
        const present = this.source();
        const replace = async (edits) => {
          if (!present.current) return false;
          this.edit(edits);
          this.writes.push([present.text, this.text]);
          return true;
        };
        return { text: present.text, replace };
      },
    });
  }

  /** Changes the document, as the user or the extension does. */
  edit(edits, undoable = true) {
    this.source();
    const { document } = this;
    let growth = 0;
    const inverse = edits.map(({ start, end, text }) => {
      const at = start + growth;
      growth += text.length - (end - start);
      return { start: at, end: at + text.length, text: document.text.slice(start, end) };
    });
    if (undoable) document.undo.push(inverse);
    Object.assign(document, { text: applyEdits(document.text, edits), source: undefined });
    this.session.textChanged(edits.toReversed());
  }

  undo() {
    const edits = this.document?.undo.pop();
    if (edits) this.edit(edits, false);
  }

  /** A closed document hears of nothing more. */
  closeDocument() {
    this.disk = this.text;
    this.document = undefined;
  }

  changeOnDisk(text) {
    this.disk = text;
    if (this.document) this.edit([lineEdit(this.text, text)]);
  }

  startHost(bookmark) {
    const session = (this.session = new Session(bookmark, {
      open: async () => this.source(),
      post: async (message) => {
        if (message.type === 'refused') this.refusals.push(message.reason);
        if (session.listening) this.toView.push(structuredClone(message));
      },
      list: async (_, { items }) => ({ labels: items.map(() => '') }),
      digits: () => 6,
      rememberedSplit: () => 2,
      rememberSplit: async () => undefined,
    }));
  }

  showPage() {
    this.toView = [];
    this.store = new Store({
      postMessage: (message) => this.toHost.push(structuredClone(message)),
      getState: () => this.state && JSON.parse(this.state),
      setState: (state) => (this.state = JSON.stringify(state)),
    });
    this.store.start();
  }

  /** The page is destroyed. What it had sent still arrives. */
  async hidePage() {
    while (this.toHost.length > 0) this.deliverToHost();
    await tick();
    this.session.listening = false;
    await this.session.flush();
  }

  /** Host and page both end without warning, and the page's state is all that is left. */
  async reloadWindow() {
    await this.settle();
    this.startHost(JSON.parse(this.state).bookmark);
    this.showPage();
  }

  deliverToHost() {
    const message = this.toHost.shift();
    if (!message) return;
    if (!isToHost(message)) throw new Error(`Malformed: ${JSON.stringify(message)}`);
    const { session } = this;
    const { type, id, basis, edit } = message;
    if (type === 'ready') void session.greet(message.bookmark);
    if (type === 'write') void session.write(id, basis, edit);
    if (type === 'typing') session.hold(basis, edit);
    if (type === 'choose') void session.amend({ chosen: message.index, item: undefined });
  }

  deliverToView() {
    if (this.toView.length > 0) this.store.receive(this.toView.shift());
  }

  /** Lets everything arrive, and what follows from that. */
  async settle() {
    do {
      while (this.toView.length > 0) this.deliverToView();
      while (this.toHost.length > 0) this.deliverToHost();
      await this.session.refresh();
      await tick();
    } while (this.toHost.length + this.toView.length > 0);
  }

  async save() {
    while (this.toHost.length > 0) this.deliverToHost();
    await this.session.flush();
    this.disk = this.text;
  }
}
