// Keeps a project's compiled TypeScript from one run to the next, since hundreds of files take seconds.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Compiled } from '../project/import-module.js';
import { projectRoot } from '../project/settings.js';

const COMPILERS = ['easytag', 'typescript', 'jiti'];

const storeFile = () => join(projectRoot(), 'node_modules/.cache/easytag/modules.json');
const versions = () =>
  COMPILERS.map(
    (name) => (createRequire(import.meta.url)(`${name}/package.json`) as { version: string }).version,
  ).join();

export function readStoredModules(): Compiled {
  try {
    const stored = JSON.parse(readFileSync(storeFile(), 'utf8')) as Record<string, Compiled>;
    return stored[versions()] ?? [];
  } catch {
    // With none, or one that is cut short, the files are compiled.
    return [];
  }
}

/** A project with no node_modules isn't given one. */
export function storeModules(modules: Compiled): void {
  if (modules.length === 0 || !existsSync(join(projectRoot(), 'node_modules'))) return;
  try {
    mkdirSync(dirname(storeFile()), { recursive: true });
    writeFileSync(storeFile(), JSON.stringify({ [versions()]: modules }));
  } catch {
    // The next run is slower for it, and no less right.
  }
}
