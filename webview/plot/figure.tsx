// A picture on the page, under its title and legend.
import type { ComponentChildren, VNode } from 'preact';
import { store } from '../host';
import { Button } from '../ui/controls';
import { pngOf, svgOf } from './export';
import { swatch, SWATCH } from './marks';
import { attributesOf, type Picture, type Shape } from './shapes';
import type { Key } from './spec';

function drawn(shape: Shape): VNode {
  const attributes = attributesOf(shape, (ink) => `var(--${ink})`);
  return 'text' in shape ? <text {...attributes}>{shape.text}</text> : <path {...attributes} />;
}

export function Drawing({ width, height, shapes, inset }: Picture): VNode {
  const { shapes: inside, ...box } = inset ?? {};
  return (
    <svg width={width} height={height} aria-hidden="true">
      {shapes.map(drawn)}
      {inside && <svg {...box}>{inside.map(drawn)}</svg>}
    </svg>
  );
}

interface Props {
  title: string;
  help?: string;
  keys: Key[];
  /** Makes each series of the legend a button that hides it. */
  onToggle?: (key: Key) => void;
  /** What SVG and PNG save. */
  printed: () => Picture;
  class?: string;
  children: ComponentChildren;
}

export function Figure({ title, help, keys, onToggle, printed, ...rest }: Props): VNode {
  async function save(format: 'svg' | 'png'): Promise<void> {
    const bytes =
      format === 'svg' ? new TextEncoder().encode(svgOf(title, printed())) : await pngOf(printed());
    store.post({ type: 'image', format, bytes });
  }
  const item = (key: Key): VNode => {
    const words = [<Drawing {...SWATCH} shapes={swatch(key.look)} />, key.text];
    const tip = `${key.help ?? ''} Click to ${key.hidden ? 'show' : 'hide'}.`.trim();
    return onToggle && key.look && keys.length > 1 ? (
      <button class="key" title={tip} aria-pressed={!key.hidden} onClick={() => onToggle(key)}>
        {words}
      </button>
    ) : (
      <span class="key" title={key.help}>
        {words}
      </span>
    );
  };
  return (
    <figure class={rest.class}>
      <figcaption>
        <span class="title" title={help}>
          {title}
        </span>
        <span class="tools">
          {(['svg', 'png'] as const).map((format) => (
            <Button look="quiet" title="Save this picture" onClick={() => void save(format)}>
              {format.toUpperCase()}
            </Button>
          ))}
        </span>
        <span class="legend">{keys.map(item)}</span>
      </figcaption>
      {rest.children}
    </figure>
  );
}
