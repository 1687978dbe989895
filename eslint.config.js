import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const CORE = 'tag|compiler|runtime|library|errors';
const HOSTS = 'nunjucks|liquid|handlebars|twig|vento|edge';

const forbidImports = (files, ...rules) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: rules.map(([regex, message]) => ({ regex, message })) }],
  },
});
const noNode = ['^node:', 'This code runs in browsers too.'];
const contractOnly = [
  `^(\\.\\./)+(${CORE})/`,
  'Reach the core through its public entry points: index.js and adapter.js.',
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
  forbidImports([`lib/{${CORE.replaceAll('|', ',')}}/**`], noNode, [
    `^\\.\\./(?!(${CORE})/)`,
    'The core knows no host.',
  ]),
  forbidImports(['lib/engine/**'], noNode, contractOnly, [
    '/(adapters|node)/',
    'A host knows no other host.',
  ]),
  forbidImports([`lib/adapters/{${HOSTS.replaceAll('|', ',')}}/**`], noNode, contractOnly, [
    `^(\\.\\./)+(engine|node|${HOSTS})/`,
    'A host knows no other host.',
  ]),
  forbidImports(['lib/{node,cli,testing}/**', 'lib/adapters/eleventy/**'], contractOnly),
);
