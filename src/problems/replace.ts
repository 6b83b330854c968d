import { merged, type TextEdit } from '../read/json/edit';
import { outcomes, type Stepwise } from './batch/batch';
import { editsToReplace } from './point/source';
import { kindOf } from './registry';
import type { Options } from './settings';
import { readProblem, type Single, type Target } from './target';

/** The edits that write each point's projection over it, and how many points they move. One bad point stops all. */
export function* replacement(
  text: string,
  target: Target,
  options: Options,
): Stepwise<{ edits: TextEdit[]; moved: number }> {
  const items = target.items ?? [target];
  const fixed = items.find((item) => !kindOf(item).editing);
  if (fixed)
    throw new Error(`A ${fixed.kind} has no point to replace. Copy or open its result instead.`);
  const editsOf = (item: Single): TextEdit[] => {
    const { editing } = kindOf(item);
    const point = readProblem(item, options);
    return editing
      ? editsToReplace(editing.source(item.input, options), editing.projected(point))
      : [];
  };
  const lists: TextEdit[][] = [];
  for (const outcome of outcomes({ ...target, items }, editsOf)) {
    if (outcome.error) throw outcome.error;
    if (outcome.value.length > 0) lists.push(outcome.value);
    yield;
  }
  const edits = lists.flat().sort((a, b) => a.start - b.start);
  return { edits: edits.length > 200 ? merged(text, edits) : edits, moved: lists.length };
}
