import * as vscode from 'vscode';
import type { Entry } from '../../problems/point/change';
import { entryAt, entrySpan } from '../../read/json/tree';
import type { PointSource } from '../../problems/point/read';
import type { Source } from '../source';

/** Keeps the entry that is selected in a view marked in the text, and finds the one at the cursor. */
export class Highlight {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px solid',
    outlineColor: new vscode.ThemeColor('focusBorder'),
  });

  mark(
    source: Source,
    where: PointSource | undefined,
    entry: Entry | undefined,
    reveal: boolean,
  ): void {
    const editors = vscode.window.visibleTextEditors.filter(
      ({ document }) => document === source.document,
    );
    if (editors.length === 0 || !source.current) return;
    const ranges: vscode.Range[] = [];
    if (where && entry) {
      const node = 'flat' in where ? where.flat : where[entry.vector];
      const index = entry.index + ('flat' in where && entry.vector === 'w' ? where.p : 0);
      if (index < node.count) ranges.push(source.range(entrySpan(source.text, node, index)));
    }
    for (const editor of editors) {
      editor.setDecorations(this.decoration, ranges);
      if (reveal && ranges.length > 0)
        editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  dispose(): void {
    this.decoration.dispose();
  }
}

export function entryAtOffset(text: string, where: PointSource, offset: number): Entry | undefined {
  if ('flat' in where) {
    const index = entryAt(text, where.flat, offset);
    if (index === undefined) return undefined;
    return index < where.p ? { vector: 'z', index } : { vector: 'w', index: index - where.p };
  }
  for (const vector of ['z', 'w'] as const) {
    const index = entryAt(text, where[vector], offset);
    if (index !== undefined) return { vector, index };
  }
  return undefined;
}
