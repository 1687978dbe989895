// A `timeZone` is an IANA name, or `undefined` for the system's zone.

const formatters = new Map<string, Intl.DateTimeFormat>();

/** A locale knows the abbreviations of its own region only. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG', 'ja'];

function zoneLabel(
  time: number,
  timeZone: string | undefined,
  locale: string,
  style: 'short' | 'longOffset',
) {
  // The system's zone may change while the program runs, and a date's text ends with its name.
  const key = `${timeZone ?? new Date(0).toTimeString()} ${locale} ${style}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style, year: 'numeric' });
    formatters.set(key, formatter);
  }
  const text = formatter.format(time);
  return text.slice(text.lastIndexOf(' ') + 1);
}

/** How many seconds the zone's clocks are ahead of UTC at that time. */
export function offsetAt(time: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return Math.round(new Date(time).getTimezoneOffset() * -60) || 0;
  if (timeZone === 'UTC') return 0;
  const label = zoneLabel(time, timeZone, 'en-US', 'longOffset');
  const [hours = 0, minutes = 0, seconds = 0] = label.slice(4).split(':').map(Number);
  return (hours * 3600 + minutes * 60 + seconds) * (label[3] === '+' ? 1 : -1) || 0;
}

/** A date whose UTC fields are what the zone's clocks show at `date`. */
export function wallClock(date: Date, timeZone: string | undefined): Date {
  const time = date.getTime();
  return new Date(time + offsetAt(time, timeZone) * 1000);
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** The date that an ISO 8601 text stands for, as JSON has dates. With no offset, it is what the zone's clocks show. */
export function parseDate(text: string, timeZone: string | undefined): Date | undefined {
  const [, day, time = '00:00', offset] = ISO_DATE.exec(text) ?? [];
  const written = Date.parse(`${day}T${time}${offset ?? 'Z'}`);
  // Some runtimes take 30 February for a day in March.
  if (!day || Number.isNaN(written) || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  if (offset) return new Date(written);
  const underOffsetAt = (instant: number) => written - offsetAt(instant, timeZone) * 1000;
  const first = underOffsetAt(written);
  const second = underOffsetAt(first);
  // A time that the clocks skip, as midnight is in some zones, moves forward.
  return new Date(underOffsetAt(second) === second ? second : Math.max(first, second));
}

/** Such as `CET`, if the runtime knows one. */
export function zoneAbbreviation(time: number, timeZone: string | undefined): string | undefined {
  for (const locale of LOCALES) {
    const label = zoneLabel(time, timeZone, locale, 'short');
    if (/^[A-Z]+$/.test(label)) return label;
  }
  return undefined;
}
