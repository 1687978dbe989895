import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Folder } from '../component-files/folder.js';
import { checkComponentsOptions, type ComponentsOptions } from '../component-files/options.js';
import {
  assetNameOf,
  cleanText,
  componentNameOf,
  isIgnored,
  withPartials,
  type Sources,
} from '../component-files/sources.js';
import { TagDefinitionError, TemplateError, type Library } from '../index.js';
import { fileLoader, type Directory } from './file-loader.js';

export interface LoadComponentsOptions extends ComponentsOptions {
  /** An edit shows at the next render. For development: each render reads the files. */
  reload?: boolean;
}

/**
 * Makes a component of each `name.html` or `name/name.html` in a directory, with the `name.css` and `name.js` beside
 * it as its assets. The templates are in the built-in syntax, and the library installs on any host.
 *
 * @example
 * ```ts
 * // components/card.html: {% args title %}<article><h2>{{ title }}</h2>{{ body }}</article>
 * install(environment, [loadComponents(new URL('components', import.meta.url))]);
 * ```
 */
export function loadComponents(directory: Directory, options: LoadComponentsOptions = {}): Library {
  checkComponentsOptions(options, 'loadComponents', 'reload');
  const { reload: reloads, ...others } = options;
  const path = pathOf(directory);
  return new Folder(
    { path, reloads, read: () => readSources(path), pathOf: (name) => join(path, name) },
    others,
  ).library;
}

/** The files from which `componentsFrom` makes the same library. */
export function readComponentSources(directory: Directory): Record<string, string> {
  return Object.fromEntries(readSources(pathOf(directory)));
}

function pathOf(directory: Directory): string {
  return fileLoader(directory).placesFor!('')[0]!;
}

/** Reads the templates, the components' assets, and any other text that a template may include. */
function readSources(root: string): Sources {
  const loader = fileLoader(root);
  const read = (name: string) => {
    const text = loader.load(name)?.source;
    return text && cleanText(text);
  };
  const names = listFiles(root, '').sort();
  const templates = new Map<string, string>();
  const assets = new Map<string, string>();
  for (const name of names.filter((name) => name.endsWith('.html'))) {
    const isComponent = componentNameOf(name) !== undefined;
    const text = read(name);
    if (text !== undefined) templates.set(name, text);
    else if (isComponent) {
      throw new TagDefinitionError(`${name} in ${root} is not a file, so it can't be a component.`);
    }
    for (const assetName of isComponent ? [assetNameOf(name, 'css'), assetNameOf(name, 'js')] : []) {
      const asset = read(assetName);
      if (asset !== undefined) assets.set(assetName, asset);
    }
  }
  const readIfText = (name: string) => {
    try {
      return read(name);
    } catch (error) {
      // An `include` of a variable may mean any file, but not an image.
      if (error instanceof TemplateError && error.code === 'bad-encoding') return undefined;
      throw error;
    }
  };
  return new Map([...withPartials(templates, names, readIfText), ...assets]);
}

function listFiles(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = folder + entry.name + (entry.isDirectory() ? '/' : '');
    return isIgnored(name) ? [] : entry.isDirectory() ? listFiles(root, name) : name;
  });
}
