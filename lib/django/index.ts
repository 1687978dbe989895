import type { Library } from '../index.js';
import { csrfTag } from './csrf.js';
import { i18nLibrary, messageFilter } from './i18n.js';
import { l10nLibrary } from './l10n.js';
import { checkOptions, type DjangoOptions } from './options.js';
import { querystringTag } from './querystring.js';
import { staticLibrary, urlTag } from './urls.js';

export type { DjangoOptions } from './options.js';

/** Two options of `Engine` and of `expressEngine`. */
export interface DjangoTags {
  builtins: Library[];
  libraries: Record<'static' | 'i18n' | 'l10n', Library>;
}

/**
 * The tags of Django's web framework, for the built-in engine.
 *
 * @example
 * ```ts
 * new Engine({ ...djangoTags({ url: (name, { args }) => routes[name]?.(...args) }), templates });
 * ```
 */
export function djangoTags(options: DjangoOptions = {}): DjangoTags {
  checkOptions(options);
  return {
    builtins: [urlTag(options), csrfTag(options), querystringTag(), messageFilter(options)],
    libraries: { static: staticLibrary(options), i18n: i18nLibrary(options), l10n: l10nLibrary(options) },
  };
}
