import * as vscode from 'vscode';

interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** What differs between desktop and web. */
export interface Platform {
  /** Starts a worker on some code. */
  spawn: (
    code: string,
    onMessage: (message: unknown) => void,
    onError: (error: Error) => void,
  ) => Thread;
  /** Whether the system forbids writing to a `file:` URI, which VS Code does not tell. */
  isLocked: (uri: vscode.Uri) => Promise<boolean>;
}

/** What activation learns, and the rest of the extension needs. */
export const host = {} as Platform & { context: vscode.ExtensionContext };

export const PANEL_VIEW = 'mesoc.panel';
/** The custom editor: the default for *.mesoc.json, and under a second name an option for JSON. */
export const EDITOR_VIEW = 'mesoc.editor';
export const OPTIONAL_VIEW = 'mesoc.editorOption';

export const isProblemFile = (uri: vscode.Uri): boolean => /\.mesoc\.json$/i.test(uri.path);

export const JSON_LANGUAGES = ['json', 'jsonc', 'jsonl'];

export const assetUri = (...path: string[]): vscode.Uri =>
  vscode.Uri.joinPath(host.context.extensionUri, ...path);

export const readAsset = async (...path: string[]): Promise<Uint8Array> =>
  vscode.workspace.fs.readFile(assetUri(...path));

export const sameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

export const fileName = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

export function settings(scope?: vscode.Uri): {
  hover: string;
  hoverLanguages: string[];
  digits: number;
} {
  const configuration = vscode.workspace.getConfiguration('mesoc', scope);
  const digits = Math.round(Number(configuration.get('digits'))) || 6;
  return {
    hover: configuration.get('hover', 'all'),
    hoverLanguages: configuration.get('hoverLanguages') ?? [],
    digits: Math.min(Math.max(digits, 1), 17),
  };
}
