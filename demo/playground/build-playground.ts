import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Engine } from 'easytag/engine';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { buildSite } from '../site/build-site.js';
import { buildManual } from './build-manual.js';
import { makeCatalogue } from './catalogue.js';
import { ENGINES, type BrowserEngine } from './engines.js';
import { MODULES } from './workers/modules.js';

const here = fileURLToPath(new URL('.', import.meta.url));

const withoutNode: Plugin = {
  name: 'without-node',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^(node:|path$)/ }, () => ({ path: join(here, 'workers/node-stand-in.cjs') })),
};

/** Writes the playground into `out`, as files that any static server can serve from any path. */
export async function buildPlayground(out: string): Promise<void> {
  const bundle = (file: string, options: BuildOptions) =>
    build({
      absWorkingDir: here,
      outfile: join(out, file),
      bundle: true,
      minify: true,
      target: 'es2022',
      ...options,
    });

  const exported = Object.entries(MODULES).map(([name, module]) => [name, Object.keys(module)]);

  await Promise.all([
    buildSite(join(out, 'site')),
    buildManual(join(out, 'manual')),
    bundle('compile.js', {
      entryPoints: ['workers/compile.ts'],
      define: { EXPORTED: JSON.stringify(Object.fromEntries(exported)) },
    }),
    ...ENGINES.map((engine) => bundle(`engines/${engine.id}.js`, engineBundle(engine))),
    makeCatalogue().then((catalogue) =>
      bundle('main.js', { entryPoints: ['page/main.ts'], define: { CATALOGUE: JSON.stringify(catalogue) } }),
    ),
  ]);

  for (const file of ['index.html', 'playground.css']) await copyFile(join(here, file), join(out, file));
  const sandbox = new Engine().fromString(await readFile(join(here, 'sandbox.html'), 'utf8'));
  await writeFile(join(out, 'sandbox.html'), sandbox.render({ evaluates: false }));
  await writeFile(join(out, 'sandbox-eval.html'), sandbox.render({ evaluates: true }));
}

/** One engine with its adapter, so that the page loads only those that are picked. */
function engineBundle({ id, folder = `hosts/${id}`, needs }: BrowserEngine): BuildOptions {
  // A CommonJS package's exports are laid over its namespace.
  const modules = needs.map((_, index) => `{ ...module${index}, ...Reflect.get(module${index}, 'default') }`);
  const contents = `
    import { ${id}Host as makeHost } from '../../lib/${folder}/driver.js';
    import { renderOn } from './workers/render.js';
    ${needs.map((name, index) => `import * as module${index} from '${name}';`).join('')}
    renderOn('${id}', makeHost(${modules.join()}));`;
  return { stdin: { contents, resolveDir: here }, plugins: [withoutNode] };
}
