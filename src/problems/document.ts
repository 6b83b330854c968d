// What a command means in a file of any form: JSON, a table, source code or a NumPy file.
import type { Span } from '../read/input-error';
import { trail } from '../read/json/path';
import { raise } from '../read/json/tree';
import { locateLiterals } from './literals';
import { locateFile } from './locate';
import { numpyTarget } from './numpy';
import { DEFAULT_KINDS, type KindName, kindOf } from './registry';
import { listsTarget, locate } from './selection';
import { type Document, jsonTarget, type Single, type Target } from './target';

export interface Purpose {
  /** The command will write over the numbers. */
  writes?: boolean;
  /** The command is for this kind alone. */
  kind?: KindName;
}

export const tableTarget = (text: string, kind: KindName = DEFAULT_KINDS.table): Single => ({
  kind,
  input: { form: 'table', text },
  spans: [],
});

/** The numbers of a point, as the lists of a kind that reads lists. */
function recast(target: Target | undefined, kind: KindName): Target | undefined {
  if (!target || target.kind === kind) return target;
  const source =
    !target.items &&
    kindOf({ kind }).read.lists &&
    kindOf(target).editing?.source(target.input, {});
  return source
    ? listsTarget('flat' in source ? [source.flat] : [source.z, source.w], kind)
    : undefined;
}

function locateJson(
  { tree }: Document,
  spans: readonly Span[] | undefined,
  { writes, kind }: Purpose,
): Target | undefined {
  if (!kind) return spans ? locate(tree, spans, writes) : locateFile(tree);
  const { recognise } = kindOf({ kind });
  const [root] = tree.top.children.length === 1 ? tree.top.children : [];
  const around = spans?.length === 1 ? trail(tree, spans[0]).slice(1) : [];
  const node = around.findLast((node) => recognise(tree, node));
  if (node) return jsonTarget(kind, tree, node);
  const selected = spans && recast(locate(tree, spans), kind);
  if (selected || !root) return selected;
  raise(tree.top.fault);
  return recognise(tree, root) ? jsonTarget(kind, tree, root) : recast(locateFile(tree), kind);
}

/** JSON under another language, such as plain text. `[1 2 3]` is no JSON, but a broken object is. */
export const holdsJson = (document: Pick<Document, 'text' | 'tree'>): boolean =>
  /^\s*(\{\s*"|\[\s*\{\s*")/.test(document.text) ||
  (/^\s*(\[|\/[/*])/.test(document.text) &&
    !document.tree.top.fault &&
    document.tree.top.children.every(({ fault }) => !fault));

/** What some selections stand for or, without any, the whole file. Throws an `InputError`. */
export function locateIn(
  document: Document,
  spans?: readonly Span[],
  purpose: Purpose = {},
): Target | undefined {
  const { form, text, bytes } = document;
  const { kind } = purpose;
  if (bytes) return numpyTarget(bytes, kind);
  if (form === 'json' || (form === 'code' && holdsJson(document)))
    return locateJson(document, spans, purpose);
  const selected = spans?.some(({ start, end }) => start < end) ?? false;
  const takesLists = !kind || kindOf({ kind }).read.lists !== undefined;
  if (form === 'table') {
    const [{ start, end } = { start: 0, end: 0 }] = spans ?? [];
    const everyColumn = !(text.slice(0, start) + text.slice(end)).trim() && /[,;\t]/.test(text);
    if (!selected || !takesLists || everyColumn) return tableTarget(text, kind);
  } else if (kind && !(selected && takesLists)) {
    return kindOf({ kind }).read.table && tableTarget(text, kind);
  }
  return spans && locateLiterals(document, spans, kind);
}
