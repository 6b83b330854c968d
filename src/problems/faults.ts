import { InputError } from '../read/input-error';
import { raise, type Tree } from '../read/json/tree';
import type { Note } from './kind';
import { locateFile } from './locate';
import { unsplitList } from './point/unsplit';
import { readProblem, type Single } from './target';

export interface Finding extends Note {
  /** A `note` does not stop the problem from being solved. */
  code: InputError['code'] | 'note';
}

const MOST = 100;

/** What is wrong with a problem file: its first fault, or that of each bad point. Solves nothing. */
export function faultsOf(parse: () => Tree): Finding[] {
  const findings: Finding[] = [];
  const attempt = (run: () => unknown): void => {
    try {
      if (findings.length < MOST) run();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push({ message: error.message, span: error.span, code: error.code });
    }
  };
  const check = (target: Single): void => {
    const flat = unsplitList(target);
    if (flat) return void flat.values('the array');
    const { notes = [], unsettled } = readProblem(target);
    for (const note of notes) findings.push({ ...note, code: 'note' });
    if (unsettled) throw new InputError(unsettled.message, unsettled.span);
  };
  attempt(() => {
    const target = locateFile(parse());
    if (!target?.items) return target && check(target);
    raise(target.fault);
    for (const item of target.items) attempt(() => check(item));
  });
  return findings;
}
