import { applyEdits } from '../../../../src/read/json/edit';
import { editsToWrite } from '../../../../src/read/literal/replace';
import { readSelections } from '../../../../src/read/literal/select';

/** A text in which «these» are selections and ‸ is a cursor. With neither, all is selected. */
export function marked(source) {
  const spans = [];
  let text = '';
  for (const character of source) {
    if (character === '«' || character === '‸')
      spans.push({ start: text.length, end: text.length });
    else if (character === '»') spans.at(-1).end = text.length;
    else text += character;
  }
  return { text, spans: spans.length > 0 ? spans : [{ start: 0, end: text.length }] };
}

/** A literal as a list, or as a list of rows. */
export function nested({ shape, values }) {
  const [rows, columns] = shape;
  if (columns === undefined) return [...values];
  return Array.from({ length: rows }, (_, i) => [
    ...values.subarray(i * columns, (i + 1) * columns),
  ]);
}

export function read(language, source) {
  const { text, spans } = marked(source);
  return readSelections(text, spans, language).map(nested);
}

export function replace(language, source, values) {
  const { text, spans } = marked(source);
  const [literal] = readSelections(text, spans, language);
  return applyEdits(text, editsToWrite(text, literal, values));
}
