import { Problem } from '../../../base/diagnostic.js';
import { quote } from '../../../base/wording.js';
import { MONTHS } from '../../../posts/dates.js';
import type { PostDate } from '../../../posts/post.js';

/** Fills in the `:names` of an old tool's permalink pattern. */
export function fillPattern(pattern: string, valueOf: (name: string) => string | undefined): string {
  return pattern.replace(/:([a-z]+(?:_[a-z]+)*)/gi, (placeholder, name: string) => {
    const value = valueOf(name);
    if (value !== undefined) return value;
    const message = `Its old URL cannot be told, as it has nothing for ${quote(placeholder)} in ${quote(pattern)}.`;
    throw new Problem({ message, hint: 'Give the built site with --site, or another pattern with --permalink.' });
  });
}

const DAY_MS = 86_400_000;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A date's parts, by the names that the tools' patterns have for them. */
export function dateParts(date: PostDate | undefined): [string, string | undefined][] {
  if (!date) return [];
  const [year = '', month, day, hour, minute, second] = date.iso.split(/\D/);
  const midnight = new Date(`${date.iso.slice(0, 10)}T00:00:00Z`);
  const dayOfYear = (moment: Date): number => (moment.getTime() - Date.UTC(moment.getUTCFullYear(), 0, 0)) / DAY_MS;
  const isoWeekday = midnight.getUTCDay() || 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(midnight.getTime() + (4 - isoWeekday) * DAY_MS);
  const monthName = MONTHS[Number(month) - 1];
  const weekday = WEEKDAYS[midnight.getUTCDay()];
  return Object.entries({
    year,
    month,
    day,
    hour,
    minute,
    second,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    y_day: String(dayOfYear(midnight)).padStart(3, '0'),
    yearday: String(dayOfYear(midnight)),
    long_month: monthName,
    monthname: monthName,
    short_month: monthName?.slice(0, 3),
    long_day: weekday,
    weekdayname: weekday,
    short_day: weekday?.slice(0, 3),
    weekday: String(midnight.getUTCDay()),
    week: String(Math.ceil(dayOfYear(thursday) / 7)).padStart(2, '0'),
    w_year: String(thursday.getUTCFullYear()),
    w_day: String(isoWeekday),
  });
}

export const ZONE_DOUBT =
  'its day depends on the time zone of the machine that built the blog (the other day redirects)';

/** Whether a date names its own zone, so that its day depends on where it is looked at. */
export function namesZone(written = ''): boolean {
  return /\d:\d\d.*(z|[+-]\d|utc|gmt)/i.test(written);
}
