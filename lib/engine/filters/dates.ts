import { formatDate, isTimeOnlyFormat } from '../values/date-format.js';
import { isValidDate } from '../values/kinds.js';
import { toText } from '../values/text.js';
import { wallClock } from '../values/time-zone.js';
import { isTruthy } from '../values/truth.js';
import { valueFilter, type Filters } from './define.js';
import { wrongType } from './expect.js';
import type { BuiltInFilter } from './filter.js';
import { describeInterval } from './interval.js';

export const dateFilters: Filters = {
  date: formatting('DATE_FORMAT', () => true),
  time: formatting('TIME_FORMAT', isTimeOnlyFormat),
  timesince: measuring(describeInterval),
  timeuntil: measuring((date, now) => describeInterval(now, date)),
};

function formatting(defaultFormat: string, accepts: (format: string) => boolean): BuiltInFilter {
  return valueFilter('optional', (value, argument, { timeZone, maxOutput }) => {
    const format = isTruthy(argument) ? toText(argument) : defaultFormat;
    return isValidDate(value) && accepts(format) ? formatDate(value, format, timeZone, maxOutput) : '';
  });
}

function measuring(describe: (date: Date, now: Date) => string): BuiltInFilter {
  return valueFilter('optional', (value, argument, { timeZone }) => {
    if (!isTruthy(value)) return '';
    const date = expectDate(value);
    const now = isTruthy(argument) ? expectDate(argument) : new Date();
    return isValidDate(date) && isValidDate(now)
      ? describe(wallClock(date, timeZone), wallClock(now, timeZone))
      : '';
  });
}

function expectDate(value: unknown): Date {
  if (value instanceof Date) return value;
  throw wrongType('a Date', value);
}
