import type * as vscode from 'vscode';
import { assetUri } from '../host';

/** The hash of no text at all. The toolkit probes the browser with an empty style element. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

/** Gives a webview the inspector's page, and leave to load its two files and nothing else. */
export function loadPage(webview: vscode.Webview): void {
  const folder = assetUri('dist', 'editor');
  const address = (file: string): string =>
    webview.asWebviewUri(assetUri('dist', 'editor', file)).toString();
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource} ${EMPTY_STYLE}`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>MESOC</title>
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body><script src="${address('webview.js')}"></script></body>
</html>`;
}
