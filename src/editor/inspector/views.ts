// The inspector's two homes: the panel beside the text, and the custom editor.
import * as vscode from 'vscode';
import { isSubject, type Subject } from '../../protocol';
import { type Choice, problemOf } from '../choice';
import { assetUri, PANEL_VIEW } from '../host';
import { Inspector } from './inspector';
import { anchorsOf } from './reading';
import { receive } from './requests';

const find = (test: (panel: vscode.WebviewPanel) => boolean): Inspector | undefined =>
  [...Inspector.all].find(({ panel }) => test(panel));

export const activeSession = (): Inspector | undefined => find((panel) => panel.active);

const subjectOf = ({ source, target, p, dual, options }: Choice): Subject => ({
  uri: source.uri.toString(),
  id: Math.random(),
  anchor: target && anchorsOf(source.tree, target),
  p,
  dual,
  options,
});

/** Shows a choice in the one panel. Bad input throws first, and leaves the panel as it was. */
export async function showInPanel(choice: Choice): Promise<void> {
  if (choice.target?.shape !== 'batch') problemOf(choice);
  // The hover whose link led here would cover the panel. Older editors lack this command.
  vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
  const title = `MESOC: ${choice.source.name}`;
  const subject = subjectOf(choice);
  let inspector = find((panel) => panel.viewType === PANEL_VIEW);
  // A table has no selection to work with, and its view needs the room.
  const viewColumn = choice.target ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  const preserveFocus = choice.target !== undefined;
  if (inspector) {
    const covers =
      choice.target && inspector.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    inspector.panel.reveal(covers ? viewColumn : undefined, preserveFocus);
  } else {
    const panel = vscode.window.createWebviewPanel(PANEL_VIEW, title, {
      viewColumn,
      preserveFocus,
    });
    inspector = new Inspector(panel, subject, receive);
  }
  inspector.panel.title = title;
  inspector.panel.iconPath = assetUri('media', 'icon.png');
  inspector.select(undefined, false);
  await inspector.session.open(subject, choice.source, choice.problem);
}

export function restorePanel(panel: vscode.WebviewPanel, state: unknown): void {
  const subject = (state as { subject?: unknown } | undefined)?.subject;
  if (isSubject(subject)) new Inspector(panel, subject, receive);
  else panel.dispose();
}

export function resolveEditor(document: vscode.TextDocument, panel: vscode.WebviewPanel): void {
  new Inspector(panel, { uri: document.uri.toString() }, receive);
}
