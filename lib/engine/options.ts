import { didYouMean } from '../errors/nearest.js';
import { INSTALL_OPTIONS } from '../run/host.js';
import { checkRequestOptions } from '../run/request.js';
import type { Installable, InstallOptions } from '../index.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import type { Loader } from './loader.js';

export interface EngineOptions extends Omit<InstallOptions, 'autoescape'> {
  /** `'text'` is for output that is not HTML: every value is escaped as text, whatever its place. */
  autoescape?: boolean | 'text';
  /** Sources by name. They come before the loader's. */
  templates?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  loader?: Loader | ((name: string) => string | undefined);
  /** What `{% load name %}` brings in. */
  libraries?: Readonly<Record<string, Installable | readonly Installable[]>>;
  /** Tags and libraries that need no `load`. */
  builtins?: readonly Installable[];
  limits?: Partial<Limits>;
  /** The IANA zone in which dates are written. By default the system's. */
  timeZone?: string;
  /** Printing a missing variable is an error. */
  strictVariables?: boolean;
  /** In an async render, the loads of components wait together. The template then runs once for each pass. */
  parallel?: boolean;
}

const OPTIONS: (keyof EngineOptions)[] = [
  'templates',
  'loader',
  'libraries',
  'builtins',
  ...INSTALL_OPTIONS,
  'limits',
  'timeZone',
  'strictVariables',
  'parallel',
];

export function checkOptions(options: EngineOptions): void {
  checkNames(options, OPTIONS, 'option');
  checkRequestOptions({
    ...options,
    autoescape: options.autoescape === 'text' || (options.autoescape ?? true),
  });
  for (const [name, other] of [
    ['templates', 'loader'],
    ['libraries', 'builtins'],
  ] as const) {
    if (typeof (options[name] ?? {}) === 'object' && !Array.isArray(options[name])) continue;
    throw new TypeError(
      `The option '${name}' must be an object with names as keys. Did you mean '${other}'?`,
    );
  }
}

/** An unknown zone fails here, and not at the first date. A bundler would drop a check whose result is unused. */
export function readTimeZone(timeZone: string | undefined): string | undefined {
  if (timeZone === undefined) return undefined;
  return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
}

export function readLoader(loader: EngineOptions['loader']): Loader | undefined {
  if (loader === undefined || typeof (loader as Partial<Loader>)?.load === 'function') {
    return loader as Loader;
  }
  if (typeof loader !== 'function') {
    throw new TypeError("The option 'loader' must be a function, or an object with a method load(name).");
  }
  return {
    load(name) {
      const source = loader(name) ?? undefined;
      return source === undefined ? undefined : { source };
    },
  };
}

export function readLimits(given: Partial<Limits>): Limits {
  checkNames(given, Object.keys(DEFAULT_LIMITS), 'limit');
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`The limit '${name}' must be a number, 0 or more.`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

function checkNames(given: object, known: readonly string[], kind: string): void {
  const name = Object.keys(given).find((key) => !known.includes(key));
  if (name === undefined) return;
  const hint = didYouMean(name, known) || ` It has: ${known.join(', ')}.`;
  throw new TypeError(`Engine has no ${kind} '${name}'.${hint}`);
}
