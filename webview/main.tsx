// The page of both the panel and the custom editor: it shows whatever the store holds.
import './styles/page.css';
import './styles/controls.css';
import './styles/plot.css';
import './styles/table.css';
import { render, type VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useReducer } from 'preact/hooks';
import type { Action, Content, Show } from '../src/protocol';
import { connect, store } from './host';
import { BatchTable } from './problems/batch/view';
import { SketchView } from './problems/point/view';
import { viewOf } from './problems/registry';
import { Button } from './ui/controls';
import { FaultNotice, Notice } from './ui/notice';

const EXPORTS: [Action, string][] = [
  ['copy', 'Copy JSON'],
  ['openResult', 'Open as JSON'],
  ['exportJson', 'Save JSON'],
  ['exportCsv', 'Save CSV'],
];

function Header({ name, where }: { name?: string; where: string }): VNode {
  const pinned = store.show?.bookmark.pinned;
  return (
    <header>
      <div class="where" title={name ? `${name} · ${where}` : where}>
        {name && <strong>{name} </strong>}
        <span class="label">{where}</span>
      </div>
      {pinned !== undefined && (
        <Button
          look="quiet"
          title={pinned ? 'Follow the cursor again' : 'Stay on this when the cursor moves'}
          onClick={() => store.post({ type: 'pin', pinned: !pinned })}
        >
          {pinned ? 'Unpin' : 'Pin'}
        </Button>
      )}
      <Button
        look="quiet"
        title="Show the text beside this"
        onClick={() => store.post({ type: 'showText' })}
      >
        Text
      </Button>
    </header>
  );
}

function Problem({ show, content }: { show: Show; content: Content }): VNode {
  const { View, result } = viewOf(content);
  const exported = show.inBatch ? 'All results' : result;
  return (
    <div class="stack problem" inert={store.fault !== undefined}>
      <Header name={'name' in content ? content.name : undefined} where={show.where} />
      {show.readOnly && <p class="note read-only">{show.readOnly}</p>}
      {'notes' in content &&
        content.notes?.map(({ message }) => <Notice kind="warning">{message}</Notice>)}
      <div class="stack with-list">
        {store.list && <BatchTable list={store.list} />}
        <div class="stack">
          <View key={store.identity} content={content} />
        </div>
      </div>
      {exported && (
        <footer class="row">
          <span class="label">{exported}</span>
          {EXPORTS.map(([action, label]) => (
            <Button look="quiet" title="In full precision" onClick={() => store.act(action)}>
              {label}
            </Button>
          ))}
        </footer>
      )}
    </div>
  );
}

function Page(): VNode {
  const [, refresh] = useReducer((renders: number) => renders + 1, 0);
  const [error, forget] = useErrorBoundary(console.error) as [Error | undefined, () => void];
  useLayoutEffect(() => store.subscribe(() => [forget(), refresh(undefined)]), []);
  const { show, content, sketch, fault, refusal } = store;
  const lead = show ? 'Stale: this is the last good picture.' : 'This cannot be read.';
  return (
    <main class="stack">
      <div class="stack banner">
        {fault ? (
          <FaultNotice fault={fault} lead={lead} />
        ) : (
          refusal && <Notice kind="warning">{refusal}</Notice>
        )}
      </div>
      {error ? (
        <FaultNotice fault={error} lead="This cannot be shown." />
      ) : sketch ? (
        <div class="stack">
          <Header where={sketch.where} />
          <SketchView sketch={sketch.sketch} />
        </div>
      ) : (
        show && content && <Problem show={show} content={content} />
      )}
    </main>
  );
}

render(<Page />, document.body);
connect();
