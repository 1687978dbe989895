// tsc has written JavaScript and declarations to build/. One run bundles all entries, so they share chunks.
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { transformSync } from 'esbuild';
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

const METADATA = 'reflect-metadata/lite';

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
  if (['CIRCULAR_DEPENDENCY', 'CIRCULAR_CHUNK', 'UNRESOLVED_IMPORT'].includes(warning.code)) {
    throw new Error(warning.message);
  }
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

/**
 * Node takes about as long to load a file as to read 20 kB more of one, so a program that renders loads few. A user's
 * bundler drops whole files best, so each has what some program uses without the rest.
 */
const CHUNK_FOLDERS = {
  decorators: /build\/(tag|component)\/(record|[\w-]*decorators?)\.js$|build\/index\.js$|reflect-metadata/,
  markup: /build\/(errors|markup)\//,
  core: /build\/(tag|compile|run|library|page)\//,
  components: /build\/component\//,
  // What Markdown borrows of the engine.
  expressions:
    /build\/engine\/(expressions|filters|values|lent|limits|profile|syntax\/token|render\/(scope|run|waiting|blocks|flow|display))/,
  engine: /build\/(engine\/(?!typing|driver)|component-files\/)/,
};
const CHUNKS = {
  onlyExplicitManualChunks: true,
  manualChunks: (id) =>
    Object.keys(CHUNK_FOLDERS).find((name) => CHUNK_FOLDERS[name].test(id.replaceAll('\\', '/'))),
};

/** To import a CommonJS file takes Node a third of our whole start, and this one is a valid module as it stands. */
const inlineMetadata = {
  name: 'inline-metadata',
  resolveId: (id) => (id === METADATA ? createRequire(import.meta.url).resolve(id) : null),
};

/** Comments are a fifth of what Node would read at each start, and one character beyond ASCII doubles the size of the rest. */
const withoutComments = {
  name: 'without-comments',
  renderChunk: (code) => transformSync(code, { legalComments: 'inline' }).code,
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
    external: (id) => id !== METADATA && external(id),
    plugins: [inlineMetadata, withoutComments, copyGallery],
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
