import assert from 'node:assert/strict';
import { InputError, placeOf } from '../../../src/read/input-error';
import { parse } from '../../../src/read/json/parse';
import { raise } from '../../../src/read/json/tree';
import { locateFile } from '../../../src/problems/locate';
import { locate } from '../../../src/problems/selection';
import { readProblem } from '../../../src/problems/target';

export const FUZZ = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

export const plain = ({ z, w }) => ({ z: [...z], w: [...w] });

export function readFile(text, p?) {
  const tree = parse(text);
  const target = locateFile(tree);
  raise(target.fault);
  return readProblem(target.items?.[0] ?? target, { p });
}

/** A text in which | is a cursor and «…» a selection, without those marks. */
export function unmarked(source) {
  const spans = [];
  let text = '';
  for (const character of source) {
    if (character === '»') spans.at(-1).end = text.length;
    else if ('«|'.includes(character)) spans.push({ start: text.length, end: text.length });
    else text += character;
  }
  return { text, spans };
}

export function marked(source, writes = false) {
  const { text, spans } = unmarked(source);
  const tree = parse(text);
  return { text, tree, spans, target: locate(tree, spans, writes) };
}

/** The refusal of a text, as `line:column: cause`. */
export function refusal(text, read = () => readFile(text)) {
  try {
    read();
  } catch (error) {
    assert.ok(error instanceof InputError, error);
    const { line, column } = placeOf(text, error.span.start);
    return `${line}:${column}: ${error.message}`;
  }
  assert.fail(`${text} was accepted`);
}
