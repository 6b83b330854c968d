// Moves a file between its text and its inspector, around the traps that VS Code sets there.
import * as vscode from 'vscode';
import { EDITOR_VIEW, isProblemFile, OPTIONAL_VIEW, sameUri } from '../host';
import { activeTab } from '../selected-problem';
import { openSource, SYNC_LIMIT } from '../source';
import { activeInspector, revealPanel } from './views';

const { commands, window, workspace } = vscode;

const [major, minor] = vscode.version.split('.').map(Number);
const since = (release: number): boolean => major > 1 || minor >= release;

/** VS Code 1.114 erases an untitled document to open a custom editor on it; 1.100 and 1.139 do not. */
export const ERASES_UNTITLED = since(101) && !since(139);

/** Shows a file in another editor, in place of the tab in front if that holds the same file. */
async function reopenWith(uri: vscode.Uri, viewType: string): Promise<void> {
  await activeInspector()?.session.flush();
  const tab = activeTab();
  const input = tab?.input as { uri?: vscode.Uri; viewType?: string } | undefined;
  const replaces =
    tab && input?.uri && sameUri(input.uri, uri) && (input.viewType ?? 'default') !== viewType;
  const dirty = workspace.textDocuments.some((open) => sameUri(open.uri, uri) && open.isDirty);
  if (replaces && since(dirty && uri.scheme !== 'untitled' ? 139 : 100))
    return commands.executeCommand('reopenActiveEditorWith', viewType);
  await commands.executeCommand('vscode.openWith', uri, viewType);
  // To close a tab with unsaved changes, these versions would offer to throw them away.
  if (replaces && !dirty && uri.scheme !== 'untitled') await window.tabGroups.close(tab);
}

export const showAsText = (uri: vscode.Uri): Promise<void> => reopenWith(uri, 'default');

export async function openInspector(
  uri: vscode.Uri,
  viewType = isProblemFile(uri) ? EDITOR_VIEW : OPTIONAL_VIEW,
): Promise<void> {
  if (uri.scheme !== 'untitled' || !ERASES_UNTITLED) return reopenWith(uri, viewType);
  await window.showTextDocument(uri);
  const source = await openSource(uri);
  await revealPanel(source, true).turnTo({ source });
}

/** Two inspectors side by side show no differences. Since 1.139, VS Code compares the texts unasked. */
export async function compareAsText(uri: vscode.Uri): Promise<void> {
  const input = activeTab()?.input;
  if (since(139) || !(input instanceof vscode.TabInputTextDiff)) return;
  const { original, modified } = input;
  if (!sameUri(modified, uri)) return;
  await (since(100)
    ? commands.executeCommand('reopenActiveEditorWith', 'default')
    : commands.executeCommand('vscode.diff', original, modified, undefined, { override: true }));
}

/** A custom editor fails, without a reason, on a text that VS Code keeps from extensions. */
export async function rescueIfTooLarge(tab: vscode.Tab, uri: vscode.Uri): Promise<void> {
  const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
  if (!stat || stat.size <= SYNC_LIMIT) return;
  await window.tabGroups.close(tab);
  const source = await openSource(uri);
  await revealPanel(source, false).turnTo({ source });
}
