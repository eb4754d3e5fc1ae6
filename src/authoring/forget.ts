import { resolve } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { nearMatch } from '../base/near-match.js';
import { lockSite } from '../base/site-lock.js';
import { quote } from '../base/wording.js';
import { loadConfig } from '../config/load-config.js';
import { LOCK_FILE, type LockFile, readLock, writeLock } from '../config/lock.js';
import type { SiteRecord } from '../config/lock-format.js';
import type { Config } from '../config/types.js';
import { decodeLeniently, toPagePath } from '../config/url-path.js';

/** Takes an old path out of the lock, so that the next build no longer serves it. Gives a sentence for the author. */
export async function forgetPath(root: string, written: string): Promise<string> {
  const config = await loadConfig(resolve(root));
  return lockSite(config.root, () => {
    const file = readLock(config.root);
    const known = allPaths(file);
    const path = spellings(written, config).find((each) => known.includes(each));
    if (!path) {
      const near = nearMatch(written, known);
      const hint = near
        ? `Did you mean ${quote(near)}?`
        : 'Give a path that the site once had, such as /posts/old-name/.';
      throw new Problem({ file: LOCK_FILE, message: `The lock has no path ${quote(written)}.`, hint });
    }
    checkIsOld(path, file);
    for (const record of file.lock.values()) {
      for (const holder of [record, ...Object.values(record.parts ?? {})]) holder.paths = without(holder.paths, path);
      delete record.served?.[path];
    }
    writeLock(config.root, { lock: file.lock, siteRecord: siteRecordWithout(file.siteRecord, path) });
    return Promise.resolve(
      `Forgot ${path}. The next build drops it, unless it is still in use, as in a post's "aliases".`,
    );
  });
}

function without(paths: string[], path: string): string[] {
  return paths.filter((other) => other !== path);
}

function siteRecordWithout(record: SiteRecord, path: string): SiteRecord {
  // What led to this tag, before it was renamed, goes on leading to where this tag did.
  const bypass = (moves: Record<string, string>): Record<string, string> => {
    const kept = Object.entries(moves).filter(([from]) => from !== path);
    return Object.fromEntries(kept.map(([from, to]) => [from, to === path ? (record.movedTags[path] ?? to) : to]));
  };
  return {
    ...record,
    lists: without(record.lists, path),
    oldFeeds: without(record.oldFeeds, path),
    cards: without(record.cards, path),
    movedTags: bypass(record.movedTags),
    oldTagFeeds: bypass(record.oldTagFeeds),
  };
}

/** The paths that an author may mean by a path or a URL, with or without the site's sub-path and the final slash. */
function spellings(written: string, { basePath }: Config): string[] {
  const given = `/${written.trim().replace(/^https?:\/\/[^/]*/i, '')}`.replace(/^\/+/, '/');
  const inSite = given.startsWith(`${basePath}/`) ? [given, given.slice(basePath.length)] : [given];
  return inSite
    .flatMap((path) => [path, decodeLeniently(path)])
    .flatMap((path) => [path.normalize('NFC'), toPagePath(path)]);
}

function allPaths({ lock, siteRecord }: LockFile): string[] {
  const ofPosts = [...lock.values()].flatMap(({ paths, parts = {}, served = {}, tags = [] }) => [
    ...paths,
    ...tags,
    ...Object.values(parts).flatMap((part) => part.paths),
    ...Object.keys(served),
  ]);
  const { lists, oldFeeds, cards, movedTags, oldTagFeeds } = siteRecord;
  return [...ofPosts, ...lists, ...oldFeeds, ...cards, ...Object.keys({ ...movedTags, ...oldTagFeeds })];
}

function checkIsOld(path: string, { lock }: LockFile): void {
  for (const { slug, paths, tags, published, fromVersion1 } of lock.values()) {
    if (tags?.includes(path)) {
      throw new Problem({
        message: `${path} is the page of a tag that ${quote(slug)} has.`,
        hint: 'Take the tag off its posts, and build, first.',
      });
    }
    if ((published || fromVersion1) && paths.at(-1) === path) {
      throw new Problem({
        message: `${path} is where ${quote(slug)} is published.`,
        hint: 'Give the post another slug or remove it, and build, first.',
      });
    }
  }
}
