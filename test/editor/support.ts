import * as vscode from 'vscode';

/** The web host has no node:assert. */
export function same(actual, expected) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`Expected ${b}, but got ${a}`);
}

export function matches(text, pattern) {
  if (!pattern.test(text)) throw new Error(`Expected ${pattern} in ${JSON.stringify(text)}`);
}

export async function eventually(check) {
  for (const deadline = Date.now() + 90_000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const run = vscode.commands.executeCommand;

export const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

/** Discards all changes. */
export async function closeAll() {
  while (tabs().length > 0) {
    await run('workbench.action.joinAllGroups');
    await run('workbench.action.focusFirstEditorGroup');
    await run('workbench.action.revertAndCloseActiveEditor');
  }
}

/** Files under the scheme `memory`, as in a virtual workspace. */
export function memoryFiles() {
  const files = new Map();
  const bytesOf = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  const refuse = (uri) => Promise.reject(vscode.FileSystemError.NoPermissions(uri));
  vscode.workspace.registerFileSystemProvider('memory', {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: (uri) =>
      uri.path === '/'
        ? { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 }
        : {
            type: vscode.FileType.File,
            ctime: 0,
            mtime: 1,
            size: bytesOf(uri).length,
            permissions: uri.path.includes('locked') ? vscode.FilePermission.Readonly : undefined,
          },
    readDirectory: () => [],
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
    readFile: bytesOf,
    writeFile: (uri, bytes) => void files.set(uri.path, bytes),
  });
  return (name, content) => {
    const path = `/${files.size}-${name}`;
    files.set(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
    return vscode.Uri.from({ scheme: 'memory', path });
  };
}

/** Selects pieces of an editor's text. With `cursor`, only their starts. */
export function select(editor, pieces, cursor = false) {
  const { document } = editor;
  editor.selections = pieces.map((piece) => {
    const start = document.getText().indexOf(piece);
    const ends = [start, start + (cursor ? 0 : piece.length)];
    return new vscode.Selection(...ends.map((offset) => document.positionAt(offset)));
  });
}

export async function hoverText({ document }, piece) {
  const position = document.positionAt(document.getText().indexOf(piece));
  const hovers = await run('vscode.executeHoverProvider', document.uri, position);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

/** Runs a command that opens its result as a document, and parses that. */
export async function resultOf(command, argument) {
  await run(command, argument);
  return eventually(() => {
    const { document } = vscode.window.activeTextEditor;
    same(document.isUntitled, true);
    return JSON.parse(document.getText());
  });
}

/** Tells the launcher something: in one word, without the % that a console would interpret. */
export function say(message) {
  const word = encodeURIComponent(JSON.stringify(message).replaceAll('~', '\\u007e'));
  console.log(`MESOC-TEST ${word.replaceAll('%', '~')}`);
}
