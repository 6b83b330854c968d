// The inspector's two homes: the panel beside the text, and the custom editor.
import * as vscode from 'vscode';
import { isBookmark, type Bookmark } from '../../protocol';
import { type Choice, problemOf } from '../choice';
import { assetUri, PANEL_VIEW } from '../host';
import { Inspector } from './inspector';
import { placeOf } from './reading';
import { receive } from './requests';

const find = (test: (panel: vscode.WebviewPanel) => boolean): Inspector | undefined =>
  [...Inspector.all].find(({ panel }) => test(panel));

export const activeInspector = (): Inspector | undefined => find((panel) => panel.active);

const bookmarkOf = ({ source, target, options }: Choice): Bookmark => ({
  uri: source.uri.toString(),
  id: Math.random(),
  place: placeOf(source, target),
  options,
});

/** Shows a choice in the one panel. Bad input throws first, and leaves the panel as it was. */
export async function showInPanel(choice: Choice): Promise<void> {
  if (!choice.target.items) problemOf(choice);
  // The hover whose link led here would cover the panel. Older editors lack this command.
  vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
  const title = `MESOC: ${choice.source.name}`;
  const bookmark = bookmarkOf(choice);
  let inspector = find((panel) => panel.viewType === PANEL_VIEW);
  // A table has no selection to work with, and its view needs the room.
  const preserveFocus = choice.target.spans.length > 0;
  const viewColumn = preserveFocus ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  if (inspector) {
    const covers =
      preserveFocus && inspector.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    inspector.panel.reveal(covers ? viewColumn : undefined, preserveFocus);
  } else {
    const panel = vscode.window.createWebviewPanel(PANEL_VIEW, title, {
      viewColumn,
      preserveFocus,
    });
    inspector = new Inspector(panel, bookmark, receive);
  }
  inspector.panel.title = title;
  inspector.panel.iconPath = assetUri('media', 'icon.png');
  inspector.select(undefined, false);
  await inspector.session.open(bookmark, choice.source, choice.problem);
}

export function restorePanel(panel: vscode.WebviewPanel, state: unknown): void {
  const bookmark = (state as { bookmark?: unknown } | undefined)?.bookmark;
  if (isBookmark(bookmark)) new Inspector(panel, bookmark, receive);
  else panel.dispose();
}

export function resolveEditor(document: vscode.TextDocument, panel: vscode.WebviewPanel): void {
  new Inspector(panel, { uri: document.uri.toString() }, receive);
}
