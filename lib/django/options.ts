import { didYouMean } from '../adapter.js';
import type { Services } from '../index.js';

/** What a hook knows of the render that calls it. */
export interface HookContext {
  readonly services: Services;
  /** That of the nearest `{% language %}`, or else the render's. */
  readonly language: string;
}

export interface UrlDetails extends HookContext {
  readonly args: readonly unknown[];
  readonly kwargs: Readonly<Record<string, unknown>>;
}

export interface MessageDetails extends HookContext {
  /** What tells messages of one text apart: gettext's `msgctxt`. */
  readonly context?: string;
  /** The message for many. It comes with `count`. */
  readonly plural?: string;
  readonly count?: number;
}

export interface DjangoOptions {
  /** The URL of a named route, or `undefined` if none fits. */
  url?: (name: string, details: UrlDetails) => string | undefined;
  /** The prefix of static files, by default `/static/`, or a function that gives a file's URL. */
  static?: string | ((path: string, details: HookContext) => string);
  /** What `get_media_prefix` gives. By default `/`. */
  media?: string;
  /** A message's translation, or `undefined` if there is none. Both are spelt as in a `.po` file. */
  translate?: (message: string, details: MessageDetails) => string | undefined;
  /** The render's language. By default `en-us`. */
  language?: string | ((details: { readonly services: Services }) => string | undefined);
  /** What `get_available_languages` gives. By default the active language alone. */
  languages?: readonly (readonly [code: string, name: string])[];
  /** The name of the field that `csrf_token` prints. By default `csrfmiddlewaretoken`. */
  csrfField?: string;
}

const KINDS: Record<keyof DjangoOptions, readonly string[]> = {
  url: ['function'],
  static: ['string', 'function'],
  media: ['string'],
  translate: ['function'],
  language: ['string', 'function'],
  languages: ['list of [code, name] pairs'],
  csrfField: ['string'],
};

export function checkOptions(options: DjangoOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name)) {
      const names = Object.keys(KINDS);
      throw new TypeError(
        `djangoTags has no option '${name}'.${didYouMean(name, names) || ` It has: ${names.join(', ')}.`}`,
      );
    }
    const kinds = KINDS[name as keyof DjangoOptions];
    const fits =
      name === 'languages'
        ? Array.isArray(value) && value.every(Array.isArray)
        : kinds.includes(typeof value);
    if (!fits && value !== undefined) {
      throw new TypeError(`The option '${name}' of djangoTags must be a ${kinds.join(' or a ')}.`);
    }
  }
}

/** Checks what a hook has returned, so that a page never shows `[object Promise]`. */
export function hookResult(hook: keyof DjangoOptions, result: unknown): string | undefined {
  if (typeof result === 'string' || result === undefined || result === null) return result ?? undefined;
  // The render fails here, so no one else will hear of a rejection.
  if (result instanceof Promise) result.catch(() => {});
  const hint = result instanceof Promise ? " A hook can't wait: load what it needs before the render." : '';
  throw new TypeError(`The hook '${hook}' must return a string.${hint}`);
}
