import { readdirSync } from 'node:fs';
import { readFolder, type LoadComponentsOptions } from '../component-files/folder.js';
import type { Library } from '../index.js';
import { fileLoader } from './file-loader.js';

/**
 * Makes a component of each `name.html` in a directory, with `name.css` and `name.js` as its assets. The templates
 * are in the built-in syntax, and the library installs on any host.
 *
 * @example
 * ```ts
 * // components/card.html: {% args title %}<article><h2>{{ title }}</h2>{{ body }}</article>
 * install(environment, [loadComponents(new URL('components', import.meta.url))]);
 * ```
 */
export function loadComponents(
  directory: string | { readonly href: string },
  options: LoadComponentsOptions = {},
): Library {
  const loader = fileLoader(directory);
  const [root] = loader.placesFor!('') as [string];
  return readFolder(root, readdirSync(root), loader, options);
}
