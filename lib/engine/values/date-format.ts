import { checkSize } from './limits.js';
import { offsetAt, zoneAbbreviation } from './time-zone.js';

const DAY = 86_400_000;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTH_NAMES = 'January February March April May June July August September October November December';
const MONTHS = MONTH_NAMES.split(' ');

const NAMED_FORMATS = new Map([
  ['DATE_FORMAT', 'N j, Y'],
  ['TIME_FORMAT', 'P'],
  ['DATETIME_FORMAT', 'N j, Y, P'],
  ['YEAR_MONTH_FORMAT', 'F Y'],
  ['MONTH_DAY_FORMAT', 'F j'],
  ['SHORT_DATE_FORMAT', 'm/d/Y'],
  ['SHORT_DATETIME_FORMAT', 'm/d/Y P'],
]);

interface Moment {
  readonly time: number;
  readonly timeZone: string | undefined;
  /** In seconds. */
  readonly offset: number;
  /** Its UTC fields are what the zone's clocks show. */
  readonly wall: Date;
  readonly year: number;
  /** From 0. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
}

/** Writes a valid date in Django's format language, or in a named format such as `DATE_FORMAT`. */
export function formatDate(
  date: Date,
  format: string,
  timeZone: string | undefined,
  maxOutput = Infinity,
): string {
  const time = date.getTime();
  const offset = offsetAt(time, timeZone);
  const wall = new Date(time + offset * 1000);
  const minutes = Math.floor((((wall.getTime() % DAY) + DAY) % DAY) / 60_000);
  const moment = {
    time,
    timeZone,
    offset,
    wall,
    year: wall.getUTCFullYear(),
    month: wall.getUTCMonth(),
    day: wall.getUTCDate(),
    hour: Math.floor(minutes / 60),
    minute: minutes % 60,
  };
  return write(moment, resolve(format), maxOutput);
}

export function isTimeOnlyFormat(format: string): boolean {
  return !/(?<!\\)[bcdDEFIjlLmMnNorStUwWyYz]/.test(resolve(format));
}

const resolve = (format: string) => NAMED_FORMATS.get(format) ?? format;
const pad = (number: number, width = 2) => `${number}`.padStart(width, '0');

function write(moment: Moment, format: string, maxOutput = Infinity): string {
  let text = '';
  for (let i = 0; i < format.length; i++) {
    const character = format[i]!;
    if (character === '\\') text += format[++i] ?? character;
    // Django takes no letter after a backslash as a field, even if that backslash is escaped.
    else if (character < 'A' || format[i - 1] === '\\') text += character;
    else text += field(moment, character) ?? character;
    checkSize(text.length, maxOutput);
  }
  return text;
}

function field(moment: Moment, letter: string): string | number | undefined {
  return timeField(moment, letter) ?? dateField(moment, letter) ?? zoneField(moment, letter);
}

function timeField(moment: Moment, letter: string): string | number | undefined {
  const { wall, hour, minute } = moment;
  switch (letter) {
    case 'a':
      return hour < 12 ? 'a.m.' : 'p.m.';
    case 'A':
      return hour < 12 ? 'AM' : 'PM';
    case 'f':
      return write(moment, minute ? 'g:i' : 'g');
    case 'g':
      return hour % 12 || 12;
    case 'G':
      return hour;
    case 'h':
      return pad(hour % 12 || 12);
    case 'H':
      return pad(hour);
    case 'i':
      return pad(minute);
    case 'P':
      return minute || hour % 12 ? write(moment, 'f a') : hour ? 'noon' : 'midnight';
    case 's':
      return pad(wall.getUTCSeconds());
    case 'u':
      return pad(wall.getUTCMilliseconds() * 1000, 6);
  }
}

function dateField({ wall, year, month, day }: Moment, letter: string): string | number | undefined {
  const monthName = MONTHS[month]!;
  switch (letter) {
    case 'b':
      return monthName.slice(0, 3).toLowerCase();
    case 'd':
      return pad(day);
    case 'D':
      return WEEKDAYS[wall.getUTCDay()]!.slice(0, 3);
    case 'E':
    case 'F':
      return monthName;
    case 'j':
      return day;
    case 'l':
      return WEEKDAYS[wall.getUTCDay()];
    case 'L':
      return daysInMonth(year, 1) === 29 ? 'True' : 'False';
    case 'm':
      return pad(month + 1);
    case 'M':
      return monthName.slice(0, 3);
    case 'n':
      return month + 1;
    case 'N':
      return monthName.length <= 5 ? monthName : `${monthName.slice(0, month === 8 ? 4 : 3)}.`;
    case 'o':
      return thursdayOfWeek(wall).getUTCFullYear();
    case 'S':
      return (day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th';
    case 't':
      return daysInMonth(year, month);
    case 'w':
      return wall.getUTCDay();
    case 'W':
      return Math.ceil(dayOfYear(thursdayOfWeek(wall)) / 7);
    case 'y':
      return pad(year % 100);
    case 'Y':
      return year < 0 ? year : pad(year, 4);
    case 'z':
      return dayOfYear(wall);
  }
}

function zoneField(moment: Moment, letter: string): string | number | undefined {
  const { time, timeZone, offset, wall } = moment;
  switch (letter) {
    // A date is local time with no zone of its own, as Django's are under `USE_TZ = False`.
    case 'c':
      return write(moment, wall.getUTCMilliseconds() ? 'Y-m-d\\TH:i:s.u' : 'Y-m-d\\TH:i:s');
    case 'e':
      return '';
    case 'T':
      return zoneAbbreviation(time, timeZone) ?? writeOffset(offset).replace(/00$/, '');
    case 'I':
      return [0, 6].some((month) => offsetAt(new Date(time).setUTCMonth(month), timeZone) < offset) ? 1 : 0;
    case 'O':
      return writeOffset(offset);
    case 'r':
      return write(moment, 'D, d M Y H:i:s O');
    case 'U':
      return Math.trunc(time / 1000);
    case 'Z':
      return offset;
  }
}

function writeOffset(seconds: number): string {
  const minutes = Math.floor(Math.abs(seconds) / 60);
  return (seconds < 0 ? '-' : '+') + pad(Math.floor(minutes / 60)) + pad(minutes % 60);
}

function daysInMonth(year: number, month: number): number {
  return new Date(new Date(0).setUTCFullYear(year, month + 1, 0)).getUTCDate();
}

function dayOfYear(wall: Date): number {
  return (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY + 1;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOfWeek(wall: Date): Date {
  return new Date(wall.getTime() + (4 - (wall.getUTCDay() || 7)) * DAY);
}
