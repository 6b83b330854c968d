import * as vscode from 'vscode';
import { isProblemFile } from '../host';
import { fetchSource } from '../source';
import { findingsOf } from './examine';

const SOURCE = 'MESOC';

/**
 * Puts the faults of *.mesoc.json files in the Problems view. The JSON language service reports
 * syntax and the schema's rules, when it runs; a fault that it has already marked is left to it.
 */
export function watchProblemFiles(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mesoc');
  const found = new Map<string, vscode.Diagnostic[]>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  function publish(uri: vscode.Uri): void {
    const all = found.get(uri.toString());
    if (!all) return;
    const others = vscode.languages.getDiagnostics(uri).filter(({ source }) => source !== SOURCE);
    const ours = all.filter(({ range, code }) =>
      code === 'syntax'
        ? others.length === 0
        : !others.some((other) => other.range.intersection(range)),
    );
    const shown = collection.get(uri) ?? [];
    // Setting them is itself a change of diagnostics, which would call this again.
    if (ours.length !== shown.length || ours.some((ours, i) => ours !== shown[i]))
      collection.set(uri, ours);
  }

  async function check(document: vscode.TextDocument): Promise<void> {
    const source = await fetchSource(document);
    const findings = await findingsOf(source);
    if (!source.current) return;
    const diagnostics = findings.map(({ message, span, code }) =>
      Object.assign(new vscode.Diagnostic(source.range(span), message), {
        source: SOURCE,
        code: code === 'syntax' ? code : undefined,
        severity:
          code === 'note' ? vscode.DiagnosticSeverity.Warning : vscode.DiagnosticSeverity.Error,
      }),
    );
    found.set(document.uri.toString(), diagnostics);
    publish(document.uri);
  }

  function checkSoon(document: vscode.TextDocument): void {
    if (!isProblemFile(document.uri) || document.uri.scheme === 'git') return;
    const key = document.uri.toString();
    clearTimeout(timers.get(key));
    timers.set(
      key,
      setTimeout(() => void check(document), 700),
    );
  }

  function forget({ uri }: vscode.TextDocument): void {
    const key = uri.toString();
    clearTimeout(timers.get(key));
    timers.delete(key);
    if (found.delete(key)) collection.delete(uri);
  }

  vscode.workspace.textDocuments.forEach(checkSoon);
  return vscode.Disposable.from(
    collection,
    vscode.workspace.onDidOpenTextDocument(checkSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => checkSoon(document)),
    vscode.workspace.onDidCloseTextDocument(forget),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach(publish)),
    { dispose: () => timers.forEach(clearTimeout) },
  );
}
