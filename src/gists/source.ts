import { Problem, type Report } from '../base/diagnostic.js';
import { count } from '../base/wording.js';
import type { GitHubClient } from '../github/client.js';
import { asFailure, GitHubFailure } from '../github/failure.js';
import { readGistReply, type RemoteGist } from '../github/replies.js';
import { type CachedGist, cacheKey, type GistCache } from './cache.js';
import { Downloader } from './download.js';
import { checkLimits, type Gist, MAX_FILE_BYTES } from './gist.js';
import { Listing } from './listing.js';
import { markersOf } from './markers.js';

/** A gist, or one revision of it. */
export interface Wanted {
  id: string;
  revision?: string;
}

/** The gist, or why there is none: GitHub did not give it, or it is over a limit. */
export type Outcome = Gist | GitHubFailure | Problem;

export interface Details {
  remote: RemoteGist;
  etag?: string;
}

/** Gists from GitHub, with the cache to save requests and to stand in when GitHub does not answer. */
export class GistSource {
  /** The cache keys that this run has asked for. */
  readonly used = new Set<string>();
  /** The gists that GitHub called secret in this run, even if their files could then not be had. */
  readonly secretIds = new Set<string>();
  /** The cache keys of the gists that came from the cache because GitHub did not answer. */
  readonly unconfirmed = new Set<string>();
  private readonly downloader: Downloader;
  private readonly listings = new Map<string, Listing>();
  private readonly details = new Map<string, Promise<Details | GitHubFailure>>();
  private readonly outcomes = new Map<string, Promise<Outcome>>();
  private readonly fallbacks = new Map<string, { failure: GitHubFailure; gists: number }>();

  constructor(
    readonly client: GitHubClient,
    readonly cache: GistCache,
    readonly now: Date,
  ) {
    this.downloader = new Downloader(client, cache);
  }

  listing(owner: string): Listing {
    const key = owner.toLowerCase();
    const listing = this.listings.get(key) ?? new Listing(key, this.client, this.cache);
    this.listings.set(key, listing);
    return listing;
  }

  /** What a list that this run has read says of a gist. */
  listed(id: string): RemoteGist | undefined {
    for (const { gists } of this.listings.values()) if (gists.has(id)) return gists.get(id);
    return undefined;
  }

  /** Asks the API for one gist, at most once a run. It downloads none of the files. */
  readDetails(wanted: Wanted): Promise<Details | GitHubFailure> {
    const key = cacheKey(wanted);
    const details = this.details.get(key) ?? this.requestDetails(key, wanted.id).catch(asFailure);
    this.details.set(key, details);
    return details;
  }

  /** A gist with all of its files. One that a list has shown costs no further API request. */
  load(wanted: Wanted): Promise<Outcome> {
    const key = cacheKey(wanted);
    this.used.add(key);
    const outcome = this.outcomes.get(key) ?? this.fetchOrUseCache(wanted);
    this.outcomes.set(key, outcome);
    return outcome;
  }

  /** The newest that is known of a gist, whether or not its files could be had. */
  async latestDetails(id: string): Promise<RemoteGist | undefined> {
    const listed = this.listed(id);
    const details = listed ? { remote: listed } : await this.readDetails({ id });
    return details instanceof GitHubFailure ? this.cache.detailsOf(id) : details.remote;
  }

  /** A gist that could not be loaded whole, with those of the `wanted` files that can be had. */
  async loadSome(id: string, wanted: (name: string) => boolean): Promise<Gist | undefined> {
    const whole = await this.latestDetails(id);
    if (!whole) return undefined;
    const remote = { ...whole, files: whole.files.filter(({ name, size }) => wanted(name) && size <= MAX_FILE_BYTES) };
    const hashes = await this.downloader.storeFiles(remote, undefined).catch(asFailure);
    return this.cache.toGist(
      id,
      hashes instanceof GitHubFailure ? { remote: { ...remote, files: [] }, hashes: [] } : { remote, hashes },
    );
  }

  /** Counts the gists that came from the cache because of `failure`. With none, it was the list that did. */
  noteFallback(failure: GitHubFailure, gists = 1): void {
    if (failure.kind === 'offline') return;
    const earlier = this.fallbacks.get(failure.message)?.gists ?? 0;
    this.fallbacks.set(failure.message, { failure, gists: earlier + gists });
  }

  /** One warning for each cause, however many gists it touched. */
  reportFallbacks(report: Report): void {
    for (const { failure, gists } of this.fallbacks.values()) {
      const what = gists > 0 ? `${count(gists, 'gist')} came` : 'The list of gists came';
      const message = `${failure.message} ${what} from the cache, and may be out of date.`;
      report({ severity: 'warning', message, hint: failure.hint });
    }
  }

  private async requestDetails(key: string, id: string): Promise<Details> {
    const cached = this.cache.completeGist(key);
    const { json, etag } = await this.client.get(`/gists/${key}`, cached?.etag);
    if (json === undefined && cached) return { remote: cached.remote, etag };
    const remote = readGistReply(json);
    this.cache.index.forks.set(id, remote.isFork);
    if (!remote.isPublic) this.secretIds.add(id);
    return { remote, etag };
  }

  private async fetchOrUseCache(wanted: Wanted): Promise<Outcome> {
    const key = cacheKey(wanted);
    try {
      const fetched = await this.fetch(wanted);
      this.cache.index.gists.set(key, fetched);
      return this.cache.toGist(wanted.id, fetched);
    } catch (error) {
      if (error instanceof Problem) return error;
      const failure = asFailure(error);
      // A gist that is known to be gone must not come back from the cache on a day when GitHub is down.
      if (failure.isFinal) this.cache.index.gists.delete(key);
      const cached = this.cache.completeGist(key);
      if (!cached) return wanted.revision && failure.kind === 'missing' ? missingRevision(wanted.revision) : failure;
      this.noteFallback(failure);
      if (failure.kind !== 'offline') this.unconfirmed.add(key);
      // The list may have been read all the same, and a gist that it marks as a draft must not stay on the site.
      const description = this.listed(wanted.id)?.description ?? '';
      return { ...this.cache.toGist(wanted.id, cached), ...(markersOf(description).has('draft') && { description }) };
    }
  }

  private async fetch(wanted: Wanted): Promise<CachedGist> {
    const key = cacheKey(wanted);
    const listed = this.details.has(key) ? undefined : this.listed(wanted.id);
    const pinned = listed && wanted.revision ? this.cache.completeGist(key) : undefined;
    if (listed && pinned) return { ...pinned, remote: { ...listed, truncated: false, files: pinned.remote.files } };
    const hasHashes = listed?.files.every(({ claimedHash }) => claimedHash);
    // Without hashes, only the API can tell for sure what changed. When it is spent, sizes and dates must do.
    const triesList = listed && !wanted.revision && (hasHashes || this.client.spareRequests === 0);
    if (triesList) {
      const stored = await this.store(key, { remote: listed }).catch(asFailure);
      if (!(stored instanceof GitHubFailure)) return stored;
    }
    const details = await this.readDetails(wanted);
    if (!(details instanceof GitHubFailure)) return this.store(key, details);
    // The API did not answer. What a list says of the gist is the last resort, unless that has been tried.
    const remote = this.listed(wanted.id);
    if (details.isFinal || triesList || !remote || wanted.revision) throw details;
    return this.store(key, { remote });
  }

  private async store(key: string, { remote, etag }: Details): Promise<CachedGist> {
    checkLimits(remote.files, remote.truncated);
    const earlier = this.cache.index.gists.get(key);
    const hashes = await this.downloader.storeFiles(remote, earlier);
    // The bytes are on disk now, and a large blog must not keep them all in memory.
    for (const file of remote.files) delete file.inline;
    const same = earlier?.remote.updatedAt === remote.updatedAt && earlier?.hashes.join() === hashes.join();
    return { remote, hashes, etag: etag ?? (same ? earlier?.etag : undefined), checkedAt: this.now.getTime() };
  }
}

export const REVISION_HINT = `Check its "revision" against the gist's Revisions tab.`;

function missingRevision(revision: string): GitHubFailure {
  return new GitHubFailure(
    'missing',
    `The gist has no revision ${revision.slice(0, 7)}, or it was deleted.`,
    REVISION_HINT,
  );
}
