import { join } from 'node:path';
import { readIfPresent, writeAtomically } from '../base/files.js';
import { isFields } from '../base/records.js';
import {
  formatLock,
  isLockRecord,
  isSiteRecord,
  LOCK_VERSION,
  type LockRecord,
  type SiteRecord,
} from './lock-format.js';
import { damaged, readVersionedFile } from './versioned-file.js';

export const LOCK_FILE = 'urls.lock.json';

/** The posts' records, by entry key. */
export type Lock = Map<string, LockRecord>;

export interface LockFile {
  lock: Lock;
  siteRecord: SiteRecord;
}

/** Reads any version. Version 1 had only some of today's fields, and no `site`. */
export function readLock(root: string): LockFile {
  const { version, site = {}, posts } = readVersionedFile(root, LOCK_FILE, LOCK_VERSION) ?? { posts: {} };
  if (!isFields(posts)) throw damaged(LOCK_FILE, 'It has no "posts".');
  if (!isSiteRecord(site)) throw damaged(LOCK_FILE, 'Its "site" needs paths inside the site.');
  const records = Object.entries(posts).map(([key, record]): [string, LockRecord] => {
    if (isLockRecord(record)) return [key, version === 1 ? { ...record, fromVersion1: true } : record];
    throw damaged(LOCK_FILE, `The record "${key}" needs a slug, a feed id, and paths inside the site.`);
  });
  return {
    lock: new Map(records),
    siteRecord: { lists: [], movedTags: {}, oldFeeds: [], oldTagFeeds: {}, cards: [], ...site },
  };
}

/** Writes the lock, unless it then says the same as it does now. */
export function writeLock(root: string, { lock, siteRecord }: LockFile): void {
  const text = formatLock(lock, siteRecord);
  if (text === readIfPresent(join(root, LOCK_FILE))?.toString()) return;
  const before = readLock(root);
  if (text !== formatLock(before.lock, before.siteRecord)) writeAtomically(join(root, LOCK_FILE), text);
}
