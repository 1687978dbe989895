import { escapeText } from '../../markup/escape.js';
import { isMarkup } from '../../markup/rendering.js';
import type { Markup } from '../../index.js';
import { countCharacters, firstCharacters } from '../values/characters.js';
import { isNone } from '../values/kinds.js';
import { checkSize } from '../values/limits.js';
import { toText } from '../values/text.js';
import { markupFrom, safeKeepingFilter, textFilter, textOf, valueFilter, type Filters } from './define.js';
import { expectInteger } from './expect.js';
import type { FilterEnvironment } from './filter.js';
import { findLink } from './links.js';
import { percentEncode } from './percent-encoding.js';

export const urlFilters: Filters = {
  iriencode: safeKeepingFilter('none', (text) => percentEncode(text, "!#$%&'()*+,/:;=?@[]")),
  urlencode: textFilter('optional', (text, safe) => percentEncode(text, isNone(safe) ? '/' : toText(safe))),
  urlize: valueFilter('none', (value, _, environment) => urlize(value, Infinity, environment)),
  urlizetrunc: valueFilter('required', (value, limit, environment) =>
    urlize(value, Number(expectInteger(limit)), environment),
  ),
};

function urlize(value: unknown, limit: number, environment: FilterEnvironment): Markup {
  const text = textOf(value, environment);
  const escape = environment.autoescape && !isMarkup(value) ? escapeText : String;
  let html = '';
  let done = 0;
  for (const { 0: word, index } of text.matchAll(/[^\s"'<>]+/g)) {
    const link = findLink(word);
    if (!link) continue;
    const address = word.slice(link.start, link.end);
    const label = countCharacters(address) > limit ? `${firstCharacters(address, limit - 1)}…` : address;
    const rel = link.href.startsWith('mailto:') ? '' : ' rel="nofollow"';
    html += escape(text.slice(done, index + link.start));
    html += `<a href="${escapeText(link.href)}"${rel}>${escape(label)}</a>`;
    done = index + link.end;
    checkSize(html.length, environment.maxOutput);
  }
  return markupFrom(value, html + escape(text.slice(done)));
}
