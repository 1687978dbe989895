const UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute'];
const MINUTES_IN = [7 * 24 * 60, 24 * 60, 60, 1];
const NO_TIME = '0\xa0minutes';

/** Such as `2 weeks, 3 days`: the largest unit, and the next if there is any of it. Takes wall clocks. */
export function describeInterval(from: Date, to: Date): string {
  if (to <= from) return NO_TIME;
  const months = wholeMonths(from, to);
  const counts = [Math.floor(months / 12), months % 12];
  let minutes = (to.getTime() - addMonths(from, months)) / 60_000;
  for (const size of MINUTES_IN) {
    counts.push(Math.floor(minutes / size));
    minutes %= size;
  }
  const largest = counts.findIndex((count) => count > 0);
  if (largest < 0) return NO_TIME;
  const name = (unit: number) => `${counts[unit]}\xa0${UNITS[unit]}${counts[unit] === 1 ? '' : 's'}`;
  return counts[largest + 1] ? `${name(largest)}, ${name(largest + 1)}` : name(largest);
}

function wholeMonths(from: Date, to: Date): number {
  const intoMonth = (date: Date) => new Date(date).setUTCFullYear(2000, 0);
  const months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  return intoMonth(from) > intoMonth(to) ? months - 1 : months;
}

/** Stops at the end of a shorter month. For Django, February always has 28 days. */
function addMonths(date: Date, months: number): number {
  if (months === 0) return date.getTime();
  const month = date.getUTCMonth() + months;
  const lastDay = new Date(Date.UTC(2001, (month % 12) + 1, 0)).getUTCDate();
  const moved = new Date(date);
  moved.setUTCMonth(month, Math.min(date.getUTCDate(), lastDay));
  return moved.setUTCMilliseconds(0);
}
