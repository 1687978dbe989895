// tsc has written JavaScript and declarations to build/. One run bundles all entries, so they share chunks.
import { cpSync, rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { dts } from 'rollup-plugin-dts';

const ADAPTERS = ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge', 'markdown-it', 'eleventy'];
const ENTRIES = {
  index: 'index',
  adapter: 'adapter',
  component: 'component/index',
  engine: 'engine/index',
  django: 'django/index',
  node: 'node/index',
  testing: 'testing/index',
  ...Object.fromEntries(ADAPTERS.map((name) => [name, `hosts/${name}/index`])),
};

const inputs = (entries, extension) =>
  Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `build/${path}${extension}`]));
const external = (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('build/');
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `chunks/[name]-[hash]${extension}`,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: 'es2015',
});

function onwarn(warning, warn) {
  if (['CIRCULAR_DEPENDENCY', 'UNRESOLVED_IMPORT'].includes(warning.code)) throw new Error(warning.message);
  warn(warning);
}

/** Two sets of types would make two `Markup` classes, so each `.d.ts` only re-exports its `.d.cts`. */
const reexportTypes = {
  name: 'reexport-types',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      const { isEntry, name } = chunk;
      if (!isEntry) continue;
      // The CommonJS build of a lone default export is `module.exports =`.
      chunk.code = chunk.code.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;');
      const source =
        name === 'eleventy'
          ? `import plugin from './${name}.cjs';\nexport default plugin;\n`
          : `export * from './${name}.cjs';\n`;
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source });
    }
  },
};

// Nothing here is unused, and tree shaking drops statements that are there to throw or to free memory.
const SCRIPTS = { onwarn, treeshake: false };

/** A user's bundler drops whole files best, so `html` and the decorators each get a file without the rest. */
const CHUNKS = {
  onlyExplicitManualChunks: true,
  manualChunks(id) {
    if (/build[\\/](errors|markup)[\\/]/.test(id)) return 'markup';
    return /build[\\/]tag[\\/]record\.js$/.test(id) ? 'record' : undefined;
  },
};

/** The gallery's components, style sheet and scripts ship as they are written. */
const copyGallery = {
  name: 'copy-gallery',
  writeBundle: () => cpSync('lib/tools/gallery/ui', 'dist/chunks/ui', { recursive: true }),
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: inputs({ ...ENTRIES, cli: 'cli/main' }, '.js'),
    output: { ...output('es', '.js'), ...CHUNKS },
    external,
    plugins: [copyGallery],
    ...SCRIPTS,
  },
  { input: inputs(ENTRIES, '.js'), output: output('cjs', '.cjs'), external, ...SCRIPTS },
  {
    input: inputs(ENTRIES, '.d.ts'),
    output: output('es', '.d.cts'),
    external,
    plugins: [dts(), reexportTypes],
  },
];
