// The main picture: z and w by index, each beside what the projection makes of it.
import type { VNode } from 'preact';
import { store } from '../../host';
import { Plot } from '../../plot/plot';
import { setEntry } from '../../store/edits';
import { useEditable } from '../../ui/hooks';
import type { PartPlots } from './plots';

export function PartsFigure({ plots }: { plots: PartPlots }): VNode {
  const editable = useEditable();
  const { selected } = store;
  const figures = (['z', 'w'] as const).map((vector, part) => {
    const handles = {
      preview: (index: number, value: number) => store.preview(setEntry({ vector, index }, value)),
      settle: (keep: boolean) => (keep ? store.settle() : store.preview()),
    };
    return (
      plots[part] && (
        <Plot
          spec={plots[part]}
          short={vector === 'w'}
          selected={selected?.vector === vector ? selected.index : -1}
          onSelect={(index) => store.select({ vector, index })}
          handles={editable ? handles : undefined}
        />
      )
    );
  });
  return <div class="figures">{figures}</div>;
}
