import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/ that each folder may import, beside the shared ones. Imports run one way. */
const MAY_IMPORT = {
  resources: [],
  text: [],
  secrets: [],
  inspect: ['trace/stack-text'],
  trace: [],
  syntax: [],
  files: ['trace', 'syntax'],
  excerpt: ['trace', 'syntax', 'files'],
  capture: ['trace', 'syntax', 'files'],
  rules: ['trace', 'files/manifest'],
  explain: ['trace', 'syntax', 'files', 'excerpt', 'rules'],
  document: ['trace', 'files', 'excerpt', 'rules', 'explain'],
  style: ['document/element', 'excerpt/quoted-line'],
  render: ['document/element', 'style'],
  settings: ['files/manifest', 'rules', 'explain', 'document', 'style', 'render'],
  pipeline: ['trace', 'files', 'excerpt', 'rules', 'explain', 'document', 'render', 'settings'],
  hosts: ['entries/core', 'files/as-run', 'trace', 'capture', 'document', 'render', 'settings', 'pipeline'],
  cli: ['trace', 'files/manifest', 'document', 'style', 'render', 'settings', 'pipeline', 'hosts'],
  api: ['trace', 'rules', 'document', 'style', 'settings', 'pipeline', 'hosts'],
};
const SHARED = ['resources', 'text', 'secrets', 'inspect'];
const PARTS = [...Object.keys(MAY_IMPORT), 'entries'];
/** Only these may read the process; the other stages take what they need as arguments. */
const EDGE = ['resources', 'capture', 'settings', 'pipeline', 'hosts', 'cli', 'api'];

const stage = ([folder, allowed]) => ({
  files: [`src/${folder}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?:\\.\\./)+(?!(?:${[folder, ...allowed, ...SHARED].join('|')})(?:/|$))(?:${PARTS.join('|')})(?:/|$)`,
            message: `${folder}/ may import only: ${[...allowed, ...SHARED].join(', ')}.`,
          },
        ],
      },
    ],
    'no-restricted-globals': EDGE.includes(folder) ? 'off' : ['error', 'process', 'console'],
  },
});

export default defineConfig(
  { ignores: ['dist/', 'coverage/', 'src/style/generated.js', 'tests/fixtures/vitest/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      'no-control-regex': 'off',
      'no-unexpected-multiline': 'off',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: ['error', 'smart'],
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { sourceType: 'commonjs' } },
  // These programs are wrong on purpose.
  {
    files: ['tests/fixtures/crashes/**'],
    rules: { 'no-unused-vars': 'off', 'no-useless-assignment': 'off', 'no-useless-catch': 'off' },
  },
  { files: ['tests/fixtures/crashes/import-in-cjs.cjs'], languageOptions: { sourceType: 'module' } },
  { files: ['tests/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,mts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'max-lines': ['error', 300],
    },
  },
  Object.entries(MAY_IMPORT).map(stage),
  // These load on first need.
  {
    files: [
      'src/resources/{dependencies,command-dependencies}.ts',
      'src/entries/{start,debug,core}.ts',
      'src/hosts/runners/*.ts',
      'src/hosts/{hooks,captures,debugging,console-arguments,node-quotation,run-preload}.ts',
    ],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  // The preload's cost is the files that it loads, so it imports types alone, but for a few tiny modules.
  {
    files: ['src/entries/start.ts', 'src/hosts/hooks.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex:
                '^(?!(?:\\.\\./hosts/hooks|\\./spare-handles|\\.\\./resources/hook-frames|\\.\\./trace/captured)$)',
              allowTypeImports: true,
            },
          ],
        },
      ],
    },
  },
);
