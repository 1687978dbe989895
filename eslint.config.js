import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const CORE = ['errors', 'markup', 'tag', 'compile', 'run', 'host', 'forms'];
const HOSTS = ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge', 'markdown-it'];

const forbidImports = (files, ...rules) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: rules.map(([regex, message]) => ({ regex, message })) }],
  },
});
const noNode = ['^node:', 'This code runs in browsers too.'];
const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
const contractOnly = [
  folders(CORE.filter((name) => name !== 'host')),
  'A host reaches the core through index.js, adapter.js and host/.',
];

export default defineConfig(
  globalIgnores(['build', 'dist', 'demo/out', 'spec/tmp']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      curly: ['error', 'multi-line'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    // A handler's parameters are its declaration, whether it uses them or not.
    files: ['spec/**', 'demo/**', 'bench/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] },
  },
  { files: ['spec/**'], languageOptions: { globals: globals.mocha } },
  { files: ['lib/**'], rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  forbidImports([`lib/{${CORE}}/**`], noNode, [
    folders(['component', 'engine', 'django', 'hosts', 'tools', 'cli', 'lsp', 'node', 'testing']),
    'The core knows no host, and nothing that is built on it.',
  ]),
  forbidImports(['lib/errors/**'], noNode, ['^\\.\\./', 'Errors import nothing else.']),
  forbidImports(['lib/markup/**'], noNode, ['^\\.\\./(?!errors/)', 'Markup imports only errors.']),
  forbidImports(['lib/tools/**'], [folders(['cli', 'lsp']), 'The tools know neither of their users.']),
  forbidImports(['lib/tools/editing/**'], noNode, [folders(['cli', 'lsp']), 'The playground bundles these.']),
  forbidImports(['lib/component/**'], noNode, [
    folders(['engine', 'hosts', 'node']),
    'Components know no host.',
  ]),
  forbidImports(['lib/{engine,django}/**'], noNode, [
    folders(['hosts', 'node']),
    'A host knows no other host.',
  ]),
  forbidImports([`lib/hosts/{${HOSTS}}/**`], noNode, contractOnly, [
    folders(['engine', 'node', ...HOSTS]),
    'A host knows no other host.',
  ]),
  // Markdown has no expressions of its own, so it borrows the built-in engine's through one file.
  forbidImports(['lib/hosts/markdown-it/**'], noNode, contractOnly, [
    folders(['node', 'engine(?!/guest\\.js)', ...HOSTS]),
    'A host knows no other host.',
  ]),
);
