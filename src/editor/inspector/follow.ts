// Turns the panel to the problem under the cursor, as the Markdown preview follows its text.
import * as vscode from 'vscode';
import { JSON_LANGUAGES } from '../host';
import { sourceOf } from '../source';
import type { Inspector } from './inspector';
import { problemAt, problemsOf } from './reading';

/** A cursor that moves this soon after an edit was pushed there by it. */
const AFTER_EDIT = 150;

async function follow(inspector: Inspector): Promise<void> {
  const { session, panel } = inspector;
  await session.refresh();
  const editor = vscode.window.activeTextEditor;
  if (!editor || !JSON_LANGUAGES.includes(editor.document.languageId)) return;
  if (session.bookmark.pinned || !panel.visible || panel.viewColumn === editor.viewColumn) return;
  // A selection is on its way to a command, or to being deleted.
  if (editor.selections.length > 1 || !editor.selection.isEmpty) return;

  const source = sourceOf(editor.document);
  const offset = editor.document.offsetAt(editor.selection.active);
  const isHere = ({ start, end }: { start: number; end: number }): boolean =>
    start <= offset && offset <= end;
  const sameFile = source.uri.toString() === session.bookmark.uri;
  const reading = session.source === source && !session.fault ? session.reading : undefined;
  if (reading?.target?.spans.some(isHere)) return;
  const chosen = reading?.batch?.items.findIndex(({ spans }) => spans.some(isHere)) ?? -1;
  if (chosen >= 0) await session.amend({ chosen, item: undefined });
  else {
    const target = problemAt(source, offset) ?? (sameFile ? undefined : problemsOf(source));
    if (!target) return;
    const cone = session.bookmark.options?.cone;
    await inspector.turnTo({ source, target, options: { cone } });
  }
  await session.refresh();
  inspector.markCursor(editor);
}

export function followCursor(inspector: Inspector): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let editedAt = -Infinity;
  const followSoon = (): void => {
    clearTimeout(timer);
    // A text that is beyond the reader's limits is no reason to nag at every click.
    timer = setTimeout(() => void follow(inspector).catch(() => undefined), 80);
  };
  const { window, workspace } = vscode;
  return vscode.Disposable.from(
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && document === window.activeTextEditor?.document)
        editedAt = performance.now();
    }),
    window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const clicked = kind === vscode.TextEditorSelectionChangeKind.Mouse;
      const pushed = !clicked && performance.now() - editedAt < AFTER_EDIT;
      if (textEditor === window.activeTextEditor && !pushed) followSoon();
    }),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && editor.document.uri.toString() !== inspector.bookmark.uri) followSoon();
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
