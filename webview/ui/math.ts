// Just enough to write the paper's formulas as MathML.
import { h, type VNode } from 'preact';

type Part = VNode | string;

function token(text: string): VNode {
  if (/\d/.test(text)) return h('mn', null, text);
  if (/\p{L}/u.test(text)) return h('mi', null, text);
  const tight = '‖|*'.includes(text) && { lspace: '0', rspace: '0' };
  return h('mo', { stretchy: 'false', ...tight } as object, text);
}

/** In a string, each letter is a variable and each sign an operator. A group's leading − is unary. */
export const group = (...parts: Part[]): VNode =>
  h(
    'mrow',
    null,
    ...parts.map((part) => (typeof part === 'string' ? part.match(/\S/gu)!.map(token) : part)),
  );

const pair =
  (tag: string) =>
  (first: Part, second: Part): VNode =>
    h(tag, null, group(first), group(second));

export const [sub, sup, fraction] = ['msub', 'msup', 'mfrac'].map(pair);

export const applied = (name: Part, argument: Part): VNode =>
  group(name, '(', group(argument), ')');

/** A number that is already spelt for reading. */
export const figure = (text: string): VNode => h('mn', null, text);

export const math = (...parts: Part[]): VNode => h('math', null, group(...parts));
