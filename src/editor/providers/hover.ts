import * as vscode from 'vscode';
import { hoverOf } from '../../problems/hover';
import type { Hover } from '../../problems/kind';
import { InputError, type Span } from '../../read/input-error';
import { literalTarget } from '../../problems/literals';
import type { Single } from '../../problems/target';
import { literalAt } from '../../read/literal/select';
import { locateHover } from '../../problems/locate';
import type { Request } from '../choice';
import { JSON_LANGUAGES, settings } from '../host';
import { type Source, sourceOf } from '../source';

const COMMANDS = { inspect: 'mesoc.projectSelection', replace: 'mesoc.replaceSelection' };

/** Nodes live as long as their version of the text, and so do these. */
const hovers = new WeakMap<Span, { digits: number; hover: Hover }>();

function link(label: string, command: string, request: Request): string {
  // VS Code decodes the query twice on the way, and a bracket would end the link.
  const json = JSON.stringify([request]).replace(
    /[%()&]/g,
    (c) => `\\u00${c.charCodeAt(0).toString(16)}`,
  );
  return `[${label}](command:${command}?${encodeURIComponent(json)})`;
}

/** A list of numbers in another language. A matrix has no hover. */
function literalUnder({ text, language }: Source, offset: number): Single | undefined {
  const literal = literalAt(text, offset, language);
  const target = literal && literalTarget(text, [literal]);
  return target?.items ? undefined : target;
}

function describe(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  const { hover: where, hoverLanguages, digits } = settings(document.uri);
  const isJson = JSON_LANGUAGES.includes(document.languageId);
  if (where === 'off' || !(isJson || hoverLanguages.includes(document.languageId)))
    return undefined;
  const source = sourceOf(document);
  const offset = document.offsetAt(position);
  const target = isJson ? locateHover(source.tree, offset) : literalUnder(source, offset);
  if (!target || ('flat' in target && target.flat && where === 'points')) return undefined;

  const [node] = target.spans;
  let known = hovers.get(node);
  if (known?.digits !== digits)
    hovers.set(node, (known = { digits, hover: hoverOf(source.text, target, digits) }));
  const { paragraphs, links } = known.hover;

  const request = source.request(node);
  const actions = links.map(({ label, action }) => link(label, COMMANDS[action], request));
  const markdown = new vscode.MarkdownString([...paragraphs, actions.join(' · ')].join('\n\n'));
  markdown.isTrusted = { enabledCommands: Object.values(COMMANDS) };
  // The hover appears where its range starts, which for a long literal is out of sight.
  return new vscode.Hover(markdown, node.end - node.start < 500 ? source.range(node) : undefined);
}

export function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  try {
    return describe(document, position);
  } catch (error) {
    // A passed limit. Commands name it; a hover on every word of the file would only nag.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
