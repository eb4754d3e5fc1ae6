import type { Finding } from '../base/diagnostic.js';
import type { GitHubClient } from '../github/client.js';
import { asFailure, type GitHubFailure } from '../github/failure.js';
import { readListReply, type RemoteGist } from '../github/replies.js';
import type { CachedList, CachedPage, GistCache } from './cache.js';
import { firstPage, readPage } from './pages.js';

/** One owner's gists, read a page at a time so that the reader can stop when it has what it came for. */
export class Listing {
  readonly gists = new Map<string, RemoteGist>();
  failure: GitHubFailure | undefined;
  private readonly earlier: CachedList | undefined;
  private readonly pages: CachedPage<RemoteGist>[] = [];
  private pageCount: number | undefined;
  private next: string | undefined;

  constructor(
    private readonly owner: string,
    private readonly client: GitHubClient,
    private readonly cache: GistCache,
  ) {
    this.earlier = cache.index.lists.get(owner);
    this.pageCount = this.earlier?.pageCount;
    this.next = firstPage(`/users/${encodeURIComponent(owner)}/gists`);
  }

  get hasMore(): boolean {
    return this.next !== undefined && !this.failure;
  }

  /** Whether every page has been read, or GitHub has no such user. */
  get isComplete(): boolean {
    return this.failure ? this.failure.kind === 'missing' : this.next === undefined;
  }

  get pagesLeft(): number {
    return Math.max(1, (this.pageCount ?? 0) - this.pages.length);
  }

  /** The list as the cache had it before this run, if it had every page. */
  get cachedGists(): RemoteGist[] | undefined {
    const pages = this.earlier?.pages;
    return pages?.at(-1)?.next ? undefined : pages?.flatMap(({ items }) => items);
  }

  /** Reads the pages that are left, until one fails. */
  async readAll(): Promise<this> {
    while (this.hasMore) await this.readNextPage();
    return this;
  }

  async readNextPage(): Promise<void> {
    if (this.next === undefined) return;
    try {
      const { lastPage, ...page } = await readPage(this.client, this.next, this.earlier?.pages ?? [], readListReply);
      this.pages.push(page);
      this.next = this.pages.some(({ url }) => url === page.next) ? undefined : page.next;
      this.pageCount = this.next ? (lastPage ?? this.pageCount) : this.pages.length;
      const unread = this.next ? (this.earlier?.pages.slice(this.pages.length) ?? []) : [];
      this.cache.index.lists.set(this.owner, { pages: [...this.pages, ...unread], pageCount: this.pageCount });
      for (const gist of page.items) this.gists.set(gist.id, gist);
    } catch (error) {
      this.failure = asFailure(error);
    }
  }
}

export function noSuchUser(user: string): Finding {
  return { message: `GitHub has no user "${user}".`, hint: 'Correct github.user in site.config.ts.' };
}
