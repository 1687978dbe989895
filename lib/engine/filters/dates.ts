import { formatDate, isTimeOnlyFormat } from '../values/date-format.js';
import { asString, isValidDate } from '../values/kinds.js';
import { toText } from '../values/text.js';
import { parseDate, wallClock } from '../values/time-zone.js';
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
    const date = readDate(value, timeZone);
    return isValidDate(date) && accepts(format) ? formatDate(date, format, timeZone, maxOutput) : '';
  });
}

function measuring(describe: (date: Date, now: Date) => string): BuiltInFilter {
  return valueFilter('optional', (value, argument, { timeZone }) => {
    if (!isTruthy(value)) return '';
    const date = expectDate(value, timeZone);
    const now = isTruthy(argument) ? expectDate(argument, timeZone) : new Date();
    return isValidDate(date) && isValidDate(now)
      ? describe(wallClock(date, timeZone), wallClock(now, timeZone))
      : '';
  });
}

function readDate(value: unknown, timeZone: string | undefined): unknown {
  const text = asString(value);
  return text === undefined ? value : parseDate(text, timeZone);
}

function expectDate(value: unknown, timeZone: string | undefined): Date {
  const date = readDate(value, timeZone);
  if (date instanceof Date) return date;
  throw wrongType('a Date', value);
}
