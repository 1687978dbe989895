// The gallery as files, whose addresses are all relative, so that they work from any folder.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Problem } from '../../problem.js';
import { attempt } from '../../project/usage-error.js';
import type { Choice, Gallery, Shown } from '../gallery.js';
import { FOLDERS, routesOf } from './addresses.js';
import { filesIn, ownFiles } from './files.js';
import { Pages } from './pages.js';

/** A path from the root, in an attribute, in a list such as `srcset`, or in `url()`. */
const ROOTED = /(?<=["'(=,]\s*)\/(?!\/)[^\s"'(),<>?#]+/g;

export interface StaticSite {
  readonly files: Map<string, string | Uint8Array>;
  readonly problems: Problem[];
}

export async function buildSite(
  gallery: Gallery,
  folders: { readonly static?: string; readonly out: string },
  onPage: (total: number) => void,
): Promise<StaticSite> {
  const { catalogue } = gallery;
  const problems = [catalogue, ...catalogue.components].flatMap((each) => each.problems);
  const statics =
    folders.static === undefined ? new Map<string, string>() : filesIn(folders.static, resolve(folders.out));
  const read = (file: string) => attempt(`read ${file}`, () => readFileSync(file));
  /** Has the paths of static files and of assets start from `root`. */
  const relocate = (text: string, root: string) =>
    text.replace(ROOTED, (path) => {
      const name = path.slice(path.lastIndexOf('/') + 1);
      if (Object.hasOwn(catalogue.assets, name)) return root + name;
      return statics.has(decodePath(path.slice(1))) ? root + path.slice(1) : path;
    });

  const files: StaticSite['files'] = new Map();
  for (const [path, file] of ownFiles()) files.set(path, read(file));
  for (const [name, file] of statics) {
    const root = '../'.repeat(name.split('/').length - 1) || './';
    // Latin-1 gives each byte back as it was.
    const bytes = name.endsWith('.css')
      ? Buffer.from(relocate(read(file).toString('latin1'), root), 'latin1')
      : read(file);
    files.set(`${FOLDERS.frames}/${name}`, bytes);
  }
  for (const [name, text] of Object.entries(catalogue.assets)) {
    files.set(`${FOLDERS.frames}/${name}`, relocate(text, './'));
  }

  // Three pages show each example, and must show the same.
  const known = new Map<string, Shown>();
  const show = async (choice: Choice) => {
    const key = `${choice.name}.${choice.slug}`;
    if (!known.has(key)) known.set(key, await gallery.show(choice));
    return known.get(key)!;
  };
  const pages = new Pages({ catalogue, show });
  const routes = routesOf(catalogue);
  for (const [path, route] of routes) {
    const page = await pages.render(route);
    files.set(path, route.kind === 'frame' ? relocate(page, './') : page);
    onPage(routes.size);
  }
  return { files, problems: [...problems, ...[...known.values()].flatMap(({ problem }) => problem ?? [])] };
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
