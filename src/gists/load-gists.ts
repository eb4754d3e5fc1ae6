import pLimit from 'p-limit';
import { GitHubFailure } from '../github/failure.js';
import type { RemoteGist } from '../github/replies.js';
import { cacheKey } from './cache.js';
import type { Listing } from './listing.js';
import type { GistSource, Outcome, Wanted } from './source.js';

const SINGLES_IN_FLIGHT = 10;
/** An owner's list is read once this many of the wanted gists are known to be theirs. */
const GISTS_WORTH_A_LIST = 2;

/**
 * Loads many gists with as few API requests as it can, and gives each to `receive` as it arrives.
 *
 * One page of an owner's list describes 100 gists, but an id does not tell who owns a gist. So this reads a few gists
 * singly to learn their owners, reads those owners' lists, and repeats that. The gists that no list has, such as secret
 * ones, are read singly at the end.
 */
export async function loadGists<Item extends Wanted>(
  source: GistSource,
  items: Item[],
  user: string | undefined,
  receive: (item: Item, outcome: Outcome) => Promise<void> | void,
): Promise<void> {
  const waiting = new Set(items);
  const loads: Promise<void>[] = [];
  const start = (item: Item, outcome = source.load(item)): void => {
    waiting.delete(item);
    const load = outcome.then((arrived) => receive(item, arrived));
    load.catch(() => {}); // It is awaited below.
    loads.push(load);
  };
  const cached = (item: Item) => source.cache.index.gists.get(cacheKey(item));
  /** Starts the gists that a list has shown, and gives their number. */
  const startListed = (): number => {
    const shown = [...waiting].filter((item) => source.listed(item.id) && (!item.revision || cached(item)));
    for (const item of shown) start(item);
    return shown.length;
  };

  const gistCounts = new Map<string, number>(user ? [[user.toLowerCase(), GISTS_WORTH_A_LIST]] : []);
  const countGist = (remote: RemoteGist | undefined): void => {
    const owner = remote?.isPublic && remote.owner?.toLowerCase();
    if (owner) gistCounts.set(owner, (gistCounts.get(owner) ?? 0) + 1);
  };
  for (const item of items) countGist(cached(item)?.remote);

  /** By owner, the pages that showed no wanted gist. */
  const wastedPages = new Map<string, number>();
  const readList = async (owner: string, gistCount: number): Promise<void> => {
    const listing = source.listing(owner);
    const wasted = (): number => wastedPages.get(owner) ?? 0;
    while (
      listing.hasMore &&
      wasted() < gistCount &&
      savesRequests(listing, countCandidates(owner, [...waiting], source))
    ) {
      await listing.readNextPage();
      if (startListed() === 0) wastedPages.set(owner, wasted() + 1);
    }
  };

  startListed();
  for (let round = 0; ; round++) {
    for (const [owner, gistCount] of gistCounts) if (gistCount >= GISTS_WORTH_A_LIST) await readList(owner, gistCount);
    // Each round reads more of the gists whose owners are unknown: 2, 2, 4, 8, and then 10 at a time.
    const unknown = [...waiting].filter((item) => !knownDetails(item, source));
    const samples = unknown.slice(0, Math.min(Math.max(2, 2 ** round), SINGLES_IN_FLIGHT));
    if (samples.length === 0) break;
    const requests = samples.map((item) => source.readDetails(item));
    for (const item of samples) start(item);
    for (const details of await Promise.all(requests)) {
      if (!(details instanceof GitHubFailure)) countGist(details.remote);
    }
  }

  // When the rate limit cuts this short, the next run starts with the gists that this one missed.
  const limit = pLimit(SINGLES_IN_FLIGHT);
  const singles = [...waiting].sort((a, b) => (cached(a)?.checkedAt ?? 0) - (cached(b)?.checkedAt ?? 0));
  for (const item of singles) {
    const outcome = limit(() => source.load(item));
    start(item, outcome);
  }
  const failed = (await Promise.allSettled(loads)).find(({ status }) => status === 'rejected');
  if (failed?.status === 'rejected') throw failed.reason;
}

/** What the cache says of a gist, unless its owner's whole list lacks it: that owner may have a new name. */
function knownDetails(item: Wanted, source: GistSource): RemoteGist | undefined {
  const remote = source.cache.detailsOf(cacheKey(item));
  const isMissed = remote?.isPublic && remote.owner && !item.revision && source.listing(remote.owner).isComplete;
  return isMissed ? undefined : remote;
}

/** How many of `items` could be in the list of `owner`. */
function countCandidates(owner: string, items: Wanted[], source: GistSource): number {
  return items.filter((item) => {
    const remote = knownDetails(item, source);
    return remote ? remote.isPublic && remote.owner?.toLowerCase() === owner : !item.revision;
  }).length;
}

/** Whether the rest of a list costs fewer requests than reading `gistCount` gists singly. A list that is begun wins a tie. */
function savesRequests({ gists, pagesLeft }: Listing, gistCount: number): boolean {
  return gists.size > 0 ? pagesLeft <= gistCount : pagesLeft < gistCount;
}
