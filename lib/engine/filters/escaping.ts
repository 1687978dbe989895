import { escapeText } from '../../markup/escape.js';
import { isMarkup } from '../../markup/rendering.js';
import { markSafe, Markup } from '../../index.js';
import { ScriptText } from '../values/escaped.js';
import { checkSize } from '../values/limits.js';
import { Literal } from '../values/literal.js';
import { toText } from '../values/text.js';
import { escapingFilter, safeKeepingFilter, textOf, valueFilter, type Filters } from './define.js';
import { expectItems } from './expect.js';
import type { BuiltInFilter } from './filter.js';

const escape = valueFilter('none', (value, _, environment) =>
  isMarkup(value) ? value : new Markup(escapeText(textOf(value, environment))),
);
const safe = valueFilter('none', (value, _, { timeZone }) =>
  markSafe(isMarkup(value) && !Literal.is(value) ? value : toText(value, timeZone)),
);

export const escapingFilters: Filters = {
  addslashes: safeKeepingFilter('none', (text) => text.replace(/["'\\]/g, (found) => `\\${found}`)),
  escape,
  escapejs: escapingFilter(
    (text) =>
      text.replace(
        /[^ -\u2027\u202a-\uffff]|["&';<=>\\`-]/g,
        (found) => `\\u${hexCode(found).toUpperCase()}`,
      ),
    ScriptText,
  ),
  escapeseq: forEachItem(escape),
  force_escape: escapingFilter(escapeText),
  safe,
  safeseq: forEachItem(safe),
};

function forEachItem(filter: BuiltInFilter): BuiltInFilter {
  return valueFilter('none', (value, argument, environment) => {
    let size = 0;
    const items = Array.from(expectItems(value), (item) => {
      const markup = filter.apply(item, argument, environment) as Markup;
      checkSize((size += markup.html.length), environment.maxOutput);
      return markup;
    });
    // Django marks the result for a safe string as safe, which turns it into text.
    return isMarkup(value) ? new Markup(toText(items)) : items;
  });
}

/** The four digits that follow `\u`. */
export function hexCode(unit: string): string {
  return unit.charCodeAt(0).toString(16).padStart(4, '0');
}
