// Which files of a folder are what. A name is relative to the folder, with forward slashes.
import { TagDefinitionError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';

/** The text of a folder's files, by name. */
export type Sources = ReadonlyMap<string, string>;

/** What `componentsFrom` takes: each file's text, or a module whose default export is that text. */
export type GivenSources = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

const COMPONENT = /^(?:([^._][^/]*)\/\1|([^._][^/]*))\.html$/;
/** Examples are for the gallery, and a name with a leading dot is what an editor or a file system leaves behind. */
const IGNORED = /\.examples\.(html|json)$|(^|\/)(\.|node_modules\/)/;
const INCLUDE = /\{%\s*(?:include|extends)\s+(?:(["'])([^"']*)\1(?!\s*\|))?/g;

/** The component that a file is: `name.html` or `name/name.html`. Any other template is a partial. */
export function componentNameOf(fileName: string): string | undefined {
  const found = isIgnored(fileName) ? null : COMPONENT.exec(fileName);
  return found?.[1] ?? found?.[2];
}

export function isIgnored(fileName: string): boolean {
  return IGNORED.test(fileName);
}

export function assetNameOf(fileName: string, kind: 'css' | 'js'): string {
  return fileName.slice(0, -'html'.length) + kind;
}

/** The templates in `from`, and those of `others` that they may include or extend, however indirectly. */
export function withPartials(
  from: Sources,
  others: readonly string[],
  read: (name: string) => string | undefined,
): Map<string, string> {
  const all = new Map(from);
  const unread = new Set(others.filter((name) => !from.has(name)));
  // A map's iterator also visits what is added on the way.
  for (const template of all.values()) {
    for (const { 2: literal } of template.matchAll(INCLUDE)) {
      for (const name of unread) {
        if (literal !== undefined && baseName(literal) !== baseName(name)) continue;
        unread.delete(name);
        const text = read(name);
        if (text !== undefined) all.set(name, text);
      }
    }
  }
  return all;
}

/** A file gives the same page and the same assets on any system. */
export function cleanText(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

/** The sources among `given`, and the path before their names. */
export function readGivenSources(given: GivenSources): { root: string; sources: Sources } {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new TagDefinitionError(`componentsFrom takes the files' text by name, not ${showValue(given)}.`);
  }
  const entries = (given instanceof Map ? [...given] : Object.entries(given)).map(
    ([path, value]) => [String(path).replaceAll('\\', '/'), value as unknown] as const,
  );
  const root = rootOf(entries.map(([path]) => path));
  const sources = new Map<string, string>();
  for (const [path, value] of entries) {
    const name = path.slice(root.length);
    if (isIgnored(name)) continue;
    const text: unknown = typeof value === 'object' ? Reflect.get(value ?? {}, 'default') : value;
    if (typeof text !== 'string') {
      throw new TagDefinitionError(
        `componentsFrom needs the text of ${path}, and was given ${showValue(value)}. ` +
          "Give import.meta.glob the options { query: '?raw', eager: true }.",
      );
    }
    sources.set(name, cleanText(text));
  }
  return { root, sources };
}

/** Names that are not relative to the folder have its path in common, as those of `import.meta.glob` do. */
function rootOf(paths: readonly string[]): string {
  const componentsUnder = (root: string) =>
    paths.filter((path) => componentNameOf(path.slice(root.length))).length;
  let root = (paths[0] ?? '').replace(/[^/]*$/, '');
  const parentOf = (folder: string) => folder.replace(/[^/]*\/$/, '');
  while (!paths.every((path) => path.startsWith(root))) root = parentOf(root);
  if (componentsUnder('') > 0 && !root.startsWith('/')) return '';
  // A lone `button/button.html` has its own folder in common with its assets.
  return componentsUnder(parentOf(root)) >= componentsUnder(root) ? parentOf(root) : root;
}

function baseName(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}
