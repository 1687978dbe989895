import { asString, isNone } from '../values/kinds.js';
import { toFloat } from '../values/numbers.js';
import { lengthOf } from '../values/sequence.js';
import { isTruthy } from '../values/truth.js';
import { valueFilter, type Filters } from './define.js';
import { expectString } from './expect.js';

export const logicFilters: Filters = {
  default: valueFilter('required', (value, fallback) => (isTruthy(value) ? value : fallback)),
  default_if_none: valueFilter('required', (value, fallback) => value ?? fallback),
  pluralize: valueFilter('optional', (value, argument) => {
    const endings = argument === undefined ? ['s'] : expectString(argument).split(',', 4);
    const count = toFloat(value) ?? (asString(value) === undefined ? lengthOf(value) : undefined);
    if (count === undefined || endings.length > 2) return '';
    return count !== 1 ? endings.at(-1) : endings.length === 2 ? endings[0] : '';
  }),
  yesno: valueFilter('optional', (value, argument) => {
    const words = isNone(argument) ? ['yes', 'no', 'maybe'] : expectString(argument).split(',', 4);
    if (words.length < 2) return value;
    return words[isTruthy(value) ? 0 : isNone(value) && words.length === 3 ? 2 : 1];
  }),
};
