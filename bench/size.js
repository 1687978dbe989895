import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const ADAPTERS = ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'];
const BUNDLES = [
  { name: 'easytag alone, with no host', imports: '' },
  ...ADAPTERS.map((name) => ({
    name: `core and ${name}`,
    imports: `export * from 'easytag/${name}'`,
    goal: 15,
  })),
  { name: 'core and built-in engine', imports: "export * from 'easytag/engine'", goal: 35 },
];

async function kilobytes(imports) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from 'easytag'; ${imports}`, resolveDir: import.meta.dirname },
    // With the project's own settings, `easytag` would be the source and not the package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return Number((gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(1));
}

const rows = [];
for (const { name, imports, goal } of BUNDLES) {
  const size = await kilobytes(imports);
  if (size > goal) process.exitCode = 1;
  rows.push({
    bundle: name,
    'kB minified and gzipped': size,
    goal: goal ?? '',
    verdict: size > goal ? 'MISSED' : '',
  });
}
console.table(rows);
