import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent, writeAtomically } from '../base/files.js';
import { blobHash } from '../base/hash.js';
import { CACHE_FOLDER, Snapshot } from '../base/snapshot.js';
import type { RemoteComment, RemoteGist } from '../github/replies.js';
import { type Gist, withoutFiles } from './gist.js';

/** A gist of which every file was stored. */
export interface CachedGist {
  remote: RemoteGist;
  /** The blob of each of `remote.files`. */
  hashes: string[];
  etag?: string;
  checkedAt: number;
}

export interface CachedPage<Item> {
  url: string;
  items: Item[];
  etag?: string;
  next?: string;
}

export interface CachedList {
  pages: CachedPage<RemoteGist>[];
  pageCount?: number;
}

export interface CachedComments {
  pages: CachedPage<RemoteComment>[];
  /** What the gist said of itself when they were read. */
  count: number;
  updatedAt?: string;
  checkedAt: number;
}

interface Index {
  gists: Map<string, CachedGist>;
  /** By lower-cased owner. */
  lists: Map<string, CachedList>;
  comments: Map<string, CachedComments>;
  /** By id, whether a gist is a fork. A list does not say, so this has only the gists that were read singly. */
  forks: Map<string, boolean>;
}

const FORMAT = 1;

/** What GitHub last said, and the files' bytes by blob hash. Whatever is damaged reads as absent. */
export class GistCache {
  readonly index: Index;
  private readonly snapshot: Snapshot<Index>;
  private readonly folder: string;
  private readonly verified = new Set<string>();

  constructor(root: string) {
    this.snapshot = new Snapshot(root, 'gists', String(FORMAT));
    this.folder = join(root, CACHE_FOLDER, 'blobs');
    this.index = this.snapshot.read() ?? { gists: new Map(), lists: new Map(), comments: new Map(), forks: new Map() };
  }

  locate(hash: string): string {
    return join(this.folder, hash);
  }

  hasBlob(hash: string): boolean {
    if (this.verified.has(hash)) return true;
    const bytes = readIfPresent(this.locate(hash));
    if (bytes && blobHash(bytes) === hash) this.verified.add(hash);
    return this.verified.has(hash);
  }

  /** Whether a file that was in use has gone, as when the cache is deleted or pruned under a preview. */
  hasLostFiles(): boolean {
    return [...this.verified].some((hash) => !existsSync(this.locate(hash)));
  }

  addBlob(bytes: Uint8Array): string {
    const hash = blobHash(bytes);
    if (!this.hasBlob(hash)) writeAtomically(this.locate(hash), bytes);
    this.verified.add(hash);
    return hash;
  }

  /** What GitHub said of a gist when its files were last stored. */
  detailsOf(key: string): RemoteGist | undefined {
    return this.index.gists.get(key)?.remote;
  }

  /** The cached gist, if none of its files is missing or damaged. */
  completeGist(key: string): CachedGist | undefined {
    const cached = this.index.gists.get(key);
    return cached?.hashes.every((hash) => this.hasBlob(hash)) ? cached : undefined;
  }

  toGist(id: string, { remote, hashes }: Pick<CachedGist, 'remote' | 'hashes'>): Gist {
    const files = remote.files.map(({ name, size }, index) => {
      const hash = hashes[index] ?? '';
      return { name, size, hash, location: this.locate(hash) };
    });
    return { ...withoutFiles({ ...remote, id }), files };
  }

  /** Forgets all but the given gists and blobs, and the lists of the gists' owners and of `user`. */
  prune(keys: Set<string>, blobs: string[], user: string | undefined): void {
    const { gists, lists, comments, forks } = this.index;
    const keep = (map: Map<string, unknown>, wanted: Set<string | undefined>): void => {
      for (const key of map.keys()) if (!wanted.has(key)) map.delete(key);
    };
    keep(gists, keys);
    this.dropUnusedSecrets();
    const kept = [...gists.values()];
    keep(lists, new Set([user, ...kept.map(({ remote }) => remote.owner)].map((owner) => owner?.toLowerCase())));
    const ids = kept.map(({ remote }) => remote.id);
    keep(comments, new Set(ids));
    const listed = [...lists.values()].flatMap(({ pages }) => pages.flatMap(({ items }) => items.map(({ id }) => id)));
    keep(forks, new Set([...ids, ...listed]));
    const used = new Set([...blobs, ...kept.flatMap(({ hashes }) => hashes)]);
    for (const name of existsSync(this.folder) ? readdirSync(this.folder) : []) {
      if (!used.has(name)) rmSync(this.locate(name), { force: true, recursive: true });
    }
  }

  save(): void {
    this.dropUnusedSecrets();
    this.snapshot.write(this.index);
  }

  /**
   * With its owner's token, a list holds secret gists too, and a fork's pull request can read a workflow's cache.
   * A page that loses an item also loses its ETag, as it can no longer stand in for GitHub's.
   */
  private dropUnusedSecrets(): void {
    const used = new Set([...this.index.gists.values()].map(({ remote }) => remote.id));
    for (const list of this.index.lists.values()) {
      list.pages = list.pages.map((page) => {
        const items = page.items.filter(({ id, isPublic }) => isPublic || used.has(id));
        return items.length === page.items.length ? page : { ...page, items, etag: undefined };
      });
    }
  }
}

export function cacheKey({ id, revision }: { id: string; revision?: string }): string {
  return revision ? `${id}/${revision}` : id;
}
