// The edits that a view can make, and what they do to the content on show.
import { type Change, changed, type Entry, fits } from '../../src/problems/point/change';
import { type Content, type Edit, withOptions } from '../../src/protocol';

export const setEntry = (entry: Entry, value: number): Change => ({
  kind: 'splice',
  ...entry,
  count: 1,
  values: Float64Array.of(value),
});

/** An undefined value clears its option. It travels as null, since JSON would drop it. */
export const setOptions = (changes: object): Edit => ({
  kind: 'options',
  changes: Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, value ?? null])),
});

export function edited(content: Content, edit: Edit): Content {
  if (edit.kind !== 'options')
    return 'z' in content && fits(content, edit) ? changed(content, edit) : content;
  if (!('options' in content)) return content;
  return { ...content, options: withOptions(content.options, edit.changes) };
}

/** The values that an edit would overwrite, as text to compare. */
export function overwritten(content: Content, edit: Edit): string {
  if (edit.kind !== 'splice') return JSON.stringify('options' in content && content.options);
  const { vector, index, count } = edit;
  return 'z' in content ? content[vector].subarray(index, index + count).join() : '';
}

/** JSON has no typed arrays. */
export const editToJson = (edit: Edit): string =>
  JSON.stringify(edit, (_, value: unknown) => (value instanceof Float64Array ? [...value] : value));

export const editFromJson = (json: string): Edit =>
  JSON.parse(json, (key, value: number[]) =>
    key === 'values' ? Float64Array.from(value) : value,
  ) as Edit;
