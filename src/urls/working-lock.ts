import { sha256 } from '../base/hash.js';
import type { Lock } from '../config/lock.js';
import type { LockRecord } from '../config/lock-format.js';
import { foldPath } from '../config/url-path.js';

/**
 * A copy of the lock that changes as posts are placed, with the look-ups that this needs. An orphan is a record whose
 * post has no entry any more, so that another post may inherit it.
 */
export class WorkingLock {
  readonly records: Lock;
  private readonly owners = new Map<string, string>();
  private readonly foldedPaths = new Map<string, string>();
  /** The paths that published translations have, with those of their languages' indexes and feeds. */
  private readonly translated = new Map<string, { key: string; slug: string }>();
  private readonly feedIds = new Set<string>();
  private readonly orphans: Set<string>;

  constructor(
    lock: Lock,
    entryKeys: Set<string>,
    private readonly existingGists = new Set<string>(),
  ) {
    this.records = new Map([...lock].map(([key, record]) => [key, { ...record, paths: [...record.paths] }]));
    this.orphans = new Set([...lock.keys()].filter((key) => !entryKeys.has(key)));
    for (const [key, { paths, feedId, parts = {} }] of this.records) {
      this.feedIds.add(feedId);
      for (const path of paths) this.note(path, key);
      for (const path of Object.values(parts).flatMap((part) => part.paths)) this.foldedPaths.set(foldPath(path), path);
    }
    for (const [key, { slug, parts = {}, published }] of lock) {
      for (const [language, { paths, feedId }] of Object.entries(published && entryKeys.has(key) ? parts : {})) {
        const lists = ['', 'feed.xml/', 'rss.xml/', 'feed.json/'].map((name) => `/${language}/${name}`);
        for (const path of feedId ? [...lists, ...paths.slice(-1)] : []) {
          this.translated.set(foldPath(path), { key, slug });
        }
      }
    }
    for (const key of this.orphans) delete this.records.get(key)?.id;
  }

  get hasOrphans(): boolean {
    return this.orphans.size > 0;
  }

  /** The record of another post with an entry, whose latest path this is. */
  holderOfLatest(path: string, asker: string): LockRecord | undefined {
    const record = this.otherHolder(path, asker);
    return record?.paths.at(-1) === path ? record : undefined;
  }

  /** Whether an orphan's gist still exists and has only lost its marker, so that it may return. */
  isUnmarked(key: string): boolean {
    return this.orphans.has(key) && this.existingGists.has(key);
  }

  /** The record of a gist that was last published at this path, and is not marked as a post now. */
  unmarkedAt(path: string): LockRecord | undefined {
    const owner = this.owners.get(path);
    const record = owner && this.isUnmarked(owner) ? this.records.get(owner) : undefined;
    return record?.paths.at(-1) === path ? record : undefined;
  }

  /** A path of another post with an entry, that differs from this new one only in letter case, and so would lose its page. */
  variantOf(path: string, asker: string): { path: string; slug: string } | undefined {
    const other = this.owners.has(path) ? undefined : this.foldedPaths.get(foldPath(path));
    const record = other && this.otherHolder(other, asker);
    return record ? { path: other, slug: record.slug } : undefined;
  }

  /** The slug of another post whose translation needs this path, which the asker has never had. */
  translationAt(path: string, asker: string): string | undefined {
    const holder = this.translated.get(foldPath(path));
    return holder && holder.key !== asker && this.owners.get(path) !== asker ? holder.slug : undefined;
  }

  /** The orphan under this key, if it still has paths. */
  orphanRecord(key: string): LockRecord | undefined {
    const record = this.orphans.has(key) ? this.records.get(key) : undefined;
    return record?.paths.length ? record : undefined;
  }

  hasOrphanSlug(slug: string): boolean {
    return [...this.orphans].some((key) => this.records.get(key)?.slug === slug);
  }

  hasPath(path: string): boolean {
    return this.foldedPaths.has(foldPath(path)) || this.translated.has(foldPath(path));
  }

  /**
   * Gives a post the first orphan that fits, and returns that record.
   * A post that has a record already takes only the paths, as its feed id must never change.
   */
  inherit(heir: string, fits: (record: LockRecord, key: string) => boolean): LockRecord | undefined {
    for (const key of this.orphans) {
      const record = this.orphanRecord(key);
      if (!record || !fits(record, key)) continue;
      const own = this.records.get(heir);
      for (const path of record.paths) this.note(path, heir);
      this.orphans.delete(key);
      const joined = own && {
        ...own,
        paths: [...record.paths, ...own.paths],
        served: { ...record.served, ...own.served },
      };
      this.records.set(heir, joined ?? record);
      if (own) this.records.set(key, { slug: record.slug, paths: [], feedId: record.feedId });
      else this.records.delete(key);
      return record;
    }
    return undefined;
  }

  /** Takes a path out of another post's record, and returns that record's key and slug. */
  release(path: string, taker: string): { key: string; slug: string } | undefined {
    const owner = this.owners.get(path);
    const record = owner === undefined || owner === taker ? undefined : this.records.get(owner);
    this.note(path, taker);
    if (!owner || !record) return undefined;
    record.paths = record.paths.filter((other) => other !== path);
    return { key: owner, slug: record.slug };
  }

  /** Derived from the key, so that a lost lock gives the same ids. The key hides a gist's id. */
  newFeedId(key: string): string {
    for (let attempt = 0; ; attempt++) {
      const hex = sha256(attempt === 0 ? key : `${key}\n${attempt}`);
      const feedId = hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-8$4-$5');
      if (this.feedIds.has(feedId)) continue;
      this.feedIds.add(feedId);
      return feedId;
    }
  }

  private otherHolder(path: string, asker: string): LockRecord | undefined {
    const owner = this.owners.get(path);
    return owner && owner !== asker && !this.orphans.has(owner) ? this.records.get(owner) : undefined;
  }

  private note(path: string, key: string): void {
    this.owners.set(path, key);
    this.foldedPaths.set(foldPath(path), path);
  }
}
