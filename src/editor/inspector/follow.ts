// Turns the panel to the problem under the cursor, as the Markdown preview follows its text.
import * as vscode from 'vscode';
import type { Target } from '../../problems/target';
import type { Span } from '../../read/input-error';
import { JSON_LANGUAGES, settings } from '../host';
import { hoverIn } from '../providers/examine';
import { activeTab } from '../selected-problem';
import { fetchSource, LONG_TEXT, type Source } from '../source';
import type { Inspector } from './inspector';
import { problemAt, problemsOf } from './reading';

/** A cursor that moves this soon after an edit was pushed there by it. */
const AFTER_EDIT = 150;

/** A long text is parsed in the host only once the worker has found a problem at the cursor. */
async function targetAt(
  source: Source,
  offset: number,
  orAll: boolean,
): Promise<Target | undefined> {
  if (source.text.length >= LONG_TEXT) {
    if (!(await hoverIn(source, { offset, digits: settings().digits, arrays: false }))) return;
    await source.parseAhead();
  }
  return problemAt(source, offset) ?? (orAll ? problemsOf(source) : undefined);
}

async function follow(inspector: Inspector): Promise<void> {
  const { session, panel } = inspector;
  await session.refresh();
  const editor = vscode.window.activeTextEditor;
  const { id, uri, pinned, options } = session.bookmark;
  if (!editor || !JSON_LANGUAGES.includes(editor.document.languageId)) return;
  if (pinned || !panel.visible || panel.viewColumn === editor.viewColumn) return;
  // A selection is on its way to a command, or to being deleted.
  if (editor.selections.length > 1 || !editor.selection.isEmpty) return;

  const source = await fetchSource(editor.document);
  const offset = editor.document.offsetAt(editor.selection.active);
  const isHere = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const reading = session.source === source && !session.fault ? session.reading : undefined;
  if (reading?.target?.spans.some(isHere)) return;
  const chosen = reading?.batch?.items.findIndex(({ spans }) => spans.some(isHere)) ?? -1;
  if (chosen >= 0) await session.amend({ chosen, item: undefined });
  else {
    const target = await targetAt(source, offset, source.uri.toString() !== uri);
    if (!target || session.bookmark.id !== id) return;
    await inspector.turnTo({ source, target, options: { cone: options?.cone } });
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
      // A comparison that gets narrow moves the focus to its new side by itself.
      if (activeTab()?.input instanceof vscode.TabInputTextDiff) return;
      if (editor && editor.document.uri.toString() !== inspector.bookmark.uri) followSoon();
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
