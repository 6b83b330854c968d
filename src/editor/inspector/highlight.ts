import * as vscode from 'vscode';
import type { Entry } from '../../problems/point/change';
import { type PointSource, spanOfEntry } from '../../problems/point/source';
import type { Source } from '../source';

/** Keeps the entry that is selected in a view marked in the text. */
export class Highlight {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px solid',
    outlineColor: new vscode.ThemeColor('focusBorder'),
  });

  mark(source: Source, entries?: PointSource, entry?: Entry, reveal = false): void {
    if (!source.current) return;
    for (const editor of vscode.window.visibleTextEditors) {
      const ours = editor.document === source.document;
      const span = ours && entries && entry && spanOfEntry(entries, entry);
      const range = span && source.range(span);
      editor.setDecorations(this.decoration, range ? [range] : []);
      if (reveal && range)
        editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
