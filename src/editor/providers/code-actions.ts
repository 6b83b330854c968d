import * as vscode from 'vscode';
import { locateHover } from '../../problems/locate';
import { kindOf } from '../../problems/registry';
import { JSON_LANGUAGES } from '../host';
import { LONG_TEXT, sourceOf } from '../source';

const lengthOf = (document: vscode.TextDocument): number =>
  document.offsetAt(new vscode.Position(document.lineCount, 0));

export const ACTION_KIND = vscode.CodeActionKind.Refactor.append('mesoc');

export function provideCodeActions(
  document: vscode.TextDocument,
  range: vscode.Range,
  { triggerKind }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  const asked = triggerKind === vscode.CodeActionTriggerKind.Invoke;
  // VS Code asks after every keystroke, so a long text is parsed only when the user asks.
  if (!asked && lengthOf(document) > LONG_TEXT) return [];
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

/** Whether the selections hold several numbers and little else. Only their start is looked at. */
function numbersSelected({ document, selections }: vscode.TextEditor): boolean {
  const sample = selections
    .slice(0, 10)
    .map((range) =>
      document
        .getText(range.intersection(new vscode.Range(range.start, range.start.translate(10, 300))))
        .slice(0, 300),
    )
    .join(' ');
  const numbers = sample.match(/(?<![\w.])\.?\d[\w.]*/g)?.length ?? 0;
  return numbers > 1 && numbers >= (sample.match(/[a-z]{2,}/gi)?.length ?? 0) / 2;
}

/** Keeps the context menu out of JSON that holds no array of numbers, and of other text until numbers are selected. */
export function watchForVectors(): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (document && !JSON_LANGUAGES.includes(document.languageId)) return;
    const possible =
      !document || lengthOf(document) > LONG_TEXT || /[[,/]\s*-?\d/.test(document.getText());
    void vscode.commands.executeCommand('setContext', 'mesoc.noVectors', !possible);
  };
  let offered = false;
  const onSelection = (): void => {
    const editor = vscode.window.activeTextEditor;
    if (offered === (editor !== undefined && numbersSelected(editor))) return;
    void vscode.commands.executeCommand(
      'setContext',
      'mesoc.numbersSelected',
      (offered = !offered),
    );
  };
  update();
  onSelection();
  return vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(onSelection),
    vscode.window.onDidChangeActiveTextEditor(onSelection),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeTextDocument(() => {
      clearTimeout(timer);
      timer = setTimeout(update, 500);
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
