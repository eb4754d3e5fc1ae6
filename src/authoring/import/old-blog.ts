import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Problem } from '../../base/diagnostic.js';
import { readSiteText } from '../../base/files.js';
import { compareText } from '../../base/order.js';
import { isFields, type Fields } from '../../base/records.js';
import { quote } from '../../base/wording.js';
import { parseData } from '../../posts/data-formats.js';
import { fieldOf } from '../../posts/layers.js';
import type { PostDate } from '../../posts/post.js';
import { isScalar } from '../../posts/values.js';

/** A post of the old blog, as its own tool saw it. */
export interface OldPost {
  /** From the old blog's root, with forward slashes. */
  file: string;
  fields: Fields;
  date?: PostDate;
  now: Date;
}

/** Where the old tool published a post. */
export interface OldAddress {
  /** Absent for a draft, which was never published. */
  path?: string;
  slug: string;
  /** Other paths that it had, or may have had where the settings are not known. */
  aliases?: string[];
  /** Why the old tool did not show it, or not to everyone. It comes over as a draft. */
  hiddenBy?: string;
  /** Keys for its entry, for what the old tool knew by other means than metadata. */
  entry?: Fields;
}

/** A blog that another tool built. */
export interface OldBlog {
  tool: ToolName;
  root: string;
  settings: Fields;
  /** Where it was served, if its settings say. */
  url?: string;
  /** Its permalink pattern, for the author to check. */
  pattern: string;
  files: string[];
  /** The folders that it served as they are, from its root. */
  staticFolders: string[];
  addressOf: (post: OldPost) => OldAddress;
}

export type ToolName = 'jekyll' | 'hugo' | 'hexo' | 'cabin';

/** Opens the blog at `root`. `pattern` replaces the permalink pattern of its settings. */
export type OpenBlog = (root: string, pattern: string | undefined) => OldBlog;

const NOT_SOURCES = /^(\.|node_modules$|_site$)/;

export function filesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCES.test(name))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((item) => {
      const path = posix.join(folder, item.name);
      return item.isDirectory() ? filesIn(root, path) : item.isFile() ? path : [];
    });
}

export function firstPresent(root: string, paths: string[]): string | undefined {
  return paths.find((path) => existsSync(join(root, path)));
}

/** Reads the first of these files that exists. Nothing in it is run. */
export function readSettings(root: string, names: string[]): Fields {
  const file = firstPresent(root, names);
  if (!file) return {};
  try {
    const format = file.endsWith('.toml') ? 'toml' : file.endsWith('.json') ? 'json' : 'yaml';
    const settings = parseData(format, readSiteText(root, file) ?? '', () => {});
    return isFields(settings) ? settings : {};
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.diagnostics.map((fault) => ({ ...fault, file }))) : error;
  }
}

export function textAt(fields: unknown, key: string): string | undefined {
  const value = fieldOf(fields, key);
  return isScalar(value) ? String(value).trim() : undefined;
}

export function listAt(fields: unknown, key: string): string[] {
  return [fieldOf(fields, key)].flat(Infinity).filter(isScalar).map(String);
}

export function fillPattern(pattern: string, valueOf: (name: string) => string | undefined): string {
  return pattern.replace(/:([a-z]+(?:_[a-z]+)*)/gi, (placeholder, name: string) => {
    const value = valueOf(name);
    if (value !== undefined) return value;
    const message = `Its old URL cannot be told, as it has nothing for ${quote(placeholder)} in ${quote(pattern)}.`;
    throw new Problem({ message, hint: 'Give the post that value, or give another pattern with --permalink.' });
  });
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A date's parts, by the names that the tools' patterns have for them. */
export function dateParts(date: PostDate | undefined): [string, string | undefined][] {
  if (!date) return [];
  const [year = '', month, day, hour, minute, second] = date.iso.split(/\D/);
  const midnight = new Date(`${date.iso.slice(0, 10)}T00:00:00Z`);
  const yearDay = String((midnight.getTime() - Date.UTC(Number(year), 0, 0)) / 86_400_000);
  const [monthName, weekday] = [MONTHS[Number(month) - 1], WEEKDAYS[midnight.getUTCDay()]];
  return Object.entries({
    ...{ year, month, day, hour, minute, second, short_year: year.slice(2) },
    ...{
      i_month: String(Number(month)),
      i_day: String(Number(day)),
      y_day: yearDay.padStart(3, '0'),
      yearday: yearDay,
    },
    ...{ long_month: monthName, monthname: monthName, short_month: monthName?.slice(0, 3) },
    ...{
      long_day: weekday,
      weekdayname: weekday,
      short_day: weekday?.slice(0, 3),
      weekday: String(midnight.getUTCDay()),
    },
  });
}
