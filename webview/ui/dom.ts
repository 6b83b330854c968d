export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

/** A part of the page that follows some state. */
export interface Pane<State> {
  readonly element: HTMLElement;
  update(state: State): void;
  dispose?(): void;
}

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
}

/** Strings become text nodes, so nothing from a file is ever parsed as markup. */
export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...present(children));
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  return fill(element, ...children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  return fill(element, ...children);
}

export const note = (...children: Child[]): HTMLElement => h('p', { class: 'note' }, ...children);

export const row = (...children: Child[]): HTMLElement => h('div', { class: 'row' }, ...children);

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** Whether a key is pressed on its own or with Shift, and so is no shortcut of VS Code's. */
export const plainKey = (event: KeyboardEvent): boolean =>
  !event.ctrlKey && !event.metaKey && !event.altKey;
