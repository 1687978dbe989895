import { lazyPattern } from '../../markup/unicode-patterns.js';
import { safeKeepingFilter, type Filters } from './define.js';
import { integerUnlessText } from './expect.js';
import type { BuiltInFilter } from './filter.js';
import { truncateHtmlCharacters, truncateHtmlWords, withEllipsis } from './truncate-html.js';

const manyMarks = lazyPattern(String.raw`(\p{M}{32})`, 'u');
const mark = lazyPattern(String.raw`\p{M}`, 'u');

/** Text with none of these has one unit a character, and is composed already. */
const BEYOND_LATIN = /[\u0300-\uffff]/;

export const truncatingFilters: Filters = {
  truncatechars: truncating(truncateCharacters),
  truncatechars_html: truncating((html, length) => truncateHtmlCharacters(compose(html), length)),
  truncatewords: truncating(truncateWords),
  truncatewords_html: truncating(truncateHtmlWords),
};

function truncating(truncate: (text: string, length: number) => string): BuiltInFilter {
  return safeKeepingFilter('required', (text, argument) => {
    const length = integerUnlessText(argument);
    return length === undefined ? text : length > 0 ? truncate(text, Number(length)) : '';
  });
}

/** The ellipsis counts towards the length, and an accent on its own does not. */
function truncateCharacters(given: string, length: number): string {
  if (!BEYOND_LATIN.test(given)) return given.length > length ? `${given.slice(0, length - 1)}…` : given;
  const text = compose(given);
  let count = 0;
  let offset = 0;
  let cut = 0;
  for (const character of text) {
    if (!isCombining(character)) {
      if (++count === length) cut = offset;
      if (count > length) return `${text.slice(0, cut)}…`;
    }
    offset += character.length;
  }
  return text;
}

function truncateWords(text: string, length: number): string {
  const word = /\S+/g;
  const words: string[] = [];
  for (let found; (found = word.exec(text)); words.push(found[0])) {
    if (words.length === length) return withEllipsis(words);
  }
  return words.join(' ');
}

/** In pieces, since normalising a long run of accents takes quadratic time. */
function compose(text: string): string {
  return text
    .split(manyMarks())
    .map((piece) => piece.normalize())
    .join('');
}

/** JavaScript doesn't tell a combining class, but normalising moves any mark that has one before U+0345. */
function isCombining(character: string): boolean {
  if (!mark().test(character)) return false;
  return character === '\u0345' || `\u0345${character}`.normalize('NFD')[0] !== '\u0345';
}
