// A setting is described once. Flags, help, the view's controls and the schema come from that.
import { MesocError } from '../numeric/errors';

export type Value = string | number | boolean | readonly string[] | Record<string, number>;

/** The settings that were given, by name. One that is left out has its default. */
export type Options = Record<string, Value | undefined>;

export interface Setting {
  /**
   * A `switch` is on or left out, while a `boolean` is yes, no or left to be detected. A `column`
   * is one name, and `names` a list of them.
   */
  type: 'switch' | 'boolean' | 'number' | 'integer' | 'choice' | 'column' | 'names';
  /** Beside its control. */
  label: string;
  /** One sentence, for `--help`, the schema and a tooltip. */
  help: string;
  /** Its key in a JSON file, if it can stand there. */
  key?: string;
  /** Its flag without the dashes, if the command line takes it. */
  flag?: string;
  /** What stands for its value in `--help`, unless the type says it all. */
  placeholder?: string;
  default?: Value;
  /** Each value of a `choice`, with its label. */
  choices?: Record<string, string>;
  min?: number;
  max?: number;
  /** A fraction that views show and take as a percentage. */
  unit?: 'percent';
  /** In JSON, a number may also be an object with a number for each name. */
  byName?: boolean;
  /** The form of the view that holds its control, if one does. */
  form?: string;
  /** Settings that are cleared when this one is set. */
  excludes?: readonly string[];
}

export type Settings<O = Options> = { readonly [Name in keyof O]-?: Setting };

/** The value of a choice's key. "true" and "false" stand for booleans. */
export const choiceOf = (key: string): string | boolean =>
  key === 'true' || (key === 'false' ? false : key);

/** What a setting takes, in words that follow "must be". */
export function wanted({ type, choices = {}, min, max }: Setting): string {
  const range = (min === undefined ? '' : ` from ${min}`) + (max === undefined ? '' : ` to ${max}`);
  return {
    switch: 'true or false',
    boolean: 'true or false',
    number: `a finite number${range}`,
    integer: `a whole number${range}`,
    choice: Object.keys(choices).join(' or '),
    column: 'the name of a column',
    names: 'a list of one name or more',
  }[type];
}

export function suits(setting: Setting, value: unknown): boolean {
  const { type, choices = {}, min = -Infinity, max = Infinity } = setting;
  const isText = (item: unknown): item is string => typeof item === 'string';
  const inRange = (item: unknown): boolean =>
    Number.isFinite(item) && min <= (item as number) && (item as number) <= max;
  switch (type) {
    case 'switch':
    case 'boolean':
      return typeof value === 'boolean';
    case 'number':
      return setting.byName && value?.constructor === Object
        ? Object.values(value).every(inRange)
        : inRange(value);
    case 'integer':
      return Number.isInteger(value) && inRange(value);
    case 'choice':
      return Object.keys(choices).some((key) => choiceOf(key) === value);
    case 'column':
      return isText(value);
    case 'names':
      return Array.isArray(value) && value.length > 0 && value.every(isText);
  }
}

export const unsuited = (setting: Setting, value: unknown): string =>
  `“${setting.label}” must be ${wanted(setting)}, not ${JSON.stringify(value)}.`;

/** Options come from files and messages, so their types are checked as well as their ranges. */
export function checkSettings(settings: Settings, options: object): void {
  for (const [name, setting] of Object.entries(settings)) {
    const value = (options as Options)[name];
    if (value === undefined || suits(setting, value)) continue;
    throw new MesocError('bad-value', unsuited(setting, value), [name]);
  }
}

/** Options with some changed, and without those that the changes exclude. Undefined clears one. */
export function amended<O extends object>(settings: Settings<O>, options: O, changes: O): O {
  const all = { ...options } as Options;
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined || value === false) continue;
    for (const other of settings[name as keyof O]?.excludes ?? []) delete all[other];
  }
  return definedOf({ ...all, ...changes });
}

export const definedOf = <O extends object>(options: O): O =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as O;

/** The name of the setting that can settle an error, if one can. */
export function settingOf(settings: Settings, error: unknown): string | undefined {
  const name = error instanceof MesocError ? error.path[0] : (error as { option?: string }).option;
  return typeof name === 'string' && Object.hasOwn(settings, name) ? name : undefined;
}
