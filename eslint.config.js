import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importRules } from './scripts/import-rules.js';

const OUTSIDE_V8 = "Electron forbids buffers outside V8's memory: copy with memcpy instead.";

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results', '.cache', '.venv*', 'test/**/snapshots']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { winnow: { rules: { imports: importRules } } },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'koffi', property: 'view', message: OUTSIDE_V8 },
      ],
      'no-restricted-imports': [
        'error',
        { name: 'koffi', importNames: ['view'], message: OUTSIDE_V8 },
      ],
    },
  },
  { files: ['src-main/**', 'src-renderer/**'], rules: { 'winnow/imports': 'error' } },
  {
    files: ['{src-main,src-renderer}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser },
    // Most maps and sets here are scratch values, or are replaced whole.
    rules: { 'svelte/prefer-svelte-reactivity': 'off' },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // svelte-check knows the types, and so the names.
    rules: { 'no-undef': 'off' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
