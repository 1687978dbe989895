// The files that the gallery serves as they are: its own, and those of --static.
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { nameWithin } from '../../../node/name-within.js';
import { walk } from '../../project/template-files.js';
import { UI } from '../ui-folder.js';
import { FOLDERS } from './addresses.js';

const TYPES: Record<string, string> = {
  '.avif': 'image/avif',
  '.css': 'text/css; charset=utf-8',
  '.gif': 'image/gif',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.mp4': 'video/mp4',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.vtt': 'text/vtt',
  '.wasm': 'application/wasm',
  '.webm': 'video/webm',
  '.webp': 'image/webp',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

export function typeOfFile(path: string): string {
  return TYPES[extname(path).toLowerCase()] ?? 'application/octet-stream';
}

/** The gallery's own, each by its path in the site. */
export function ownFiles(): Map<string, string> {
  const files = [
    ...filesIn(join(UI, 'public')),
    ['axe.js', createRequire(import.meta.url).resolve('axe-core/axe.min.js')],
  ];
  return new Map(files.map(([name, file]) => [`${FOLDERS.own}/${name}`, file!]));
}

/** The file that `name` means in `folder`. It is none that is hidden, and no link leads out of the folder to it. */
export function fileIn(folder: string, name: string): string | undefined {
  const isOpen = (path: string | undefined) => path?.split(/[\\/]/).every((part) => !part.startsWith('.'));
  try {
    const file = realpathSync(join(folder, name));
    return isOpen(name) && isOpen(nameWithin(realpathSync(folder), file)) && statSync(file).isFile()
      ? file
      : undefined;
  } catch {
    // There is no such file, or no file can have such a name.
    return undefined;
  }
}

/** All those files, by name. `skip` is a folder to pass over, as an absolute path. */
export function filesIn(folder: string, skip?: string): Map<string, string> {
  const paths = walk(folder, { extensions: [''], skip: (path) => path === skip });
  return new Map(
    paths.flatMap((path) => {
      const name = nameWithin(folder, path)!;
      const file = fileIn(folder, name);
      return file ? [[name, file]] : [];
    }),
  );
}
