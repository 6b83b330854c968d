// What is asked of a text as the user points and types. A long text is examined in the worker.
import { faultsOf, type Finding } from '../problems/faults';
import { hoverOf } from '../problems/hover';
import type { Hover } from '../problems/kind';
import { literalTarget } from '../problems/literals';
import { locateHover } from '../problems/locate';
import type { Document, Single } from '../problems/target';
import { InputError, type Span } from '../read/input-error';
import { literalAt } from '../read/literal/select';

export type Examined = Pick<Document, 'text' | 'tree'>;

export interface HoverQuestion {
  offset: number;
  digits: number;
  /** Whether a bare array of numbers counts in JSON. */
  arrays: boolean;
  /** Absent for JSON. */
  language?: string;
}

/** Nodes live as long as their version of the text, and so do these. */
const hovers = new WeakMap<Span, { digits: number; hover: Hover }>();

/** Without the tree that a node would take along to another thread. */
const bare = ({ start, end }: Span): Span => ({ start, end });

function targetAt(
  document: Examined,
  { offset, arrays, language }: HoverQuestion,
): Single | undefined {
  if (language === undefined) {
    const target = locateHover(document.tree, offset);
    return target?.flat && !arrays ? undefined : target;
  }
  const literal = literalAt(document.text, offset, language);
  const target = literal && literalTarget(document.text, [literal]);
  return target?.items ? undefined : target;
}

export function hoverAt(
  document: Examined,
  question: HoverQuestion,
): (Hover & { span: Span }) | undefined {
  try {
    const target = targetAt(document, question);
    if (!target) return undefined;
    const [span] = target.spans;
    const { digits } = question;
    let known = hovers.get(span);
    if (known?.digits !== digits)
      hovers.set(span, (known = { digits, hover: hoverOf(document.text, target, digits) }));
    return { ...known.hover, span: bare(span) };
  } catch (error) {
    // A passed limit. Commands name it; a hover on every word of the file would only nag.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const findingsIn = (document: Examined): Finding[] =>
  faultsOf(() => document.tree).map((finding) => ({ ...finding, span: bare(finding.span) }));
