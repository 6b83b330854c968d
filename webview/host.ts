// The view's line to the extension host.
import type { ToView } from '../src/protocol';
import { type Port, Store } from './store/store';

declare function acquireVsCodeApi(): Port;

const api = acquireVsCodeApi();

export const store = new Store(api);

/** VS Code would undo and save for a custom editor by itself, but not for the panel. */
function forwardKey(event: KeyboardEvent): void {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  const typing = event.composedPath().some((node) => (node as HTMLInputElement).type === 'text');
  if (key === 's' && !event.shiftKey) store.act('save');
  else if (!typing && (key === 'z' || key === 'y'))
    store.act(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}

export function connect(): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToView>) => store.receive(data));
  window.addEventListener('keydown', forwardKey, true);
  store.start();
}
