// The inspector's two homes: the panel beside the text, and the custom editor.
import * as vscode from 'vscode';
import { type Bookmark, isBookmark } from '../../protocol';
import { type SelectedProblem, problemOf } from '../selected-problem';
import { assetUri, PANEL_VIEW, sameUri } from '../host';
import type { Source } from '../source';
import { followCursor } from './follow';
import { Inspector } from './inspector';
import { receive } from './requests';

const find = (test: (panel: vscode.WebviewPanel) => boolean): Inspector | undefined =>
  [...Inspector.all].find(({ panel }) => test(panel));

export const activeInspector = (): Inspector | undefined => find((panel) => panel.active);

function adoptPanel(panel: vscode.WebviewPanel, bookmark: Bookmark): Inspector {
  const inspector = new Inspector(panel, { pinned: false, ...bookmark }, receive);
  const following = followCursor(inspector);
  panel.onDidDispose(() => void following.dispose());
  panel.iconPath = assetUri('media', 'icon.png');
  return inspector;
}

/** Brings the one panel into sight: beside the text, which keeps the focus, or in front of it. */
export function revealPanel({ uri }: Source, beside: boolean): Inspector {
  const viewColumn = beside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  const inspector = find((panel) => panel.viewType === PANEL_VIEW);
  if (!inspector) {
    const place = { viewColumn, preserveFocus: beside };
    const panel = vscode.window.createWebviewPanel(PANEL_VIEW, 'MESOC', place);
    return adoptPanel(panel, { uri: uri.toString() });
  }
  const { panel } = inspector;
  const covers = beside && panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
  panel.reveal(covers ? viewColumn : undefined, beside);
  return inspector;
}

/** Bad input throws first, and leaves the panel as it was. */
export async function showInPanel(selected: SelectedProblem): Promise<void> {
  if (!selected.target.items) problemOf(selected);
  // The hover whose link led here would cover the panel. Older editors lack this command.
  vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
  // A table has no selection to work with, and its view needs the room.
  await revealPanel(selected.source, selected.target.spans.length > 0).turnTo(selected);
}

export function restorePanel(panel: vscode.WebviewPanel, state: unknown): void {
  const bookmark = (state as { bookmark?: unknown } | undefined)?.bookmark;
  if (isBookmark(bookmark)) adoptPanel(panel, bookmark);
  else panel.dispose();
}

export function resolveEditor(document: vscode.TextDocument, panel: vscode.WebviewPanel): void {
  const { uri } = document;
  const { session } = new Inspector(panel, { uri: uri.toString() }, receive);
  // A value that was being typed lands after the tab has closed. The tab that VS Code then opens
  // in the background would not show that it is unsaved.
  panel.onDidDispose(async () => {
    const before = session.source?.text;
    await session.flush();
    const open = vscode.workspace.textDocuments.find((other) => sameUri(other.uri, uri));
    if (before !== undefined && open?.isDirty && open.getText() !== before)
      await vscode.commands.executeCommand('vscode.open', uri);
  });
}
