import type { ParseArgsConfig } from 'node:util';
import type { Terminal } from './terminal';

export type Flags = Record<string, string | boolean | undefined>;

export interface Command {
  /** What follows the command's name on its usage line. */
  usage: string;
  summary: string;
  /** One line for each flag. */
  help: string;
  options: NonNullable<ParseArgsConfig['options']>;
  /** Resolves to the exit code. `file` is a path, or - for standard input. */
  run(file: string, flags: Flags, terminal: Terminal): Promise<number>;
}

export const EXIT = { solved: 0, unsolved: 1, badInput: 2 } as const;

export const exitFor = (status: string | undefined): number =>
  status === undefined || status === 'solved' ? EXIT.solved : EXIT.unsolved;

/** Bad arguments or input. The message is complete, and goes to standard error as it is. */
export class Refusal extends Error {}

export function numberFlag(flags: Flags, name: string, whole = false): number | undefined {
  const text = flags[name];
  if (typeof text !== 'string') return undefined;
  const spelling = whole ? /^0*[1-9]\d*$/ : /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
  if (spelling.test(text) && Number.isFinite(Number(text))) return Number(text);
  const kind = whole ? 'a whole number from 1' : 'a finite number';
  throw new Refusal(`mesoc: --${name} takes ${kind}, not “${text}”.`);
}

export function choiceFlag<T extends string>(
  flags: Flags,
  name: string,
  choices: readonly T[],
): T | undefined {
  const text = flags[name];
  if (text === undefined || choices.includes(text as T)) return text as T | undefined;
  throw new Refusal(`mesoc: --${name} takes ${choices.join(' or ')}, not “${String(text)}”.`);
}
