import { readdirSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of lib/. Each imports only those before it, types included. */
const LAYERS = [
  ...['errors', 'markup', 'tag', 'compile', 'run', 'library', 'page', 'contract', 'component'],
  ...['engine', 'django', 'component-files', 'hosts', 'node', 'tools', 'testing', 'lsp', 'cli'],
];
const HOSTS = readdirSync(new URL('lib/hosts', import.meta.url));
/** What a host may import besides the two entry files and contract/. Markdown has no expressions of its own. */
const BORROWED = {
  'markdown-it': ['engine/lent.js'],
  eleventy: ['hosts/nunjucks/', 'hosts/liquid/', 'hosts/markdown-it/'],
};

const before = (layer, other) => LAYERS.indexOf(layer) < LAYERS.indexOf(other);

/** Refuses an import that leaves `folder` for anything but `allowed`. How far it climbs depends on the file. */
function importsOnly(folder, allowed, message) {
  const lib = fileURLToPath(new URL('lib', import.meta.url));
  const create = (context) => ({
    'Literal.source, TSImportType > TSLiteralType > Literal'(node) {
      if (!node.value.startsWith('.')) return;
      const target = relative(lib, resolve(dirname(context.filename), node.value)).replaceAll(sep, '/');
      const isAllowed = [`${folder}/`, ...allowed].some((start) => target.startsWith(start));
      if (!isAllowed) context.report({ node, message });
    },
  });
  return {
    files: [`lib/${folder}/**`],
    // An entry file only re-exports.
    ignores: ['lib/engine/index.ts'],
    plugins: { [folder.replace('/', '-')]: { rules: { imports: { create } } } },
    rules: { [`${folder.replace('/', '-')}/imports`]: 'error' },
  };
}

const ENTRIES = ['index.js', 'adapter.js'];
const layerRules = LAYERS.filter((layer) => layer !== 'hosts').map((layer) => {
  const lower = LAYERS.filter((other) => before(other, layer)).map((other) => `${other}/`);
  const allowed = before('contract', layer) ? [...lower, ...ENTRIES] : lower;
  return importsOnly(layer, allowed, `${layer}/ imports only the folders before it in LAYERS.`);
});
const hostRules = HOSTS.map((host) => {
  const message =
    'A host reaches the core through index.js, adapter.js and contract/, and knows no other host.';
  return importsOnly(`hosts/${host}`, [...ENTRIES, 'contract/', ...(BORROWED[host] ?? [])], message);
});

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
  layerRules,
  hostRules,
  {
    files: [`lib/{${LAYERS.filter((layer) => before(layer, 'node'))}}/**`, 'lib/tools/editing/**'],
    ignores: ['lib/hosts/eleventy/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:', message: 'This runs in browsers too.' }] },
      ],
    },
  },
);
