// Where each page of the gallery is, from its root. Each is a file, so that any web server can serve it.
import type { Catalogue, Entry } from '../gallery.js';

export const FOLDERS = { pages: 'components', frames: 'frames', own: 'gallery' } as const;
export const OVERVIEW = 'index.html';

/** No tag's name and no slug has a dot. */
export function pagePath(name: string, slug = ''): string {
  return `${FOLDERS.pages}/${name}${slug && `.${slug}`}.html`;
}

/** The static files stand beside the frames, so that a relative address finds them. */
export function framePath(name: string, slug: string): string {
  return `${FOLDERS.frames}/${name}.${slug}.html`;
}

export type Route =
  | { readonly kind: 'overview' }
  | { readonly kind: 'component'; readonly entry: Entry }
  | {
      readonly kind: 'example' | 'frame';
      readonly entry: Entry;
      readonly example: Entry['examples'][number];
    };

/** Every page, by its path. */
export function routesOf({ components }: Catalogue): Map<string, Route> {
  const routes = new Map<string, Route>([[OVERVIEW, { kind: 'overview' }]]);
  for (const entry of components) {
    routes.set(pagePath(entry.name), { kind: 'component', entry });
    for (const example of entry.examples) {
      routes.set(pagePath(entry.name, example.slug), { kind: 'example', entry, example });
      routes.set(framePath(entry.name, example.slug), { kind: 'frame', entry, example });
    }
  }
  return routes;
}
