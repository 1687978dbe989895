import { asString } from '../values/kinds.js';
import { toList } from '../values/sequence.js';
import { toText } from '../values/text.js';
import { asSafeAs, safeKeepingFilter, textOf, valueFilter, type Filters } from './define.js';
import { expectString } from './expect.js';

const KEYPAD = '22233344455566677778889999';

export const textFilters: Filters = {
  cut: valueFilter('required', (value, unwanted, environment) => {
    const rest = textOf(value, environment).replaceAll(toText(unwanted), '');
    // Without its semicolons, an entity is broken.
    return asString(unwanted) === ';' ? rest : asSafeAs(value, rest);
  }),
  make_list: valueFilter('none', (value, _, { timeZone }) => toList(toText(value, timeZone))),
  phone2numeric: valueFilter('none', (value, _, environment) => {
    const text = textOf(expectString(value), environment).toLowerCase();
    const digits = text.replace(/[a-z]/g, (letter) => KEYPAD[letter.charCodeAt(0) - 97]!);
    return asSafeAs(value, digits);
  }),
  slugify: safeKeepingFilter('none', slugify),
  wordcount: valueFilter('none', (value, _, { timeZone }) => countWords(toText(value, timeZone))),
};

function slugify(text: string): string {
  // In short runs, since normalising a long run of accents takes quadratic time.
  const ascii = text.replace(/\P{ASCII}{1,32}/gu, (run) => run.normalize('NFKD').replace(/\P{ASCII}/gu, ''));
  const slug = ascii
    .toLowerCase()
    .replace(/[^\w\s-]+/g, '')
    .replace(/[\s-]+/g, '-');
  return /[^_-](?:.*[^_-])?/.exec(slug)?.[0] ?? '';
}

function countWords(text: string): number {
  const word = /\S+/g;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}
