import { asString, isNone } from '../values/kinds.js';
import { toFloat } from '../values/numbers.js';
import { lengthOf } from '../values/sequence.js';
import { isTruthy } from '../values/truth.js';
import { valueFilter, type Filters } from './define.js';
import { wrongType } from './expect.js';

export const logicFilters: Filters = {
  default: valueFilter('required', (value, fallback) => (isTruthy(value) ? value : fallback)),
  default_if_none: valueFilter('required', (value, fallback) => value ?? fallback),
  pluralize: valueFilter('optional', (value, argument) => {
    const endings = argument === undefined ? ['s'] : splitChoices(argument);
    const count = toFloat(value) ?? (asString(value) === undefined ? lengthOf(value) : undefined);
    if (count === undefined || endings.length > 2) return '';
    return count !== 1 ? endings.at(-1) : endings.length === 2 ? endings[0] : '';
  }),
  yesno: valueFilter('optional', (value, argument) => {
    const words = isNone(argument) ? ['yes', 'no', 'maybe'] : splitChoices(argument);
    if (words.length < 2) return value;
    return words[isTruthy(value) ? 0 : isNone(value) && words.length === 3 ? 2 : 1];
  }),
};

function splitChoices(argument: unknown): string[] {
  const text = asString(argument);
  if (text === undefined) throw wrongType('a string as its argument', argument);
  return text.split(',', 4);
}
