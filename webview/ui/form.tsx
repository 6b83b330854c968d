// The controls of a kind's settings, made from their descriptions.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { choiceOf, type Options, type Value } from '../../src/problems/settings';
import type { Edit } from '../../src/protocol';
import { InputError } from '../../src/read/input-error';
import { store } from '../host';
import { setOptions } from '../store/edits';
import { Checkbox, Dropdown, TextField } from './controls';
import { useEditable } from './hooks';
import { Notice } from './notice';
import { type FieldSetting, fromField, toField } from './units';

interface Props {
  settings: Record<string, FieldSetting>;
  options: object;
  /** The name of a form, or the names of the settings to show. */
  form: string | string[];
  /** Settings that do not apply, and so are shown only if they have been given. */
  omit?: (string | false | undefined)[];
  /** What a `column` or `names` may choose from. */
  columns?: readonly string[];
  /** The values in force for settings that are left out, where no default says so, or words for them. */
  inForce?: Options;
  /** Settings that any change in this form clears. */
  clears?: string[];
}

interface FieldProps {
  setting: FieldSetting;
  value: Value | undefined;
  /** What holds while it is left out. */
  otherwise: Value | undefined;
  columns: readonly string[];
  disabled: boolean;
  editFor: (value: Value | undefined) => Edit;
}

function NumberField({ setting, value, otherwise, disabled, editFor }: FieldProps): VNode {
  const [typed, setTyped] = useState<{ text: string; over?: Value; complaint?: string }>();
  const spelt = (given?: Value): string =>
    typeof given === 'number' ? String(toField(setting, given)) : '';
  function take(text: string, commit: boolean): void {
    try {
      const edit = editFor(fromField(setting, text));
      setTyped(commit ? undefined : { text, over: value });
      if (commit) store.edit(edit);
      else store.type(edit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setTyped({ text, over: value, complaint: commit ? error.message : undefined });
      store.type();
    }
  }
  // What the user is typing stays, unless the value has changed under it.
  const draft = JSON.stringify(typed?.over) === JSON.stringify(value) ? typed : undefined;
  return (
    <>
      <TextField
        label={setting.label}
        title={setting.help}
        value={draft?.text ?? spelt(value)}
        placeholder={
          typeof value === 'object'
            ? 'by name'
            : typeof otherwise === 'string'
              ? otherwise
              : spelt(otherwise) || 'auto'
        }
        unit={setting.unit && '%'}
        disabled={disabled}
        onInput={(text) => take(text, false)}
        onChange={(text) => take(text, true)}
        onEscape={() => [setTyped(undefined), store.type()]}
      />
      {draft?.complaint && <Notice kind="error">{`${setting.label}: ${draft.complaint}`}</Notice>}
    </>
  );
}

function ChoiceField({ setting, value, otherwise, columns, disabled, editFor }: FieldProps): VNode {
  const { type, label, help, choices = {} } = setting;
  const all: [Value | undefined, string][] =
    type === 'boolean'
      ? [
          [true, 'Yes'],
          [false, 'No'],
        ]
      : type === 'column'
        ? columns.map((name) => [name, name])
        : Object.entries(choices).map(([key, text]) => [choiceOf(key), text]);
  if (setting.default === undefined)
    all.unshift([undefined, typeof otherwise === 'string' ? otherwise : 'Auto']);
  return (
    <div class="field" title={help}>
      <span class="label">{label}</span>
      <Dropdown
        label={label}
        choices={all.map(([, text], k) => [String(k), text])}
        value={String(all.findIndex(([own]) => own === (value ?? setting.default)))}
        disabled={disabled}
        onChange={(k) => store.edit(editFor(all[Number(k)][0]))}
      />
    </div>
  );
}

function SwitchField({ setting, value, disabled, editFor }: FieldProps): VNode {
  const toggle = (on: boolean): void =>
    store.edit(editFor(on === Boolean(setting.default) ? undefined : on));
  const { label, help: title } = setting;
  return (
    <Checkbox
      {...{ label, title, disabled }}
      value={Boolean(value ?? setting.default)}
      onChange={toggle}
    />
  );
}

function NamesField({ setting, value, otherwise, columns, disabled, editFor }: FieldProps): VNode {
  const chosen = new Set((value ?? otherwise ?? columns) as string[]);
  const toggle = (name: string, on: boolean): void => {
    const names = columns.filter((other) => (other === name ? on : chosen.has(other)));
    store.edit(editFor(names.length > 0 ? names : undefined));
  };
  return (
    <div class="names" role="group" aria-label={setting.label} title={setting.help}>
      <span class="label">{setting.label}</span>
      {columns.map((name) => (
        <Checkbox
          label={name}
          value={chosen.has(name)}
          disabled={disabled}
          onChange={(on) => toggle(name, on)}
        />
      ))}
    </div>
  );
}

const FIELDS = {
  number: NumberField,
  integer: NumberField,
  choice: ChoiceField,
  boolean: ChoiceField,
  column: ChoiceField,
  switch: SwitchField,
  names: NamesField,
};

/** The edit that gives one setting a value, and clears those that it excludes. */
export function editOf(
  settings: Props['settings'],
  name: string,
  value?: Value,
  clears: string[] = [],
): Edit {
  const others = [...clears, ...((value !== undefined && settings[name].excludes) || [])];
  return setOptions({
    ...Object.fromEntries(others.map((other) => [other, undefined])),
    [name]: value,
  });
}

export function SettingsForm(props: Props): VNode {
  const { settings, form, omit = [], columns = [], inForce, clears } = props;
  const options = props.options as Options;
  const disabled = !useEditable();
  const names = Array.isArray(form)
    ? form
    : Object.keys(settings).filter((name) => settings[name].form === form);
  const fields = names
    .filter((name) => !omit.includes(name) || options[name] !== undefined)
    .map((name) => {
      const setting = settings[name];
      const Field = FIELDS[setting.type];
      const otherwise = inForce?.[name] ?? setting.default;
      const editFor = (value?: Value): Edit => editOf(settings, name, value, clears);
      return (
        <Field
          key={name}
          value={options[name]}
          {...{ setting, otherwise, columns, disabled, editFor }}
        />
      );
    });
  return <div class="fields">{fields}</div>;
}
