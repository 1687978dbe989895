import { Library } from '../index.js';
import { hookContext, localesFor } from './active-language.js';
import type { DjangoOptions } from './options.js';

/** The library `l10n`. `{{ }}` prints the same in every language, so only the filter `localize` changes a number. */
export function l10nLibrary(options: DjangoOptions): Library {
  // A formatter is slow to make, and one page has one language.
  let last: { language: string; separator: string } | undefined;

  function decimalSeparator(language: string): string {
    if (last?.language !== language) {
      const format = new Intl.NumberFormat(localesFor(language), { numberingSystem: 'latn' });
      last = { language, separator: format.format(0.5).slice(1, -1) };
    }
    return last.separator;
  }

  return new Library()
    .filter(
      'localize',
      (context, value) =>
        typeof value === 'number'
          ? `${value}`.replace('.', decimalSeparator(hookContext(options, context).language))
          : value,
      { takesContext: true },
    )
    .filter('unlocalize', (value) => (typeof value === 'number' ? `${value}` : value))
    .simpleBlockTag((content, _setting) => content, {
      name: 'localize',
      args: [{ name: 'setting', word: true, choices: ['on', 'off'], default: 'on' }],
    });
}
