// VS Code lets an extension edit documents that it will then refuse to save, so we must ask first.
import * as vscode from 'vscode';
import { fileName, host, sameUri } from './host';

/** These have no file system, and can be edited all the same. */
const UNSTORED = ['untitled', 'vscode-notebook-cell', 'vscode-interactive-input'];

function isListed(document: vscode.TextDocument, setting: string): boolean {
  const globs = vscode.workspace.getConfiguration('files', document.uri).get(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return Object.entries(globs)
    .flatMap(([glob, on]) =>
      on ? [glob, ...(folder ? [new vscode.RelativePattern(folder, glob)] : [])] : [],
    )
    .some((pattern) => vscode.languages.match({ pattern }, document) > 0);
}

/** Whether a file is in sight only as the old side of a comparison. */
function isOldSide(uri: vscode.Uri): boolean {
  const inputs = vscode.window.tabGroups.all.map(({ activeTab }) => activeTab?.input);
  const shows = (key: 'original' | 'uri'): boolean =>
    inputs.some((input) => {
      const candidate = (input as Record<string, unknown> | undefined)?.[key];
      return candidate instanceof vscode.Uri && sameUri(candidate, uri);
    });
  return shows('original') && !shows('uri');
}

async function isLocked(uri: vscode.Uri): Promise<boolean> {
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  const flagged = (stat?.permissions ?? 0) & vscode.FilePermission.Readonly;
  return flagged !== 0 || (uri.scheme === 'file' && (await host.isLocked(uri)));
}

/** Why a document must not be edited, as a sentence, if it must not. */
export async function whyReadOnly(document: vscode.TextDocument): Promise<string | undefined> {
  const { uri } = document;
  const because = (cause: string): string => `${fileName(uri)} is read-only: ${cause}.`;
  if (isOldSide(uri)) return because('it is the old side of a comparison');
  if (UNSTORED.includes(uri.scheme)) return undefined;
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme))
    return because('it comes from a place that cannot be written to');
  if (isListed(document, 'readonlyInclude') && !isListed(document, 'readonlyExclude'))
    return because('the setting files.readonlyInclude protects it');
  return (await isLocked(uri)) ? because('its permissions forbid writing') : undefined;
}
