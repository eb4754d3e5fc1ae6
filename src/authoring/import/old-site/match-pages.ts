import { posix } from 'node:path';
import { isDate, readDate } from '../../../posts/dates.js';
import { withoutEnding } from '../url-parts.js';
import type { OldPage } from './old-site.js';

/** What is known of a source file that can tell which page was made of it. */
export interface Clues {
  file: string;
  title?: string;
  /** Its slug and its file's name. */
  names: string[];
  /** As `2024-03-01`. */
  day?: string;
  /** The paths that the settings suggest, the likeliest first. */
  paths: string[];
}

/** A title and a date together outweigh a path, because the pattern that gave the path may be wrong. */
const WEIGHT = { path: 50, title: 40, name: 30, date: 20, likeliestPath: 5, folder: 1 };
const DAY_MS = 86_400_000;

/** A page that lists posts: the home page, a later page of a list, a tag's page or an archive. */
const LIST =
  /^\/$|\/page\/?\d+(\/|\.html)?$|^(\/[^/]+)?\/(tags?|categor(y|ies)|authors?|series)\/|^\/archives?\/(\d{4}\/(\d\d\/)?)?$/i;

/** Only the letters and digits, which survive smart quotes, Markdown and every tool's way to make a slug. */
export function comparable(text: string): string {
  const plain = text.replace(/<\/?(code|em|i|b|strong|span|br)\b[^<>]*>/gi, '').normalize('NFKD');
  return plain.toLowerCase().replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '') || text.trim();
}

/** Pairs posts with the pages that were made of them. A post is left out where two pairings are as good. */
export function matchPages<Post extends { clues: Clues }>(posts: Post[], pages: OldPage[]): Map<Post, OldPage> {
  const index = new Map<string, OldPage[]>();
  for (const page of pages.filter(({ redirectsTo }) => !redirectsTo)) {
    for (const key of keysOfPage(page)) index.set(key, [...(index.get(key) ?? []), page]);
  }
  const pairs = posts.flatMap((post) => {
    const keys = keysOfPost(post.clues);
    const candidates = new Set([...keys].flatMap((key) => index.get(key) ?? []));
    return [...candidates].map((page) => ({ post, page, score: scoreOf(post.clues, keys, page) }));
  });

  const matches = new Map<Post, OldPage>();
  const settled = new Set<Post | OldPage>();
  for (const best of [...new Set(pairs.map(({ score }) => score))].filter((score) => score > 0).sort((a, b) => b - a)) {
    const open = pairs.filter(({ post, page, score }) => score === best && !settled.has(post) && !settled.has(page));
    const uses = new Map<Post | OldPage, number>();
    for (const side of open.flatMap(({ post, page }) => [post, page])) uses.set(side, (uses.get(side) ?? 0) + 1);
    for (const { post, page } of open) if (uses.get(post) === 1 && uses.get(page) === 1) matches.set(post, page);
    for (const side of uses.keys()) settled.add(side);
  }
  return matches;
}

function keysOfPost({ title, names, paths }: Clues): Set<string> {
  return new Set([
    ...paths.map((path) => `path:${withoutEnding(path)}`),
    ...(title ? [`title:${comparable(title)}`] : []),
    ...[...names, title ?? ''].filter(Boolean).map((name) => `name:${comparable(name)}`),
  ]);
}

function keysOfPage({ path, titles }: OldPage): Set<string> {
  const name = posix.basename(withoutEnding(path));
  // Some patterns put a date or a number before the slug.
  const names = [name, name.replace(/^\d{4}-?\d\d-?\d\d[-_]/, ''), name.replace(/^\d+[-_]/, '')];
  const byWords = [
    ...titles.filter(Boolean).map((title) => `title:${comparable(title)}`),
    ...names.filter(Boolean).map((each) => `name:${comparable(each)}`),
  ];
  return new Set([`path:${withoutEnding(path)}`, ...(LIST.test(path) ? [] : byWords)]);
}

function scoreOf(clues: Clues, keys: Set<string>, page: OldPage): number {
  const shared = [...keysOfPage(page)].filter((key) => keys.has(key));
  const has = (kind: string): boolean => shared.some((key) => key.startsWith(`${kind}:`));
  const sameDate = datesAgree(clues.day, page);
  // Two posts may share a title or a name, such as "Hello" in two years.
  if (sameDate === false && !has('path') && !(has('title') && has('name') && !periodInPath(page.path))) return 0;
  const folders = new Set(page.path.toLowerCase().split('/'));
  const inSameFolders = clues.file
    .toLowerCase()
    .split(/[/.]/)
    .filter((part) => folders.has(part)).length;
  return (
    WEIGHT.path * Number(has('path')) +
    WEIGHT.title * Number(has('title')) +
    WEIGHT.name * Number(has('name')) +
    WEIGHT.date * Number(sameDate === true) +
    WEIGHT.likeliestPath * Number(withoutEnding(clues.paths[0] ?? '') === withoutEnding(page.path)) +
    WEIGHT.folder * (inSameFolders + Number(clues.day !== undefined && dayOf(page) === clues.day))
  );
}

/** Unknown where either side has no date. A time zone can move a date by one day. */
function datesAgree(day: string | undefined, page: OldPage): boolean | undefined {
  const periods = [periodInPath(page.path), dayOf(page)].filter((period) => period !== undefined);
  if (!day || periods.length === 0) return undefined;
  const near = [-1, 0, 1].map((days) => new Date(Date.parse(day) + days * DAY_MS).toISOString());
  return periods.some((period) => near.some((each) => each.startsWith(period)));
}

function dayOf({ date, path }: OldPage): string | undefined {
  const read = readDate(date ?? '', 'UTC');
  const inPath = periodInPath(path);
  // Hugo dates an undated page to the year 1, which cannot be read and so counts as no date.
  return isDate(read) ? read.iso.slice(0, 10) : inPath?.length === 10 ? inPath : undefined;
}

/** The year, month or day that a path such as `/2024/03/hello/` holds, as the start of an ISO date. */
function periodInPath(path: string): string | undefined {
  const [, ...parts] =
    /\/((?:19|20)\d\d)(?:\/(\d\d?)(?:\/(\d\d?))?)?\/./.exec(path) ?? /\/(\d{4})-(\d\d)-(\d\d)\b/.exec(path) ?? [];
  return (
    parts
      .filter(Boolean)
      .map((part) => part.padStart(2, '0'))
      .join('-') || undefined
  );
}
