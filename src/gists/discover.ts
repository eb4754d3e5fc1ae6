import { Problem, type Report } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import type { Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { GitHubFailure } from '../github/failure.js';
import type { RemoteGist } from '../github/replies.js';
import { DiscoveryNotices } from './discovery-notices.js';
import { findForks } from './forks.js';
import { isWithinLimits } from './gist.js';
import { noSuchUser } from './listing.js';
import { markersOf } from './markers.js';
import type { GistSource } from './source.js';

/** Whether discovery takes a gist for a post, a page or the introduction. */
export function isMarked({ description, files }: RemoteGist, pattern?: RegExp): boolean {
  const markers = markersOf(description);
  return (
    markers.has('blog') ||
    markers.has('blog-page') ||
    markers.has('blog-home') ||
    /^\s*blog:/i.test(description) ||
    (pattern !== undefined && description.search(pattern) !== -1) ||
    files.some(({ name }) => /^gistlog\.ya?ml$/i.test(name))
  );
}

/** Entries for the marked gists of `github.user` that `posts.json` does not list. */
export async function discover(
  source: GistSource,
  config: Config,
  listed: Entry[],
  lock: Lock,
  report: Report,
): Promise<Entry[]> {
  const { user } = config.github;
  if (!config.discover || !user) return [];
  const { description: pattern, exclude } = config.discover;
  const taken = new Set([...exclude, ...listed.map(({ id }) => id)]);
  const published = new Set([...lock.values()].flatMap(({ id }) => (id && !taken.has(id) ? id : [])));
  const isPost = (gist: RemoteGist): boolean => gist.isPublic && !taken.has(gist.id) && isMarked(gist, pattern);
  const isOwn = ({ owner = user }: RemoteGist): boolean => owner.toLowerCase() === user.toLowerCase();
  const notices = new DiscoveryNotices(published, lock, source, report);

  const listing = await source.listing(user).readAll();
  if (listing.failure) {
    if (listing.failure.kind === 'missing') throw new Problem(noSuchUser(user));
    if (!listing.cachedGists) reportNoList(listing.failure, user, published, report);
    source.noteFallback(listing.failure, 0);
  }
  const found = new Set<string>();
  for (const gist of listing.gists.values()) {
    if (isPost(gist)) found.add(gist.id);
    else if (gist.isPublic && !taken.has(gist.id)) notices.unmarked(gist);
    else notices.notAPost(gist.id, 'its gist is not public');
  }
  const listHasPosts = found.size > 0;

  // Absence from a list proves nothing, so each post that is missing from it is asked for by itself.
  const { gists, forks } = source.cache.index;
  const cached = [...gists].flatMap(([key, { remote }]) => (key === remote.id && isOwn(remote) ? remote : []));
  const listedBefore = (listing.failure && listing.cachedGists) ?? [];
  const loadable = listedBefore.filter(({ files, truncated }) => isWithinLimits(files, truncated));
  const seenBefore = [...cached, ...loadable].filter((gist) => isPost(gist) && !forks.get(gist.id));
  const expected = new Set([...published, ...seenBefore.map(({ id }) => id)]);
  const askFor = async (id: string): Promise<void> => {
    const details = await source.readDetails({ id });
    if (details instanceof GitHubFailure) {
      if (details.kind === 'missing') notices.notAPost(id, 'its gist was deleted');
      else found.add(id);
    } else if (!isOwn(details.remote)) {
      // After an account is renamed, a stranger can take its old name, so the list succeeds but lacks every post.
      const wasOwn = cached.some((gist) => gist.id === id);
      if (published.has(id) && (wasOwn || !listHasPosts)) throw renamedAccount(user, details.remote);
      notices.notAPost(id, `its gist does not belong to ${user}`);
    } else if (isPost(details.remote)) found.add(id);
    else notices.unmarked(details.remote);
  };
  await Promise.all([...expected].filter((id) => !listing.gists.has(id)).map(askFor));

  const unpublished = [...found].filter((id) => !published.has(id));
  const needed = requestsNeeded(source, listed, [...found], config.comments);
  for (const id of await findForks(source, unpublished, needed, report)) found.delete(id);
  return [...found].sort(compareText).map((id) => ({ id, metadata: {}, discovered: true }));
}

/** How many API requests the rest of the build needs: for the entries that no list has shown, and for comments. */
function requestsNeeded(source: GistSource, listed: Entry[], found: string[], hasComments: boolean): number {
  const singles = listed.filter(({ id, revision }) => id && (revision || !source.listed(id)));
  if (!hasComments) return singles.length;
  const ids = [...listed.flatMap(({ id }) => id ?? []), ...found];
  const isUnread = (id: string): boolean => {
    const commentCount = source.listed(id)?.commentCount ?? 0;
    return commentCount > 0 && commentCount !== source.cache.index.comments.get(id)?.count;
  };
  return singles.length + ids.filter(isUnread).length;
}

function renamedAccount(user: string, { id, owner }: RemoteGist): Problem {
  return new Problem({
    message: `The published gist ${id} belongs to ${owner}, not to ${user}.`,
    hint: 'If the account was renamed, correct github.user in site.config.ts. To drop the post, add its id to discover.exclude.',
  });
}

/** Throws, unless the build is offline and nothing is published yet: it can then take no post off the site. */
function reportNoList(failure: GitHubFailure, user: string, published: Set<string>, report: Report): void {
  const message = `The gists of ${user} could not be listed, and the cache has no whole list. ${failure.message}`;
  if (failure.kind !== 'offline' || published.size > 0) throw new Problem({ message, hint: failure.hint });
  report({ severity: 'notice', message, hint: failure.hint });
}
