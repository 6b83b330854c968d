// The page of both the panel and the custom editor: it shows whatever the host last sent.
import 'uplot/dist/uPlot.min.css';
import './styles/page.css';
import './styles/plot.css';
import './styles/grid.css';
import type { BatchList, Fault, Show, ToView } from '../src/protocol';
import { BatchPane } from './problems/batch/view';
import { keepSubject, keptSubject, post } from './host';
import { badView, emptyView, unsplitView } from './placeholders';
import { sketchPane } from './problems/point/sketch';
import { pointView } from './problems/point/view';
import { portfolioView } from './problems/portfolio/view';
import { regressionView } from './problems/regression/view';
import { sliceView } from './problems/slice/view';
import { receiveReply } from './task';
import { toolbars } from './toolbar';
import { fill, h } from './ui/dom';
import { faultNotice, notice } from './ui/summary';
import { identityOf, type View } from './view';

const VIEWS = {
  point: () => pointView(false),
  dual: () => pointView(true),
  slice: sliceView,
  regression: regressionView,
  portfolio: portfolioView,
  empty: emptyView,
  unsplit: unsplitView,
  bad: badView,
};

function kindOf({ content, subject }: Show): keyof typeof VIEWS {
  if (content.kind !== 'point') return content.kind;
  return content.hyperplane ? 'slice' : subject.dual ? 'dual' : 'point';
}

const toolbar = toolbars();
const banner = h('div', { class: 'stack banner' });
const listHolder = h('div', { class: 'stack' });
const sketchHolder = h('div', { class: 'stack' });
const viewHolder = h('div');
const picture = h(
  'div',
  { class: 'stack', hidden: true },
  toolbar.element,
  listHolder,
  viewHolder,
  toolbar.footer,
);
document.body.append(h('main', { class: 'stack' }, banner, sketchHolder, picture));

let shown: { key: string; view: View; show: Show } | undefined;
let list: BatchList | undefined;
let batch: BatchPane | undefined;
let sketch: ReturnType<typeof sketchPane> | undefined;
let refusal: string | undefined;

function showList({ inBatch, subject, digits }: Show): void {
  if (inBatch && list) {
    if (!batch) listHolder.append((batch = new BatchPane()).element);
    batch.update({ list, chosen: subject.chosen ?? 0, digits });
  } else {
    batch?.dispose();
    batch = list = undefined;
    fill(listHolder);
  }
}

function endSketch(): void {
  sketch?.dispose?.();
  sketch = undefined;
  fill(sketchHolder);
}

function showSketch(message: Extract<ToView, { type: 'sketch' }>): void {
  endSketch();
  fill(banner);
  picture.hidden = true;
  sketch = sketchPane();
  const where = h('div', { class: 'where label' }, message.where);
  fill(
    sketchHolder,
    h('header', {}, where, h('span', { class: 'label' }, 'Loading the entries…')),
    sketch.element,
  );
  sketch.update(message);
}

function show(message: Show): void {
  endSketch();
  keepSubject(message.subject);
  fill(banner, refusal && notice('warning', refusal));
  refusal = undefined;
  picture.hidden = picture.inert = false;
  toolbar.update(message);
  showList(message);

  // A solver's old result must not pass for that of another problem.
  const kind = kindOf(message);
  const key = kind === 'point' || kind === 'dual' ? kind : kind + identityOf(message);
  const view = shown?.key === key ? shown.view : (VIEWS[kind]() as View);
  if (view !== shown?.view) {
    shown?.view.dispose?.();
    fill(viewHolder, view.element);
  }
  shown = { key, view, show: message };
  view.update(message);
}

function abandonEdits(): void {
  shown?.view.draft?.abandon();
  shown?.view.abandon?.();
}

function showStale(fault: Fault, uri: string): void {
  if (shown?.show.subject.uri !== uri) picture.hidden = true;
  abandonEdits();
  picture.inert = true;
  refusal = undefined;
  const lead = picture.hidden ? 'This cannot be read.' : 'Stale: this is the last good picture.';
  fill(banner, faultNotice(fault, lead));
}

function receive(message: ToView): void {
  switch (message.type) {
    case 'show':
      return show(message);
    case 'sketch':
      return showSketch(message);
    case 'list':
      list = message.list;
      return;
    case 'stale':
      keepSubject(message.subject);
      return showStale(message.fault, message.subject.uri);
    case 'refused':
      refusal = message.reason;
      return abandonEdits();
    case 'highlight':
      return shown?.view.draft?.select(message.entry, false);
    default:
      return receiveReply(message);
  }
}

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => receive(data));

window.addEventListener('keydown', (event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const typing = event.composedPath().some((node) => (node as HTMLInputElement).type === 'text');
  if (!shown || typing || (key !== 'z' && key !== 'y')) return;
  const action = key === 'y' || event.shiftKey ? 'redo' : 'undo';
  post({ type: 'act', version: shown.show.version, action });
});

post({ type: 'ready', subject: keptSubject() });
