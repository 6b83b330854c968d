// Just enough to write the paper's formulas as MathML.

type Part = Element | string;

function node(tag: string, ...children: Part[]): Element {
  const element = document.createElementNS('http://www.w3.org/1998/Math/MathML', tag);
  element.append(...children);
  return element;
}

function token(text: string): Element {
  if (/\d/.test(text)) return node('mn', text);
  if (/\p{L}/u.test(text)) return node('mi', text);
  const operator = node('mo', text);
  operator.setAttribute('stretchy', 'false');
  if ('‖|*'.includes(text))
    for (const side of ['lspace', 'rspace']) operator.setAttribute(side, '0');
  return operator;
}

/** In a string, each letter is a variable and each sign an operator. A group's leading − is unary. */
export const group = (...parts: Part[]): Element =>
  node(
    'mrow',
    ...parts.flatMap((part) => (typeof part === 'string' ? part.match(/\S/gu)!.map(token) : part)),
  );

export const sub = (base: Part, below: Part): Element => node('msub', group(base), group(below));
export const sup = (base: Part, above: Part): Element => node('msup', group(base), group(above));
export const fraction = (top: Part, bottom: Part): Element =>
  node('mfrac', group(top), group(bottom));
export const applied = (name: Part, ...argument: Part[]): Element =>
  group(name, '(', group(...argument), ')');

/** A number that is already spelt for reading. */
export const figure = (text: string): Element => node('mn', text);

export const math = (...parts: Part[]): Element => node('math', group(...parts));
