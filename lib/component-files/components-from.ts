import type { Library } from '../library/library.js';
import { Folder } from './folder.js';
import { checkComponentsOptions, type ComponentsOptions } from './options.js';
import { readGivenSources, type GivenSources } from './sources.js';

/**
 * Makes the library that `loadComponents` would make of these files. It needs no file system.
 *
 * @example
 * ```ts
 * componentsFrom({ 'card.html': '{% args title %}<h2>{{ title }}</h2>', 'card.css': 'h2 { margin: 0 }' });
 * componentsFrom(import.meta.glob('./components/*', { query: '?raw', eager: true }));
 * ```
 */
export function componentsFrom(sources: GivenSources, options: ComponentsOptions = {}): Library {
  checkComponentsOptions(options, 'componentsFrom');
  const { root, sources: files } = readGivenSources(sources);
  return new Folder({ read: () => files, pathOf: (name) => root + name }, options).library;
}
