import { createRequire } from 'node:module';
import type * as Luxon from 'luxon';
import type { Finding } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import type { PostDate } from './post.js';

// The one place where text becomes a date. `Date.parse` guesses, and its guesses depend on the machine.

type Day = [year: number, month: number, day: number];

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAY = /^(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? /;
const TIME = /(?:t|,? (?:at |- |@ )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?/;
const ZONE = / ?(?:(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?(?: [a-z]{3,5})?|(?<![a-z])([a-z]{1,4}))(?: \([^()]*\))?$/;
/** In hours. Names that several zones share, such as IST, are left out; the American ones are as in RFC 2822. */
const NAMED_ZONES = new Map(
  Object.entries({ z: 0, ut: 0, utc: 0, gmt: 0, cet: 1, cest: 2, eet: 2, eest: 3, jst: 9, kst: 9 }).concat(
    Object.entries({ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }),
  ),
);
const MINUTE_MS = 60_000;

const luxon = (): typeof Luxon => createRequire(import.meta.url)('luxon') as typeof Luxon;

/** Reads a date as people write it. A time with no zone is in `timeZone`. */
export function readDate(written: string, timeZone: string): PostDate | Finding {
  const fault = (reason: string, hint = 'Write it as 2024-03-01, or 2024-03-01 14:30 +01:00.'): Finding => ({
    message: `The date ${quote(written)} ${reason}.`,
    hint,
  });
  const text = tidy(written);
  const clock = TIME.exec(text);
  const after = clock ? text.slice(clock.index + clock[0].length) : '';
  // Unix tools put the year after the time, and on either side of the zone.
  const year = /(?<= )\d{4}(?= |$)/.exec(after)?.[0];
  const zoneText = year ? after.replace(` ${year}`, '') : after;
  const days = readDay(clock ? `${text.slice(0, clock.index)}${year ? ` ${year}` : ''}` : text);
  const [day, otherDay] = days.filter(exists);
  if (days.length === 0) return fault('cannot be read');
  if (!day) return fault('is not in the calendar', 'Check the day and the month.');
  if (otherDay) {
    const name = ([, month, date]: Day): string => `${date} ${MONTHS[month - 1]}`;
    return fault(`could be ${name(day)} or ${name(otherDay)}`, `Write it as ${isoDay(day)} or ${isoDay(otherDay)}.`);
  }
  const [hour = 0, minute = 0, second = 0] = clock?.slice(1, 4).map((part) => Number(part ?? 0)) ?? [];
  const half = clock?.[4];
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return fault('has a time that no clock shows');
  const wall = Date.UTC(
    day[0],
    day[1] - 1,
    day[2],
    half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour,
    minute,
    second,
  );
  if (!zoneText) return fromWallClock(wall, timeZone);
  const offset = readOffset(zoneText);
  if (offset === undefined) return fault('has a zone that cannot be read', 'Write the zone as an offset: +05:30.');
  return atOffset(wall - offset * MINUTE_MS, offset);
}

export function isDate(value: PostDate | Finding): value is PostDate {
  return 'iso' in value;
}

export function latestOf(dates: (PostDate | undefined)[]): PostDate | undefined {
  return dates.filter((date) => date !== undefined).sort((a, b) => b.time - a.time)[0];
}

/** A moment as the clocks of `timeZone` show it. */
export function dateInZone(time: number, timeZone: string): PostDate {
  const offset = timeZone === 'UTC' ? 0 : luxon().IANAZone.create(timeZone).offset(time);
  return atOffset(Math.floor(time / 1000) * 1000, Math.round(offset));
}

export function startOfDay(time: number, timeZone: string): PostDate {
  return fromWallClock(Date.parse(`${dateInZone(time, timeZone).iso.slice(0, 10)}T00:00:00Z`), timeZone);
}

/** The date that starts a file's name, and the rest of the name. */
export function splitDatedName(name: string): { date?: string; rest: string } {
  const [whole = '', date] = /^(\d{4}([-_.])\d\d?\2\d\d?)(?!\d)[-_. ]*/.exec(name) ?? [];
  return { date: date?.replaceAll('_', '-'), rest: name.slice(whole.length) };
}

function tidy(written: string): string {
  const text = written.slice(0, 200).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  return text
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?/, '$1-$2-$3 ')
    .replace(/^(\d{4})(\d\d)(\d\d)(?:(t\d\d)(\d\d)(\d\d)|$)/, (_, ...[y, m, d, h, min, s]: (string | undefined)[]) =>
      h ? `${y}-${m}-${d}${h}:${min}:${s}` : `${y}-${m}-${d}`,
    )
    .replace(WEEKDAY, '')
    .trim();
}

/** Each day that the text could mean, real or not. */
function readDay(text: string): Day[] {
  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th)\b(?: of)?/, '')
    .split(/[-/., ]+/)
    .filter(Boolean);
  const shape = parts.map(shapeOf).join('');
  const [a = 0, b = 0, c = 0] = parts.map((part) => monthOf(part) || Number(part));
  if (shape === 'Ynn' || shape === 'YMn') return [[a, b, c]];
  if (shape === 'nMY' || (shape === 'nnY' && a === b)) return [[c, b, a]];
  if (shape === 'MnY') return [[c, a, b]];
  if (shape !== 'nnY') return [];
  return [
    [c, b, a],
    [c, a, b],
  ];
}

function shapeOf(part: string): string {
  if (/^[1-9]\d{3}$/.test(part)) return 'Y';
  if (/^\d\d?$/.test(part)) return 'n';
  return monthOf(part) ? 'M' : '?';
}

function monthOf(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(word)) + 1;
}

function exists([year, month, day]: Day): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

function isoDay([year, month, day]: Day): string {
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

/** In minutes. */
function readOffset(text: string): number | undefined {
  const zone = ZONE.exec(text);
  if (zone?.index !== 0) return undefined;
  const [, sign, hours, minutes = '0', name] = zone;
  if (name) return NAMED_ZONES.has(name) ? Number(NAMED_ZONES.get(name)) * 60 : undefined;
  const offset = Number(hours) * 60 + Number(minutes);
  return offset > 14 * 60 || Number(minutes) > 59 ? undefined : sign === '-' ? -offset : offset;
}

function fromWallClock(wall: number, timeZone: string): PostDate {
  if (timeZone === 'UTC') return atOffset(wall, 0);
  // Luxon settles an hour that occurs twice by today's offset, so its own choice would depend on the clock.
  const zone = luxon().IANAZone.create(timeZone);
  const [before = 0, after = 0] = [-1, 1].map((days) => Math.round(zone.offset(wall + days * 24 * 60 * MINUTE_MS)));
  const fits = (offset: number): boolean => Math.round(zone.offset(wall - offset * MINUTE_MS)) === offset;
  const offset = fits(before) || !fits(after) ? before : after;
  return atOffset(wall - offset * MINUTE_MS, offset);
}

function atOffset(time: number, offset: number): PostDate {
  const wall = new Date(time + offset * MINUTE_MS).toISOString().slice(0, 19);
  const zone = new Date(Math.abs(offset) * MINUTE_MS).toISOString().slice(11, 16);
  return { iso: offset === 0 ? `${wall}Z` : `${wall}${offset < 0 ? '-' : '+'}${zone}`, time };
}
