// What a program adds to a browser's bundle when it imports only what it uses.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const from = (entry, names) => `export { ${names} } from '${entry}';`;
const PLAIN_TAG = from('easytag', 'EasyTag, html');
const DECORATORS = from('easytag', 'Arg, EndTag, Tag');
const ENGINE = from('easytag/engine', 'Engine');
const COMPONENT = from('easytag/component', 'Component, attrs');

async function kilobytes(...imports) {
  const { outputFiles } = await build({
    stdin: { contents: imports.join(''), resolveDir: import.meta.dirname },
    // With the project's own settings, `easytag` would be the source and not the package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

const withHost = async (host) => [
  await kilobytes(PLAIN_TAG, host),
  await kilobytes(PLAIN_TAG, DECORATORS, host),
];
const engine = await withHost(ENGINE);
const components = [
  await kilobytes(PLAIN_TAG, ENGINE, COMPONENT),
  await kilobytes(
    PLAIN_TAG,
    DECORATORS,
    ENGINE,
    COMPONENT,
    from('easytag/component', 'Body, Children, Slot'),
  ),
];

const bundles = [['html alone', [await kilobytes(from('easytag', 'html'))]]];
for (const name of ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge']) {
  bundles.push([`a tag with ${name}`, await withHost(from(`easytag/${name}`, 'install'))]);
}
bundles.push(
  ['a tag with the built-in engine', engine],
  ['a tag with markdown-it', await withHost(from('easytag/markdown-it', 'install'))],
  ['what components add', components.map((size, index) => size - engine[index])],
);

const rows = bundles.map(([bundle, sizes]) => {
  const [plain, decorated] = sizes.map((size) => Number(size.toFixed(1)));
  return { bundle, 'kB gzipped': plain, 'with decorators': decorated ?? '' };
});
console.table(rows);
