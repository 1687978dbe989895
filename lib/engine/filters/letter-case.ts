import { lazyPattern } from '../../markup/unicode-patterns.js';
import { firstCharacters } from '../values/characters.js';
import { titleCase } from '../values/strings.js';
import { safeKeepingFilter, textFilter, type Filters } from './define.js';

const falseStarts = lazyPattern(String.raw`[a-z]'[A-Z]|\p{Nd}[A-Z]`, 'gu');

export const letterCaseFilters: Filters = {
  capfirst: safeKeepingFilter('none', (text) => {
    const first = firstCharacters(text, 1);
    return first.toUpperCase() + text.slice(first.length);
  }),
  lower: safeKeepingFilter('none', (text) => text.toLowerCase()),
  // No word starts at the `s` of `it's` or of `1st`.
  title: safeKeepingFilter('none', (text) =>
    titleCase(text).replace(falseStarts(), (found) => found.toLowerCase()),
  ),
  // `&amp;` becomes `&AMP;`, and most entities have no such form.
  upper: textFilter('none', (text) => text.toUpperCase()),
};
