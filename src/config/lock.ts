import { join } from 'node:path';
import { writeAtomically } from '../base/files.js';
import { compareText } from '../base/order.js';
import { isFields } from '../base/records.js';
import { isGistId } from './gist-url.js';
import { pathFault } from './url-path.js';
import { damaged, readVersionedFile } from './versioned-file.js';

export const LOCK_FILE = 'urls.lock.json';
const VERSION = 1;

export interface LockRecord {
  slug: string;
  /** Every path that the post was published at, not percent-encoded, the latest last. */
  paths: string[];
  feedId: string;
  /** Kept where the post gives no date of its own. */
  date?: string;
  /** Kept while a discovered gist is on the site. */
  id?: string;
}

/** Records by entry key. */
export type Lock = Map<string, LockRecord>;

export function readLock(root: string): Lock {
  const content = readVersionedFile(root, LOCK_FILE, VERSION);
  if (!content) return new Map();
  if (!isFields(content.posts)) throw damaged(LOCK_FILE, 'It has no "posts".');
  return new Map(
    Object.entries(content.posts).map(([key, record]) => {
      if (isRecord(record)) return [key, record];
      throw damaged(LOCK_FILE, `The record "${key}" needs a slug, a feed id, and paths inside the site.`);
    }),
  );
}

function isRecord(value: unknown): value is LockRecord {
  if (!isFields(value)) return false;
  const { slug, feedId, paths, date, id } = value;
  return (
    [slug, feedId].every((text) => typeof text === 'string' && text !== '') &&
    Array.isArray(paths) &&
    paths.every((path) => typeof path === 'string' && path.startsWith('/') && !pathFault(path)) &&
    (date === undefined || (typeof date === 'string' && /^\d{4}-/.test(date) && !Number.isNaN(Date.parse(date)))) &&
    (id === undefined || (typeof id === 'string' && isGistId(id)))
  );
}

export function formatLock(lock: Lock): string {
  const records = [...lock]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, { slug, paths, feedId, date, id }]) => [key, { slug, paths, feedId, date, id }] as const);
  return `${JSON.stringify({ version: VERSION, posts: Object.fromEntries(records) }, null, 2)}\n`;
}

/** Writes the lock, unless it says the same as before. */
export function writeLock(root: string, lock: Lock, before: Lock): void {
  const text = formatLock(lock);
  if (text !== formatLock(before)) writeAtomically(join(root, LOCK_FILE), text);
}
