// Activation only registers things. Commands and views are evaluated when first used.
import * as vscode from 'vscode';
import { ACTION_KIND, provideCodeActions, watchForVectors } from './providers/code-actions';
import type { commands } from './commands';
import { watchProblemFiles } from './providers/diagnostics';
import {
  EDITOR_VIEW,
  host,
  JSON_LANGUAGES,
  OPTIONAL_VIEW,
  PANEL_VIEW,
  type Platform,
} from './host';
import { provideHover } from './providers/hover';
import { report } from './messages';

type CommandName = keyof typeof commands;

function checkSize({ input }: vscode.Tab): void {
  if (
    input instanceof vscode.TabInputCustom &&
    [EDITOR_VIEW, OPTIONAL_VIEW].includes(input.viewType)
  )
    import('./inspector/tabs').then((tabs) => tabs.rescueIfTooLarge(input)).catch(report);
}

export function start(context: vscode.ExtensionContext, platform: Platform): void {
  Object.assign(host, platform, { context });
  const manifest = context.extension.packageJSON as {
    contributes: { commands: { command: string }[] };
  };

  context.subscriptions.push(
    ...manifest.contributes.commands.map(({ command }) =>
      vscode.commands.registerCommand(command, async (argument: unknown) => {
        const name = command.slice('mesoc.'.length) as CommandName;
        await (await import('./commands')).commands[name](argument).catch(report);
      }),
    ),
    ...[EDITOR_VIEW, OPTIONAL_VIEW].map((view) =>
      vscode.window.registerCustomEditorProvider(view, {
        resolveCustomTextEditor: async (document, panel) => {
          (await import('./inspector/views')).resolveEditor(document, panel);
          (await import('./inspector/tabs')).compareAsText().catch(report);
        },
      }),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW, {
      deserializeWebviewPanel: async (panel, state) =>
        (await import('./inspector/views')).restorePanel(panel, state),
    }),
    vscode.languages.registerHoverProvider('*', { provideHover }),
    vscode.languages.registerCodeActionsProvider(
      JSON_LANGUAGES,
      { provideCodeActions },
      { providedCodeActionKinds: [ACTION_KIND] },
    ),
    watchForVectors(),
    watchProblemFiles(),
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach(checkSize)),
  );
  for (const { activeTab } of vscode.window.tabGroups.all) if (activeTab) checkSize(activeTab);
}
