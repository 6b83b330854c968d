import { keepChoice, keptChoice } from '../host';
import { tabStrip } from './controls';
import type { Pane } from './dom';

/** Panes behind tabs, by label. Only the open one exists, so the others cost nothing. */
export function tabs<State>(name: string, panes: Record<string, () => Pane<State>>): Pane<State> {
  const labels = Object.keys(panes);
  let open = Math.max(0, labels.indexOf(keptChoice(name) ?? ''));
  let pane: Pane<State> | undefined;
  let latest: { state: State } | undefined;

  const strip = tabStrip(labels, open, (index) => {
    if (index === open || index < 0) return;
    dispose();
    keepChoice(name, labels[(open = index)]);
    if (latest) update(latest.state);
  });

  function update(state: State): void {
    latest = { state };
    if (!pane) strip.bodies[open].append((pane = panes[labels[open]]()).element);
    pane.update(state);
  }

  function dispose(): void {
    pane?.dispose?.();
    pane?.element.remove();
    pane = undefined;
  }

  return { element: strip.element, update, dispose };
}
