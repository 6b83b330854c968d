import * as vscode from 'vscode';
import { JSON_LANGUAGES, settings } from '../host';
import type { Request } from '../selected-problem';
import { fetchSource } from '../source';
import { hoverIn } from './examine';

const COMMANDS = { inspect: 'mesoc.projectSelection', replace: 'mesoc.replaceSelection' };

function link(label: string, command: string, request: Request): string {
  // VS Code decodes the query twice on the way, and a bracket would end the link.
  const json = JSON.stringify([request]).replace(
    /[%()&]/g,
    (c) => `\\u00${c.charCodeAt(0).toString(16)}`,
  );
  return `[${label}](command:${command}?${encodeURIComponent(json)})`;
}

export async function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  const { hover: where, hoverLanguages, digits } = settings(document.uri);
  const language = JSON_LANGUAGES.includes(document.languageId) ? undefined : document.languageId;
  if (where === 'off' || (language && !hoverLanguages.includes(language))) return undefined;
  const { version } = document;
  const source = await fetchSource(document);
  if (document.version !== version) return undefined;
  const hover = await hoverIn(source, {
    offset: document.offsetAt(position),
    digits,
    arrays: where !== 'points',
    language: language && source.language,
  });
  if (!hover) return undefined;

  const { paragraphs, links, span } = hover;
  const actions = links.map(({ label, action }) =>
    link(label, COMMANDS[action], source.request(span)),
  );
  const markdown = new vscode.MarkdownString([...paragraphs, actions.join(' · ')].join('\n\n'));
  markdown.isTrusted = { enabledCommands: Object.values(COMMANDS) };
  // The hover appears where its range starts, which for a long literal is out of sight.
  return new vscode.Hover(markdown, span.end - span.start < 500 ? source.range(span) : undefined);
}
