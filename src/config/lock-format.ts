import { compareText } from '../base/order.js';
import { type Fields, isFields } from '../base/records.js';
import { isGistId } from './gist-url.js';
import { pathFault } from './url-path.js';

// What `urls.lock.json` holds. Paths are as in `url-path.ts`.

export const LOCK_VERSION = 2;

/** The source of a post as it is on the site, from which a build can make that post again. */
export interface PublishedVersion {
  /** The gist's description. */
  description?: string;
  /** The metadata of its entry in `posts.json`. */
  entry?: Fields;
  /** The git blob hash of each file, by name. */
  files: Record<string, string>;
  /** Short hashes of the names of its drafts and other prose files that the site does not show. */
  unshown?: string[];
}

/** Of a translation, or of a story's scene. */
export interface PartRecord {
  paths: string[];
  feedId?: string;
  /** As in a post's record. Only a translation has them. */
  hashes?: { content: string };
  edited?: string;
}

export interface LockRecord {
  slug: string;
  /** Every path that ever led to the post, its own last. */
  paths: string[];
  feedId: string;
  /** Kept where the post gives no date of its own. */
  date?: string;
  /** Kept while a discovered gist is on the site. */
  id?: string;
  /** The name of its main file. */
  main?: string;
  /** Short hashes. By the first two a post is known again after a move, and by the last an edit is noticed. */
  hashes?: { title?: string; text?: string; content: string };
  /** When its content last changed. */
  edited?: string;
  /** The paths of its tags' pages, while it is listed. */
  tags?: string[];
  /** Every path at which one of its files was served. `urls/file-paths.ts` explains the values. */
  served?: Record<string, string>;
  /** By language, or by the scene's path below the story's. */
  parts?: Record<string, PartRecord>;
  /** Present exactly while the post is on the site. */
  published?: PublishedVersion;
  /** The record comes from a version 1 lock, and no build has published its post since. */
  fromVersion1?: true;
}

/** What the lock remembers of the site as a whole. */
export interface SiteRecord {
  /** The site's URL when it was first built. The feeds' own ids are made from it. */
  feedOrigin?: string;
  /** Every path of a list page or feed that comes and goes with the posts and the settings, such as `/page/7/`. */
  lists: string[];
  /** The page of each tag that is no longer used, and the page that took its place. */
  movedTags: Record<string, string>;
  /** The paths at which an old blog had its feed. */
  oldFeeds: string[];
  /** The path at which an old blog had the feed of a tag, and that tag's page. */
  oldTagFeeds: Record<string, string>;
  /** The path of every card that was drawn. Each is still drawn after its post has gained a cover. */
  cards: string[];
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isPath = (value: unknown): boolean => isText(value) && value.startsWith('/') && !pathFault(value);
const isPaths = (value: unknown): boolean => Array.isArray(value) && value.every(isPath);
const isTime = (value: unknown): boolean => isText(value) && /^\d{4}-/.test(value) && !Number.isNaN(Date.parse(value));
const isBlobHash = (value: unknown): boolean => isText(value) && /^[\da-f]{40}$/.test(value);
const isAbsentOr = (value: unknown, holds: (value: unknown) => boolean): boolean => value === undefined || holds(value);
const isMapOf = (value: unknown, holds: (item: unknown, key: string) => boolean): boolean =>
  isFields(value) && Object.entries(value).every(([key, item]) => holds(item, key));

const isPathsByPath = (value: unknown): boolean => isMapOf(value, (target, path) => isPath(path) && isPath(target));

export function isLockRecord(value: unknown): value is LockRecord {
  if (!isFields(value)) return false;
  const isPart = (part: unknown): boolean =>
    isFields(part) && isPaths(part.paths) && isAbsentOr(part.feedId, isText) && isAbsentOr(part.edited, isTime);
  const isVersion = (version: unknown): boolean =>
    isFields(version) &&
    isMapOf(version.files, isBlobHash) &&
    isAbsentOr(version.description, isText) &&
    isAbsentOr(version.unshown, (names) => Array.isArray(names) && names.every(isText)) &&
    isAbsentOr(version.entry, isFields);
  return (
    [value.slug, value.feedId].every(isText) &&
    isPaths(value.paths) &&
    [value.date, value.edited].every((time) => isAbsentOr(time, isTime)) &&
    isAbsentOr(value.id, (id) => isText(id) && isGistId(id)) &&
    isAbsentOr(value.main, isText) &&
    isAbsentOr(value.hashes, (hashes) => isMapOf(hashes, isText)) &&
    isAbsentOr(value.tags, isPaths) &&
    isAbsentOr(value.served, (served) => isMapOf(served, (file, path) => isText(file) && isPath(path))) &&
    isAbsentOr(value.parts, (parts) => isMapOf(parts, isPart)) &&
    isAbsentOr(value.published, isVersion)
  );
}

export function isSiteRecord(value: unknown): value is Partial<SiteRecord> {
  return (
    isFields(value) &&
    isAbsentOr(value.feedOrigin, (url) => isText(url) && URL.canParse(url)) &&
    [value.lists, value.oldFeeds, value.cards].every((paths) => isAbsentOr(paths, isPaths)) &&
    [value.movedTags, value.oldTagFeeds].every((moves) => isAbsentOr(moves, isPathsByPath))
  );
}

/** Sorted, with the keys in one order and nothing empty, so that the same memory is always the same text. */
export function formatLock(records: Map<string, LockRecord>, site: SiteRecord): string {
  const content = {
    version: LOCK_VERSION,
    site: formatSiteRecord(site),
    posts: sortedMap(Object.fromEntries([...records].map(([key, record]) => [key, inOrder(record)]))) ?? {},
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

export function formatSiteRecord(site: SiteRecord): Partial<SiteRecord> {
  return {
    feedOrigin: site.feedOrigin,
    lists: sortedList(site.lists),
    movedTags: sortedMap(site.movedTags),
    oldFeeds: sortedList(site.oldFeeds),
    oldTagFeeds: sortedMap(site.oldTagFeeds),
    cards: sortedList(site.cards),
  };
}

function inOrder(record: LockRecord): LockRecord {
  const { slug, paths, feedId, date, id, main, hashes, edited, published, fromVersion1 } = record;
  const tags = sortedList(record.tags);
  const served = sortedMap(record.served);
  const parts = sortedMap(record.parts);
  return { slug, paths, feedId, date, id, main, hashes, edited, tags, served, parts, published, fromVersion1 };
}

function sortedList(items: string[] = []): string[] | undefined {
  return items.length > 0 ? [...new Set(items)].sort(compareText) : undefined;
}

function sortedMap<Item>(map: Record<string, Item> = {}): Record<string, Item> | undefined {
  const entries = Object.entries(map).sort(([a], [b]) => compareText(a, b));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
