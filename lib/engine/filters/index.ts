import { dateFilters } from './dates.js';
import { escapingFilters } from './escaping.js';
import type { BuiltInFilter } from './filter.js';
import { floatformat } from './floatformat.js';
import { jsonScript } from './json-script.js';
import { layoutFilters } from './layout.js';
import { letterCaseFilters } from './letter-case.js';
import { lineFilters } from './lines.js';
import { listFilters } from './lists.js';
import { logicFilters } from './logic.js';
import { numberFilters } from './numbers.js';
import { slice } from './slice.js';
import { sortingFilters } from './sorting.js';
import { stringformat } from './stringformat.js';
import { striptags } from './striptags.js';
import { textFilters } from './text.js';
import { truncatingFilters } from './truncating.js';
import { unorderedList } from './unordered-list.js';
import { urlFilters } from './urls.js';

export const builtInFilters: ReadonlyMap<string, BuiltInFilter> = new Map(
  Object.entries({
    ...dateFilters,
    ...escapingFilters,
    ...layoutFilters,
    ...letterCaseFilters,
    ...lineFilters,
    ...listFilters,
    ...logicFilters,
    ...numberFilters,
    ...sortingFilters,
    ...textFilters,
    ...truncatingFilters,
    ...urlFilters,
    floatformat,
    json_script: jsonScript,
    slice,
    stringformat,
    striptags,
    unordered_list: unorderedList,
  }),
);
