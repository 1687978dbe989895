import { existsSync, statSync } from 'node:fs';
import { dirname, parse, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { collect, isInstallable } from '../../library/contents.js';
import { EasyTag, TagDefinitionError, type Installable, type Library, type Services } from '../../index.js';
import { attempt, UsageError } from './usage-error.js';

/** What the modules of `--tags` export. */
export interface LoadedTags {
  readonly entries: Installable[];
  /** By export name, for `{% load %}`. A default export goes by its file's name. */
  readonly libraries: Record<string, Library>;
  readonly services: Services;
}

export async function loadTags(files: readonly string[] = []): Promise<LoadedTags> {
  const loaded: LoadedTags = { entries: [], libraries: {}, services: {} };
  for (const file of files) {
    const exported = exportsOf(await importFile(file, await locateModule(file)), parse(file).name);
    const values = [...new Set(exported.flatMap(([, value]) => value))].filter(
      isInstallable,
    ) as Installable[];
    const entries = values.filter((value) => !servesOthers(value, values));
    if (entries.length === 0) throw new UsageError(`${file} exports no tag class and no library.`);
    try {
      collect(entries);
    } catch (error) {
      throw error instanceof TagDefinitionError ? new UsageError(`${file}: ${error.message}`) : error;
    }
    loaded.entries.push(...entries);
    for (const [name, value] of exported) {
      if (typeof value === 'object' && isInstallable(value)) loaded.libraries[name] = value as Library;
      else if (name === 'services') Object.assign(loaded.services, value);
    }
  }
  return loaded;
}

/** A name that is no file may be that of a package. */
async function locateModule(name: string): Promise<string> {
  const url = existsSync(name) || /^[./]/.test(name) ? undefined : await resolveInProject(name);
  return url?.startsWith('file:') ? fileURLToPath(url) : name;
}

/** The URL of a package as the project would import it. With npx or a global install, none stands beside this one. */
export async function resolveInProject(packageName: string): Promise<string | undefined> {
  const { createJiti } = await import('jiti');
  return createJiti(resolve('package.json'), { fsCache: false }).esmResolve(packageName, { try: true });
}

/** Imports the module at `path`, which the user calls `file`. */
export async function importFile(file: string, path = file): Promise<unknown> {
  attempt(`read ${file}`, () => statSync(path));
  const { importModule } = await import('./import-module.js');
  try {
    return await importModule(resolve(path));
  } catch (error) {
    throw new UsageError(`Can't load ${file}: ${describeFailure(error, dirname(resolve(path)))}`);
  }
}

/** The message, and the file under `folder` that threw. The stack's lines are those of compiled code. */
function describeFailure(error: unknown, folder: string): string {
  if (!(error instanceof Error)) return String(error);
  const message = error.message.replace(/\nRequire stack:\n- (.*)[^]*/, ', imported by $1').trim();
  const frames = error.stack?.match(/^ +at .*/gm) ?? [];
  const frame = frames.find((line) => line.includes(folder) && !line.includes('node_modules'));
  const file = frame?.slice(frame.indexOf(folder)).replace(/(:\d+)+\)?$/, '');
  return file && !message.includes(file) ? `${message} (in ${relative('.', file)})` : message;
}

/** Each export with its name. A default export, as `module.exports` is, may be an object of more. */
export function exportsOf(module: unknown, fileName: string): [name: string, value: unknown][] {
  if (typeof module !== 'object' || module === null) return [[fileName, module]];
  const main = 'default' in module ? module.default : module;
  const named = Object.entries(module).filter(([name]) => name !== 'default' && name !== 'module.exports');
  const isGroup = typeof main === 'object' && main !== null && !Array.isArray(main) && !isInstallable(main);
  return [...(isGroup ? Object.entries(main) : [[fileName, main] as [string, unknown]]), ...named];
}

/** A class that is no tag on its own may be exported for others to extend, or for a library to name. */
function servesOthers(value: Installable, all: readonly Installable[]): boolean {
  if (typeof value !== 'function') return false;
  if (value === (EasyTag as unknown) || 'renderContext' in value.prototype) return true;
  try {
    collect([value]);
    return false;
  } catch (error) {
    const isNameless = (error as Error).message.includes('has no name');
    return all.some((other) => (typeof other === 'function' ? other.prototype instanceof value : isNameless));
  }
}
