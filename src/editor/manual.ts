import * as vscode from 'vscode';
import { assetUri } from './host';

/** Shows the manual that the build puts into the extension. */
export async function openManual(): Promise<void> {
  const contents = assetUri('dist', 'editor', 'manual', 'contents.md');
  try {
    await vscode.commands.executeCommand('markdown.showPreview', contents);
  } catch {
    // The built-in Markdown extension can be turned off.
    await vscode.window.showTextDocument(contents);
  }
}
