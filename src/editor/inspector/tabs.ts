// Moves a file between its text and its inspector, around the traps that VS Code sets there.
import * as vscode from 'vscode';
import { EDITOR_VIEW, fileName, isProblemFile, OPTIONAL_VIEW, sameUri } from '../host';
import { activeTab } from '../selected-problem';
import { openSource, SYNC_LIMIT } from '../source';
import { Inspector } from './inspector';
import { activeInspector, revealPanel } from './views';

const { commands, window, workspace } = vscode;

const [major, minor] = vscode.version.split('.').map(Number);
const since = (release: number): boolean => major > 1 || minor >= release;

/** VS Code 1.114 erases an untitled document to open a custom editor on it; 1.100 and 1.139 do not. */
export const ERASES_UNTITLED = since(101) && !since(139);

const REOPEN = 'reopenActiveEditorWith';

const canReopen = async (): Promise<boolean> => (await commands.getCommands()).includes(REOPEN);

/** Shows a file in another editor, in place of the tab in front if that holds the same file. */
async function reopenWith(uri: vscode.Uri, viewType: string): Promise<void> {
  await activeInspector()?.session.flush();
  const isTwin = (tab?: vscode.Tab): boolean => {
    const input = tab?.input as { uri?: vscode.Uri; viewType?: string } | undefined;
    return !!input?.uri && sameUri(input.uri, uri) && (input.viewType ?? 'default') !== viewType;
  };
  const replaces = isTwin(activeTab());
  const untitled = uri.scheme === 'untitled';
  // To close a tab with unsaved changes, older versions would offer to throw them away.
  const wouldAsk = activeTab()?.isDirty && !untitled && !since(139);
  if (replaces && !wouldAsk && (await canReopen()))
    return commands.executeCommand(REOPEN, viewType);
  await commands.executeCommand('vscode.openWith', uri, viewType);
  if (replaces && !wouldAsk && !untitled)
    await window.tabGroups.close(window.tabGroups.activeTabGroup.tabs.filter(isTwin));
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

/** Two inspectors in one tab are a comparison that shows no differences, so it turns to their texts. */
export async function compareAsText(): Promise<void> {
  const { activeTab: tab, viewColumn } = window.tabGroups.activeTabGroup;
  // The inspector that was in front may still count as visible, so only the newest two are taken.
  const sides = [...Inspector.all]
    .filter(({ panel }) => panel.visible && panel.viewColumn === viewColumn)
    .map(({ uri }) => uri)
    .slice(-2);
  if (!tab || tab.input || sides.length !== 2 || sameUri(sides[0], sides[1])) return;
  if (await canReopen()) return commands.executeCommand(REOPEN, 'default');
  // Only the label tells which side is the old one.
  const [order, ambiguous] = [sides, sides.toReversed()].filter(
    (uris) => uris.map(fileName).join(' ↔ ') === tab.label,
  );
  if (!order || ambiguous) return commands.executeCommand('workbench.action.reopenWithEditor');
  if (!tab.isDirty) await window.tabGroups.close(tab);
  await commands.executeCommand('vscode.diff', ...order, undefined, { override: true });
}

/** A custom editor fails, without a reason, on a text that VS Code keeps from extensions. */
export async function rescueIfTooLarge({ uri, viewType }: vscode.TabInputCustom): Promise<void> {
  const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
  if (!stat || stat.size <= SYNC_LIMIT) return;
  // Some versions replace their tab objects while an editor opens, so the tab is looked up anew.
  const isFailing = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputCustom &&
    input.viewType === viewType &&
    sameUri(input.uri, uri);
  await window.tabGroups.close(window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isFailing)));
  const source = await openSource(uri);
  await revealPanel(source, false).turnTo({ source });
}
