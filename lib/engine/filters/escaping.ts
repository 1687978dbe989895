import { escapeText, isMarkup } from '../../adapter.js';
import { Markup } from '../../index.js';
import { toText } from '../values/text.js';
import { escapingFilter, safeKeepingFilter, valueFilter, type Filters } from './define.js';
import { expectItems } from './expect.js';
import type { BuiltInFilter } from './filter.js';

const escape = valueFilter('none', (value, _, { timeZone }) =>
  isMarkup(value) ? value : new Markup(escapeText(toText(value, timeZone))),
);
const safe = valueFilter('none', (value, _, { timeZone }) =>
  isMarkup(value) ? value : new Markup(toText(value, timeZone)),
);

export const escapingFilters: Filters = {
  addslashes: safeKeepingFilter('none', (text) => text.replace(/["'\\]/g, '\\$&')),
  escape,
  escapejs: escapingFilter((text) =>
    text.replace(/[^ -\u2027\u202a-\uffff]|["&';<=>\\`-]/g, (found) => `\\u${hexCode(found).toUpperCase()}`),
  ),
  escapeseq: forEachItem(escape),
  force_escape: escapingFilter(escapeText),
  safe,
  safeseq: forEachItem(safe),
};

function forEachItem(filter: BuiltInFilter): BuiltInFilter {
  return valueFilter('none', (value, argument, environment) =>
    Array.from(expectItems(value), (item) => filter.apply(item, argument, environment)),
  );
}

/** The four digits that follow `\u`. */
export function hexCode(unit: string): string {
  return unit.charCodeAt(0).toString(16).padStart(4, '0');
}
