// The only module that knows the Webview UI Toolkit, which is no longer maintained upstream.
import {
  provideVSCodeDesignSystem,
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
import { type ComponentChildren, h, type VNode } from 'preact';
import { store } from '../host';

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

const toolkit = (name: string, props: object, ...children: ComponentChildren[]): VNode =>
  h(`vscode-${name}`, props, ...children);

interface ButtonProps {
  onClick: () => void;
  look?: 'primary' | 'secondary' | 'quiet';
  title?: string;
  disabled?: boolean;
  children: ComponentChildren;
}

export function Button({ look, onClick, children, disabled = false, title }: ButtonProps): VNode {
  const appearance = look === 'primary' ? look : 'secondary';
  const click = (): unknown => disabled || onClick();
  return toolkit('button', { appearance, class: look, disabled, title, onClick: click }, children);
}

interface Control<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  title?: string;
  disabled?: boolean;
}

/** The toolkit reports a change even when it was we who set the value. */
const changeOf =
  <Value,>(property: string, { value, onChange }: Pick<Control<Value>, 'value' | 'onChange'>) =>
  ({ target, currentTarget }: Event): void => {
    const now = (target as unknown as Record<string, Value>)[property];
    if (target === currentTarget && now !== value) onChange(now);
  };

export function Checkbox(props: Control<boolean>): VNode {
  const { label, value: checked, title, disabled = false } = props;
  const onChange = changeOf('checked', props);
  return toolkit('checkbox', { onChange, checked, title, disabled }, label);
}

export function Dropdown(props: Control<string> & { choices: [string, string][] }): VNode {
  const { label, value, choices, title, disabled = false } = props;
  const options = choices.map(([own, text]) =>
    toolkit('option', { value: own, defaultSelected: own === value }, text),
  );
  const onChange = changeOf('value', props);
  // The toolkit loses its value when its choices change, so it is then made anew.
  const key = choices.join();
  return toolkit(
    'dropdown',
    { key, 'aria-label': label, onChange, value, title, disabled },
    options,
  );
}

interface TextFieldProps extends Control<string> {
  onInput: (text: string) => void;
  onEscape: () => void;
  placeholder?: string;
  unit?: string;
}

export function TextField({
  label,
  unit,
  onChange,
  onInput,
  onEscape,
  ...rest
}: TextFieldProps): VNode {
  const text = (event: Event): string => (event.currentTarget as HTMLInputElement).value;
  const listeners = {
    onInput: (event: Event) => onInput(text(event)),
    onChange: (event: Event) => onChange(text(event)),
    onKeyDown: ({ key }: KeyboardEvent) => key === 'Escape' && onEscape(),
  };
  const name = <span class="label">{label}</span>;
  const end = unit && <span slot="end">{unit}</span>;
  return toolkit('text-field', { ...rest, ...listeners, size: 6 }, name, end);
}

export const Spinner = (): VNode => toolkit('progress-ring', { 'aria-label': 'Working' });

interface TabsProps {
  /** Under which the open tab is remembered. */
  name: string;
  /** By label. Only the open one is rendered, so the others cost nothing. */
  panes: Record<string, VNode | false | undefined>;
  /** The tab to open until the user chooses one. */
  first?: string | false;
}

export function Tabs({ name, panes, first }: TabsProps): VNode {
  const labels = Object.keys(panes).filter((label) => panes[label]);
  const open = [store.recall(name), first].find((label) => labels.includes(label as string));
  const ids = labels.map((_, k) => `tab-${k}`);
  const activeid = ids[open ? labels.indexOf(open) : 0];
  const choose = (id: string): void => store.remember(name, labels[ids.indexOf(id)]);
  const onChange = changeOf('activeid', { value: activeid, onChange: choose });
  return toolkit(
    'panels',
    { key: labels.join(), onChange, activeid },
    labels.map((label, k) => toolkit('panel-tab', { id: ids[k] }, label)),
    labels.map((label, k) =>
      toolkit('panel-view', { id: `pane-${k}` }, ids[k] === activeid && panes[label]),
    ),
  );
}
