import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each layer may import: other layers of src/, then packages. Data flows down this list. */
const layers = {
  'src/cone': [[], []],
  'src/solve': [['cone'], []],
  'src/portfolio': [['cone', 'solve'], ['highs']],
  'src/formats': [
    ['cone', 'solve', 'portfolio'],
    ['jsonc-parser', 'papaparse'],
  ],
  'src/jobs': [['cone', 'solve', 'portfolio', 'formats'], ['highs']],
  'src/cli': [['cone', 'solve', 'portfolio', 'formats', 'jobs'], ['node:']],
  'src/editor': [
    ['cone', 'solve', 'portfolio', 'formats', 'jobs', 'protocol'],
    ['vscode', 'node:worker_threads'],
  ],
  webview: [
    ['cone', 'solve', 'portfolio', 'formats', 'jobs', 'protocol'],
    ['uplot', '@vscode/webview-ui-toolkit'],
  ],
};
const names = ['cone', 'solve', 'portfolio', 'formats', 'jobs', 'cli', 'editor', 'protocol'];

const importDirection = Object.entries(layers).map(([folder, [allowed, packages]]) => {
  const barred = names.filter((name) => !allowed.includes(name) && folder !== `src/${name}`);
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${barred.join('|')})(/|$)`,
      message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    {
      regex: `^(?!${['\\.', ...packages].join('|')})`,
      message: `${folder} may use only these packages: ${packages.join(', ') || 'none'}.`,
    },
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default ts.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': [
        'error',
        { property: 'innerHTML', message: 'Text from a file must stay text: build nodes.' },
        { property: 'fsPath', message: 'Virtual workspaces have no paths: use workspace.fs.' },
      ],
    },
  },
  ...importDirection,
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**', 'scripts/**', '*.mjs'],
    languageOptions: { globals: { ...globals.node, ...globals.mocha, ...globals.browser } },
  },
);
