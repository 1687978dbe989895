// What Django templates commonly look up on Python's strings and dates.
import { charactersOf } from './characters.js';
import { formatDate } from './date-format.js';
import { checkWorkSize } from './limits.js';
import { capitalize, splitLines, splitWords, titleCase } from './strings.js';

const STRING_ATTRIBUTES = new Map<string, (text: string) => unknown>([
  ['capitalize', capitalize],
  ['lower', (text) => text.toLowerCase()],
  ['split', splitWords],
  ['splitlines', splitLines],
  ['strip', (text) => text.trim()],
  ['title', titleCase],
  ['upper', (text) => text.toUpperCase()],
]);

const DATE_FIELDS = new Map(
  Object.entries({ year: 'Y', month: 'n', day: 'j', hour: 'G', minute: 'i', second: 's' }),
);

export function stringAttribute(text: string, name: string): unknown {
  return /^\d+$/.test(name) ? charactersOf(text)[+name] : STRING_ATTRIBUTES.get(name)?.(checkWorkSize(text));
}

export function dateAttribute(date: Date, name: string, timeZone: string | undefined): unknown {
  if (name === 'isoformat') return formatDate(date, 'c', timeZone);
  const field = DATE_FIELDS.get(name);
  return field && +formatDate(date, field, timeZone);
}
