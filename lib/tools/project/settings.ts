import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { didYouMean } from '../../errors/nearest.js';
import { TemplateSource } from '../../errors/source.js';
import { findJsonFault } from '../json-fault.js';
import { attempt, UsageError } from './usage-error.js';

/** What describes a project, from flags or from `package.json`. Paths start at the working directory. */
export interface Settings {
  readonly tags?: string[];
  readonly engine?: string;
  readonly config?: string;
  readonly templates?: string[];
  readonly ext?: string[];
  readonly strict?: boolean;
}

const KINDS = {
  tags: 'list',
  engine: 'string',
  config: 'string',
  templates: 'list',
  ext: 'list',
  strict: 'boolean',
} as const;

const WANTED = { list: 'a string or an array of strings', string: 'a string', boolean: 'true or false' };

/** The folder of the nearest `package.json`, or else the working directory. */
export function projectRoot(): string {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return relative('.', folder) || '.';
    if (folder === dirname(folder)) return '.';
  }
}

/** The flags, with the `easytag` key of the nearest `package.json` for those that are not given. */
export function withSettings<Flags extends Settings>(flags: Flags): Flags {
  const { engine, config, ...stored } = readSettings(projectRoot());
  // Each of the two names the engine, so a flag for either replaces both.
  const namesEngine = flags.config !== undefined || (flags.engine !== undefined && flags.engine !== engine);
  return { ...stored, ...(namesEngine ? {} : { engine, config }), ...flags };
}

function readSettings(root: string): Settings {
  const file = join(root, 'package.json');
  const stored = existsSync(file) ? readKey(file) : undefined;
  if (stored === undefined) return {};
  if (typeof stored !== 'object' || stored === null || Array.isArray(stored)) {
    throw new UsageError(`${file}: "easytag" must be an object, such as { "tags": "tags.js" }.`);
  }
  const entries = Object.entries(stored).map(([name, value]) => [name, checked(name, value, file)]);
  const { tags, config, templates, ...others } = Object.fromEntries(entries) as Settings;
  const fromRoot = (path: string) => relative('.', resolve(root, path)) || '.';
  return {
    ...others,
    // What is no file may be the name of a package.
    tags: tags?.map((tag) => (tag.startsWith('.') || existsSync(fromRoot(tag)) ? fromRoot(tag) : tag)),
    config: config && fromRoot(config),
    templates: templates?.map(fromRoot),
  };
}

function readKey(file: string): unknown {
  const text = new TextDecoder().decode(attempt(`read ${file}`, () => readFileSync(file)));
  const fault = findJsonFault(text);
  if (!fault) return (JSON.parse(text) as { easytag?: unknown } | null)?.easytag;
  // A broken file that has no settings is none of the command's business.
  if (!/"easytag"\s*:\s*\{/.test(text)) return undefined;
  const { line, column } = new TemplateSource(text).place(fault.offset, fault.offset);
  throw new UsageError(`${file}:${line}:${column}: Bad JSON. ${fault.reason}`);
}

function checked(name: string, value: unknown, file: string): unknown {
  const names = Object.keys(KINDS);
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) || ` Choose from ${names.join(', ')}.`;
    throw new UsageError(`${file}: "easytag" has no setting '${name}'.${hint}`);
  }
  const kind = KINDS[name as keyof typeof KINDS];
  const list = [value].flat();
  if (kind === 'list' && list.every((item) => typeof item === 'string')) return list;
  if (typeof value === kind) return value;
  throw new UsageError(`${file}: the setting '${name}' of "easytag" must be ${WANTED[kind]}.`);
}
