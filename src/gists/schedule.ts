import pLimit from 'p-limit';
import { GitHubFailure } from '../github/failure.js';
import { cacheKey } from './cache.js';
import type { Listing } from './listing.js';
import type { GistSource, Outcome, Wanted } from './source.js';

const SINGLES_IN_FLIGHT = 10;

/**
 * Loads many gists with as few API requests as it can, and hands over each as it arrives.
 * Owners are learnt from the gists themselves: two of one owner make it worth reading that owner's list.
 */
export async function loadGists<Item extends Wanted>(
  source: GistSource,
  items: Item[],
  user: string | undefined,
  receive: (item: Item, outcome: Outcome) => Promise<void> | void,
): Promise<void> {
  const waiting = new Set(items);
  const deliveries: Promise<void>[] = [];
  const deliver = (item: Item, outcome: Promise<Outcome>): void => {
    waiting.delete(item);
    const delivery = outcome.then((arrived) => receive(item, arrived));
    delivery.catch(() => {}); // It is awaited below.
    deliveries.push(delivery);
  };
  const cached = (item: Item) => source.cache.index.gists.get(cacheKey(item));
  const deliverListed = (): number => {
    const shown = [...waiting].filter((item) => source.listed(item.id) && (!item.revision || cached(item)));
    for (const item of shown) deliver(item, source.load(item));
    return shown.length;
  };

  const evidence = new Map<string, number>(user ? [[user.toLowerCase(), 2]] : []);
  const credit = (owner: string | undefined): void => {
    if (owner) evidence.set(owner.toLowerCase(), (evidence.get(owner.toLowerCase()) ?? 0) + 1);
  };
  for (const remote of items.map((item) => cached(item)?.remote)) if (remote?.isPublic) credit(remote.owner);

  // A public gist that its owner's whole list lacks may have an owner with a new name, whose list is worth reading.
  const trusted = (item: Item) => {
    const remote = cached(item)?.remote;
    const isAstray = remote?.isPublic && remote.owner && !item.revision && source.listing(remote.owner).isComplete;
    return isAstray ? undefined : remote;
  };

  const isWorthReading = (owner: string, listing: Listing): boolean => {
    const possible = [...waiting].filter((item) => {
      const remote = trusted(item);
      return remote ? remote.isPublic && remote.owner?.toLowerCase() === owner : !item.revision;
    }).length;
    const cheaper = listing.gists.size > 0 ? listing.pagesLeft <= possible : listing.pagesLeft < possible;
    return listing.hasMore && cheaper && listing.wastedPages < (evidence.get(owner) ?? 0);
  };

  deliverListed();
  for (let round = 0; ; round++) {
    for (const [owner, gists] of evidence) {
      const listing = gists >= 2 ? source.listing(owner) : undefined;
      while (listing && isWorthReading(owner, listing)) {
        await listing.readMore();
        if (deliverListed() === 0) listing.wastedPages++;
      }
    }
    const unknown = [...waiting].filter((item) => !trusted(item));
    const probes = unknown.slice(0, Math.min(Math.max(2, 2 ** round), SINGLES_IN_FLIGHT));
    if (probes.length === 0) break;
    const descriptions = probes.map((item) => source.describe(item));
    for (const item of probes) deliver(item, source.load(item));
    for (const description of await Promise.all(descriptions)) {
      if (!(description instanceof GitHubFailure) && description.remote.isPublic) credit(description.remote.owner);
    }
  }

  // When the limit cuts this short, the next run starts with the gists that this one missed.
  const inTurn = pLimit(SINGLES_IN_FLIGHT);
  const singles = [...waiting].sort((a, b) => (cached(a)?.checkedAt ?? 0) - (cached(b)?.checkedAt ?? 0));
  for (const item of singles)
    deliver(
      item,
      inTurn(() => source.load(item)),
    );
  const failed = (await Promise.allSettled(deliveries)).find(({ status }) => status === 'rejected');
  if (failed?.status === 'rejected') throw failed.reason;
}
