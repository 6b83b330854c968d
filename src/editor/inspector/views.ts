// The inspector's two hosts: the panel beside the text, and the custom editor.
import * as vscode from 'vscode';
import { isSubject } from '../../protocol';
import { type Choice, problemOf } from '../choice';
import { assetUri, fileName, PANEL_VIEW } from '../host';
import { subjectOf } from './reading';
import { handle } from './requests';
import { Session } from './session';

const findSession = (test: (panel: vscode.WebviewPanel) => boolean): Session | undefined =>
  [...Session.all].find(({ panel }) => test(panel));

export const activeSession = (): Session | undefined => findSession((panel) => panel.active);

/** Shows a choice in the one panel. Bad input throws first, and leaves the panel as it was. */
export async function showInPanel(choice: Choice): Promise<void> {
  if (choice.target?.shape !== 'batch') problemOf(choice);
  // The hover whose link led here would cover the panel. Older editors lack this command.
  vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
  const title = `MESOC: ${fileName(choice.source.uri)}`;
  let session = findSession((panel) => panel.viewType === PANEL_VIEW);
  // A table has no selection to work with, and its view needs the room.
  const viewColumn = choice.target ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  const preserveFocus = choice.target !== undefined;
  if (session) {
    const covers =
      choice.target && session.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    session.panel.reveal(covers ? viewColumn : undefined, preserveFocus);
  } else {
    session = new Session(
      vscode.window.createWebviewPanel(PANEL_VIEW, title, { viewColumn, preserveFocus }),
      subjectOf(choice),
      handle,
    );
  }
  session.panel.title = title;
  session.panel.iconPath = assetUri('media', 'icon.png');
  await session.open(choice);
}

export function restorePanel(panel: vscode.WebviewPanel, state: unknown): void {
  const subject = (state as { subject?: unknown } | undefined)?.subject;
  if (isSubject(subject)) new Session(panel, subject, handle);
  else panel.dispose();
}

export function resolveEditor(document: vscode.TextDocument, panel: vscode.WebviewPanel): void {
  new Session(panel, { uri: document.uri.toString() }, handle);
}
