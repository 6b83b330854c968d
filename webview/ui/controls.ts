// The only module that knows the Webview UI Toolkit, which is no longer maintained upstream.
import {
  type Button,
  type Checkbox,
  type Dropdown,
  type Panels,
  provideVSCodeDesignSystem,
  type TextField,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { type Child, fill, h, setAttributes } from './dom';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

export interface Control<Value> {
  readonly element: HTMLElement;
  /** Shows a value, without calling back. */
  set(value: Value, disabled?: boolean): void;
}

function create<E extends HTMLElement>(
  name: string,
  attributes: Record<string, string | undefined>,
  ...children: Child[]
): E {
  const element = document.createElement(`vscode-${name}`) as E;
  setAttributes(element, attributes);
  return fill(element, ...children);
}

export function button(
  label: string,
  onClick: () => void,
  look: 'primary' | 'secondary' | 'quiet' = 'secondary',
  title?: string,
): HTMLElement & { disabled: boolean } {
  const appearance = look === 'primary' ? look : 'secondary';
  const element = create<Button>('button', { appearance, class: look, title }, label);
  element.addEventListener('click', () => element.disabled || onClick());
  return element;
}

/** Shows a button as the chosen one of a set, or not. */
export function setToggled(element: HTMLElement, on: boolean): void {
  (element as Button).appearance = on ? 'primary' : 'secondary';
  element.classList.toggle('toggled', on);
  // The real button inside is rendered only once the element is in the page.
  queueMicrotask(() => (element as Button).control?.setAttribute('aria-pressed', String(on)));
}

export function checkbox(label: string, onChange: (checked: boolean) => void): Control<boolean> {
  const element = create<Checkbox>('checkbox', {}, label);
  let known = false;
  element.addEventListener('change', () => {
    if (element.checked !== known) onChange((known = element.checked));
  });
  return {
    element,
    set(checked, disabled = false) {
      element.checked = known = checked;
      element.disabled = disabled;
    },
  };
}

export const labelled = (label: string, ...control: Child[]): HTMLElement =>
  h('div', { class: 'field' }, h('span', { class: 'label' }, label), ...control);

export function dropdown<Value extends string>(
  label: string,
  choices: Record<Value, string>,
  onChange: (value: Value) => void,
): Control<Value> {
  const values = Object.keys(choices) as Value[];
  const options = values.map((value) => create('option', { value }, choices[value]));
  const element = create<Dropdown>('dropdown', { 'aria-label': label }, ...options);
  let known = values[0];
  element.addEventListener('change', () => {
    if (element.value !== known) onChange((known = element.value as Value));
  });
  return {
    element,
    set(value, disabled = false) {
      known = value;
      // The first serves before the element is in the page, the second afterwards.
      options.forEach((option, i) => setAttributes(option, { selected: values[i] === value }));
      if (element.isConnected) element.value = value;
      element.disabled = disabled;
    },
  };
}

export function textField(
  label: string,
  onChange: (text: string) => void,
  placeholder?: string,
): Control<string> {
  const name = h('span', { class: 'label' }, label);
  const element = create<TextField>('text-field', { size: '8', placeholder }, name);
  let known = '';
  element.addEventListener('change', () => onChange(element.value));
  return {
    element,
    set(text, disabled = false) {
      // What the user is typing stays, unless the value has changed under it.
      if (text !== known || document.activeElement !== element) element.value = text;
      known = text;
      element.disabled = disabled;
    },
  };
}

export const spinner = (): HTMLElement => create('progress-ring', { 'aria-label': 'Working' });

export interface TabStrip {
  readonly element: HTMLElement;
  /** Where the content of each tab goes. */
  readonly bodies: HTMLElement[];
}

export function tabStrip(
  labels: string[],
  first: number,
  onChange: (index: number) => void,
): TabStrip {
  const tabs = labels.map((label, i) => create('panel-tab', { id: `tab-${i}` }, label));
  const bodies = labels.map((_, i) => create('panel-view', { id: `pane-${i}` }));
  const element = create<Panels>('panels', { activeid: `tab-${first}` }, ...tabs, ...bodies);
  element.addEventListener('change', ({ target }) => {
    if (target === element) onChange(tabs.findIndex(({ id }) => id === element.activeid));
  });
  return { element, bodies };
}
