import * as vscode from 'vscode';
import type { Place } from '../read/input-error';
import { faultOf } from './fault';
import { fileName, sameUri } from './host';
import type { Source } from './source';

/** Notifications turn `[label](command:…)` into a link, so text from a file must not spell that. */
export const withoutLinks = (text: string): string => text.replaceAll('](', ']\u200b(');

/** Shows a file as text: where it is visible already, or else in `column`. */
export async function showText(
  uri: vscode.Uri,
  column: vscode.ViewColumn,
  place?: Partial<Place>,
): Promise<void> {
  const visible = vscode.window.visibleTextEditors.find(({ document }) =>
    sameUri(document.uri, uri),
  );
  const at = place?.line && new vscode.Position(place.line - 1, (place.column || 1) - 1);
  const options = {
    viewColumn: visible?.viewColumn ?? column,
    selection: at ? new vscode.Range(at, at) : undefined,
  };
  await vscode.commands.executeCommand('vscode.openWith', uri, 'default', options);
}

/** Tells the user what went wrong and where. It does not wait for an answer. */
export function report(error: unknown, source?: Source): void {
  if (error instanceof vscode.CancellationError) return;
  const fault = faultOf(error, source);
  if (!source || !fault.line) {
    void vscode.window.showErrorMessage(withoutLinks(fault.message));
    return;
  }
  const place = `${fileName(source.uri)}, line ${fault.line}, column ${fault.column}`;
  void vscode.window
    .showErrorMessage(withoutLinks(`${place}: ${fault.message}`), 'Go to It')
    .then(async (go) => {
      if (go) await showText(source.uri, vscode.ViewColumn.Active, fault);
    });
}

export const showSuccess = (text: string): void =>
  void vscode.window.setStatusBarMessage(`$(check) ${text}`, 4000);
