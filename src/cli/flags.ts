// A command's flags and help, from the settings of the kinds that it solves.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import {
  choiceOf,
  type Options,
  type Setting,
  type Settings,
  suits,
  type Value,
  wanted,
} from '../problems/settings';
import { splitNames } from '../read/table/rows';
import { Refusal } from './exit';

/** Such as --last N. */
export function spelling({ flag, type, choices = {}, placeholder }: Setting): string {
  const usual = {
    switch: '',
    boolean: 'yes|no',
    number: 'X',
    integer: 'N',
    choice: Object.keys(choices).join('|'),
    column: 'NAME',
    names: 'A,B',
  };
  return `--${flag} ${placeholder ?? usual[type]}`.trim();
}

const MARGIN = ' '.repeat(26);

/** Each flag with its help beside it, or below it if the flag is long, within 80 columns. */
export function flagHelp(settings: Settings): string {
  const entry = (setting: Setting): string => {
    const usual = JSON.stringify(setting.default)?.replaceAll('"', '');
    const help = setting.help + (usual ? ` Default: ${usual}.` : '');
    const flag = `  ${spelling(setting)} `;
    const head =
      flag.length < MARGIN.length ? flag.padEnd(MARGIN.length) : `${flag.trimEnd()}\n${MARGIN}`;
    return `${head}${help.match(/\S.{0,53}(?= |$)|\S+/g)?.join(`\n${MARGIN}`)}\n`;
  };
  return Object.values(settings)
    .filter(({ flag }) => flag)
    .map(entry)
    .join('');
}

function valueOf(setting: Setting, text: string | boolean): Value {
  const { type, flag } = setting;
  if (typeof text === 'boolean') return text;
  const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);
  let value: Value = text;
  if (type === 'names') value = splitNames(text);
  else if (type === 'boolean') value = text === 'yes' || (text === 'no' ? false : text);
  else if (type === 'choice') value = choiceOf(text);
  else if (type !== 'column' && isNumber) value = Number(text);
  if (suits(setting, value)) return value;
  throw new Refusal(
    `mesoc: --${flag} takes ${type === 'boolean' ? 'yes or no' : wanted(setting)}, not “${text}”.`,
  );
}

/** The one file that a command line names, and its options. */
export function readArguments(
  usage: string,
  settings: Settings,
  words: string[],
): [file: string, Options] {
  // parseArgs would take a negative value for another flag.
  const args = words.reduce<string[]>((list, word) => {
    if (/^-[\d.]/.test(word) && list.at(-1)?.startsWith('--')) list.push(`${list.pop()}=${word}`);
    else list.push(word);
    return list;
  }, []);
  const options: ParseArgsConfig['options'] = {};
  for (const { flag, type } of Object.values(settings))
    if (flag) options[flag] = { type: type === 'switch' ? 'boolean' : 'string' };
  const refusal = (cause: string): Refusal => new Refusal(`mesoc: ${cause}.\nUsage: ${usage}`);
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw refusal((error as Error).message.split(/\.\s/)[0]);
  }
  if (parsed.positionals.length !== 1) throw refusal('Name one file, or - for standard input');
  const given: Options = {};
  for (const [name, setting] of Object.entries(settings)) {
    const text = parsed.values[setting.flag ?? ''] as string | boolean | undefined;
    if (text !== undefined) given[name] = valueOf(setting, text);
  }
  return [parsed.positionals[0], given];
}
