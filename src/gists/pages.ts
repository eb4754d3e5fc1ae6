import type { GitHubClient } from '../github/client.js';
import type { CachedPage } from './cache.js';

const PAGE_SIZE = 100;

/** Reads one page of a list, with a conditional request where an earlier copy is at hand. */
export async function readPage<Item>(
  client: GitHubClient,
  url: string,
  earlier: CachedPage<Item>[],
  readItems: (json: unknown) => Item[],
): Promise<CachedPage<Item> & { lastPage?: number }> {
  const known = earlier.find((page) => page.url === url);
  // A full last page can stay the same while a page appears after it, and a 304 need not say so.
  const trusted = known && (known.next || known.items.length < PAGE_SIZE) ? known : undefined;
  const { json, etag, next, lastPage } = await client.get(url, trusted?.etag);
  if (json === undefined && trusted) return { ...trusted, next: next ?? trusted.next, lastPage };
  return { url, items: readItems(json), etag, next, lastPage };
}

/** Reads a list from its first page to its last. A `Link` that leads back to an earlier page ends it. */
export async function readAllPages<Item>(
  client: GitHubClient,
  path: string,
  earlier: CachedPage<Item>[],
  readItems: (json: unknown) => Item[],
): Promise<CachedPage<Item>[]> {
  const pages: CachedPage<Item>[] = [];
  let next: string | undefined = firstPage(path);
  while (next && !pages.some(({ url }) => url === next)) {
    pages.push(await readPage(client, next, earlier, readItems));
    next = pages.at(-1)?.next;
  }
  return pages;
}

export function firstPage(path: string): string {
  return `${path}?per_page=${PAGE_SIZE}`;
}
