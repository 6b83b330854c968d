import * as vscode from 'vscode';
import { locateHover } from '../../problems/locate';
import { kindOf } from '../../problems/registry';
import { JSON_LANGUAGES } from '../host';
import { knownSource, sourceOf } from '../source';

/** VS Code asks after every keystroke, so a longer text is only parsed when the user asks. */
const CHEAP = 100_000;

const lengthOf = (document: vscode.TextDocument): number =>
  document.offsetAt(new vscode.Position(document.lineCount, 0));

export const ACTION_KIND = vscode.CodeActionKind.Refactor.append('mesoc');

export function provideCodeActions(
  document: vscode.TextDocument,
  range: vscode.Range,
  { triggerKind }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  const asked = triggerKind === vscode.CodeActionTriggerKind.Invoke;
  if (!asked && lengthOf(document) > CHEAP && !knownSource(document)) return [];
  const source = sourceOf(document);
  const [start, end] = [range.start, range.end].map((position) => document.offsetAt(position));
  const target = locateHover(source.tree, start) ?? locateHover(source.tree, end - 1);
  // Most arrays of numbers have nothing to do with cones, and should not light a bulb.
  if (!target || (target.flat && !asked && range.isEmpty)) return [];

  const projects = kindOf(target).editing !== undefined;
  const offers = [
    [projects ? 'Project onto the cone' : 'Solve', 'projectSelection', true],
    ['Project onto the dual cone', 'projectDual', projects],
    ['Replace with its projection', 'replaceSelection', projects],
    ['Copy the result', 'copyResult', true],
    ['Open the result as JSON', 'openResult', true],
  ] as const;
  const request = source.request(target.node);
  return offers
    .filter(([, , applies]) => applies)
    .map(([label, command]) => {
      const title = `MESOC: ${label}`;
      return {
        title,
        kind: ACTION_KIND,
        command: { title, command: `mesoc.${command}`, arguments: [request] },
      };
    });
}

/** Keeps the context menu out of JSON files that hold no array of numbers. */
export function watchForVectors(): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (document && !JSON_LANGUAGES.includes(document.languageId)) return;
    const possible =
      !document || lengthOf(document) > CHEAP || /[[,/]\s*-?\d/.test(document.getText());
    void vscode.commands.executeCommand('setContext', 'mesoc.noVectors', !possible);
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeTextDocument(() => {
      clearTimeout(timer);
      timer = setTimeout(update, 500);
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
