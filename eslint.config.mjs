import js from '@eslint/js';
import imports, { createNodeResolver } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each layer with the packages that it may use. It may import only the layers listed before it. */
const LAYERS = {
  'src/numeric': [],
  'src/isotonic': [],
  'src/cone': [],
  'src/solve': [],
  'src/portfolio': ['highs'],
  'src/read': ['fflate'],
  'src/problems': [],
  'src/worker': ['birpc'],
  'src/cli': ['node:'],
  'src/editor': ['vscode', 'node:worker_threads', 'node:fs', 'birpc', 'valibot'],
  webview: ['preact', '@vscode/webview-ui-toolkit'],
};
const folders = Object.keys(LAYERS);

/** Imports that the order of the layers would allow, but that would mix their jobs. */
const APART = [
  { target: 'src/read', from: ['src/isotonic', 'src/cone', 'src/solve', 'src/portfolio'] },
  { target: 'src/editor', from: ['src/cli'] },
  { target: 'webview', from: ['src/cli', 'src/editor'] },
];

const zones = [
  ...folders.slice(0, -1).map((target, i) => ({ target, from: folders.slice(i + 1) })),
  ...APART,
];

const packageRules = Object.entries(LAYERS).map(([folder, packages]) => {
  const regex = `^(?!${['\\.', ...packages].join('|')})`;
  const message = `${folder} may use only these packages: ${packages.join(', ') || 'none'}.`;
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
});

export default ts.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': imports },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': [
        'error',
        { property: 'innerHTML', message: 'Text from a file must stay text: build nodes.' },
        { property: 'fsPath', message: 'Virtual workspaces have no paths: use workspace.fs.' },
      ],
    },
  },
  ...packageRules,
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**', 'scripts/**', '*.mjs'],
    languageOptions: { globals: { ...globals.node, ...globals.mocha, ...globals.browser } },
  },
);
