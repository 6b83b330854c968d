import { InputError, placeOf } from '../read/input-error';
import type { Hover, Kind } from './kind';
import { literal } from './markdown';
import { kindOf, type Problem } from './registry';
import { placed, type Single } from './target';

/** What a target's kind says of it, or why it cannot be read. */
export function hoverOf(text: string, target: Single, digits: number): Hover {
  try {
    return kindOf(target).hover(target.input as Parameters<Kind<Problem>['hover']>[0], digits);
  } catch (thrown) {
    const error = placed(target, thrown);
    if (!(error instanceof InputError)) throw error;
    const { line, column } = placeOf(text, error.span.start);
    const place = `line ${line}, column ${column}`;
    return { paragraphs: [`**Cannot project** · ${place}: ${literal(error.message)}`], links: [] };
  }
}
