import { posix } from 'node:path';
import slugify from '@sindresorhus/slugify';
import { commonest } from '../commonest.js';
import { withoutEnding } from '../url-parts.js';
import type { Clues } from './match-pages.js';
import type { OldPage } from './old-site.js';

// A feed shows only the latest posts. The pattern of their URLs and ids is inferred, and applied to the older ones.

/** The values that a post can give to a path, the longest kinds first so that a year within a slug stays there. */
function partsOf({ file, title, names, day }: Clues): [string, string][] {
  const [year, month, date] = day?.split('-') ?? [];
  const folders = posix.dirname(file.replace(/\/index\.\w+$/, '')).split('/');
  const parts: [string, string | undefined][] = [
    ...names.map((name, index): [string, string] => [`name${index}`, name]),
    ['title', title && slugify(title, { decamelize: false })],
    ['folder', folders.at(-1)],
    ['year', year],
    ['month', month],
    ['day', date],
    ['shortMonth', month?.replace(/^0/, '')],
    ['shortDay', date?.replace(/^0/, '')],
  ];
  return parts.flatMap(([name, value]) => (value ? [[name, value]] : []));
}

function fill(pattern: string, clues: Clues): string | undefined {
  const parts = new Map(partsOf(clues));
  const path = pattern.replace(/\{(\w+)\}/g, (whole, name: string) => parts.get(name) ?? whole);
  return path.includes('{') ? undefined : path;
}

/** Every pattern that gives this path for this post. A folder's name may be the same for all posts, or its own. */
function patternsOf(path: string, clues: Clues): string[] {
  let patterns = [path];
  for (const [name, value] of partsOf(clues)) {
    const escaped = value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const word = new RegExp(`(?<=[/_-])${escaped}(?=[/_.-]|$)`);
    patterns = [...new Set(patterns.flatMap((pattern) => [pattern, pattern.replace(word, `{${name}}`)]))];
  }
  // Where a literal part and a placeholder fit equally, a date is taken to vary and a folder to be fixed.
  const rank = (pattern: string): number =>
    (pattern.match(/\{(year|month|day)\}/g)?.length ?? 0) * 2 +
    (pattern.match(/\{short/g)?.length ?? 0) -
    Number(pattern.includes('{folder}'));
  return patterns.filter((pattern) => /\{(name\d|title)\}/.test(pattern)).sort((a, b) => rank(b) - rank(a));
}

/** Finds a pattern that explains more of the confirmed paths than the settings do, and gives a way to follow it. */
export function inferPaths(confirmed: [Clues, OldPage][]): ((clues: Clues) => string | undefined) | undefined {
  const pattern = commonest(confirmed.flatMap(([clues, { path }]) => patternsOf(path, clues)));
  if (!pattern) return undefined;
  const byPattern = confirmed.filter(([clues, { path }]) => fill(pattern, clues) === path).length;
  const bySettings = confirmed.filter(
    ([{ paths }, { path }]) => paths[0] === path.replace(/(?<!\/|\.html?)$/, '/'),
  ).length;
  return byPattern > bySettings && byPattern > confirmed.length / 2 ? (clues) => fill(pattern, clues) : undefined;
}

/** Where most ids in the feed are made from their posts' paths in one way, gives a way to make those of older posts. */
export function inferFeedIds(pages: OldPage[]): ((path: string) => string) | undefined {
  const entries = pages.flatMap(({ path, feedId }) => (feedId ? { path, id: feedId } : []));
  for (const spell of [encodeURI, String]) {
    for (const ending of [(path: string) => path, withoutEnding]) {
      const tail = (path: string): string => spell(ending(path).toWellFormed());
      const prefixes = entries.flatMap(({ path, id }) =>
        id.endsWith(tail(path)) ? id.slice(0, -tail(path).length) : [],
      );
      const prefix = commonest(prefixes);
      const isUsual = prefixes.filter((each) => each === prefix).length > entries.length / 2;
      if (isUsual) return (path) => prefix + tail(path);
    }
  }
  return undefined;
}
