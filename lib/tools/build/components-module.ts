// A folder of components as one module, which reads no file.
import { dirname, relative, sep } from 'node:path';

/** The text of a module that will stand at `path`. `options` is the path of one that exports those of `componentsFrom`. */
export function componentsModule(
  sources: Record<string, string>,
  path: string,
  options: string | undefined,
): string {
  const isCommonJs = path.endsWith('.cjs');
  const from = options === undefined ? undefined : JSON.stringify(specifierOf(options, path));
  const library = `componentsFrom(sources${from ? ', options' : ''})`;
  const imports = isCommonJs
    ? [
        `const { componentsFrom } = require("easytag/engine");`,
        from && `const given = require(${from});\nconst options = given.default ?? given;`,
      ]
    : [`import { componentsFrom } from "easytag/engine";`, from && `import options from ${from};`];
  return [
    ['// Written by `easytag build`. Edit the components, and run it again.', ...imports]
      .filter(Boolean)
      .join('\n'),
    `const sources = ${JSON.stringify(sources, null, 2)};`,
    `${isCommonJs ? 'module.exports =' : 'export default'} ${library};\n`,
  ].join('\n\n');
}

function specifierOf(file: string, importer: string): string {
  const path = relative(dirname(importer), file)
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.\/)/, './');
  // TypeScript imports a file by the name that it will have once it is compiled.
  return /\.[cm]?ts$/.test(importer) ? path.replace(/(\.[cm]?)ts$/, '$1js') : path;
}
