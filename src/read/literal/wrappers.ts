// The calls and types that may stand around a list without changing its numbers.
import { textBefore } from './context';

const TYPE = String.raw`(?:[fF]loat|U?Int|u?int)\d*|double|single`;
const SCOPE = String.raw`(?:\w+(?:\.|::))*`;

/** Calls whose first argument is the list. */
const CONVERTS = new RegExp(
  String.raw`^(?:new )?${SCOPE}(?:(?:as_?)?(?:array|tensor)|NDArray|(?<=\.)matrix|Array|constant|from|Series|list|tuple|(?:Big)?(?:Float|Int|Uint)\d+Array|\w*Tensor|numeric|integer|${TYPE})$`,
);

/** Calls whose arguments are the entries. */
const GATHERS = new RegExp(
  String.raw`^(?:c|rbind|Seq|List|S?Vector|\w*(?:[aA]rray|[lL]ist)Of|\w+\.(?:of|asList))$`,
);

const SCALAR = new RegExp(`^${SCOPE}(?:tensor|${TYPE})$`);

export type Role = 'list' | 'converts' | 'gathers';

/** Everything up to a bracket that may open a literal. Group 1 is a callee. Sticky. */
export const OPENING = new RegExp(
  [
    String.raw`((?:new )?[A-Za-z_][\w.:]*)\(`,
    // Fortran, which may name the type first.
    String.raw`(?:\(/|\[)\s*[A-Za-z][\w ]*(?:\([\w= ]*\))?\s*::|\(/`,
    // Java and C#, C++, C and Go.
    String.raw`(?:new ?\w*(?:\[[\d,]*\])+|[\w:]+<[\w:<>, ]+>(?: \w+)?|\([\w ]+(?:\[\d*\])+\)|(?:\[[\d.]*\])+\w+) ?\{`,
    // Julia, Rust, Dart and NumPy's r_.
    String.raw`(?:${TYPE}|Real|Any|&?\w+!|&|<\w+>|\w+\.r_)?\[`,
    '[({]',
  ].join('|'),
  'y',
);

/** Undefined for a call that might do anything. */
export function roleOf(callee: string | undefined): Role | undefined {
  if (!callee) return 'list';
  if (GATHERS.test(callee)) return 'gathers';
  return CONVERTS.test(callee) ? 'converts' : undefined;
}

/** Whether a call converts one number, as in NumPy's print-out `np.float64(1.5)`. */
export const isScalarType = (callee: string): boolean => SCALAR.test(callee);

/** Arguments after the list that leave its numbers alone, or whose type is checked apart. Sticky. */
export const OPTION =
  /(?:(?:dtype|device|requires_grad|grad_fn|copy|order|name|ndmin)\s*=\s*)(?:[\w.]+|'[^'\n]*'|"[^"\n]*"|<\w+>)|(?:\w+\.)?(?:float|u?int|double)\d*(?=\s*[,)])/y;

/** A transposition or a conversion after a literal. Sticky. */
export const POSTFIX = /(?:\.?'|\.T\b|\.(?:astype\([\w.'"]+|float\(|double\(|tolist\()\))+/y;

/** The name that stands directly before a bracket, which makes it a call or an index. */
export const nameBefore = (text: string, bracket: number): string =>
  /(?:\bnew )?[\w.:!]*$/
    .exec(textBefore(text, bracket).slice(-60))![0]
    .replace(/^[\w.]*:(?!:)|^[.:]+/, '');
