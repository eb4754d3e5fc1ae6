import { asFailure, type GitHubFailure } from '../github/failure.js';
import { readCommentsReply, type RemoteComment } from '../github/replies.js';
import type { CachedPage } from './cache.js';
import { readAllPages } from './pages.js';
import type { GistSource } from './source.js';

const DAY_MS = 24 * 60 * 60 * 1000;

export interface Comments {
  comments: RemoteComment[];
  /** Why they may be out of date, or missing. */
  failure?: GitHubFailure;
}

/** The comments of a gist that this run has loaded. */
export async function loadComments(source: GistSource, key: string): Promise<Comments> {
  const { gists, comments } = source.cache.index;
  const remote = gists.get(key)?.remote;
  if (!remote || remote.commentCount === 0 || remote.commentsEnabled === false) return { comments: [] };
  const cached = comments.get(remote.id);
  const earlier = cached?.pages ?? [];
  const flatten = (pages: CachedPage<RemoteComment>[]): RemoteComment[] => pages.flatMap(({ items }) => items);
  const { commentCount: count, updatedAt } = remote;
  const now = source.now.getTime();
  const isComplete = cached?.count === count;
  // An edit to a comment need not show in the gist, so they are read again once a day, if requests are to spare.
  const isRecent = cached && cached.updatedAt === updatedAt && now - cached.checkedAt < DAY_MS;
  if (isComplete && (isRecent || source.client.spareRequests === 0)) return { comments: flatten(earlier) };
  try {
    const pages = await readAllPages(source.client, `/gists/${remote.id}/comments`, earlier, readCommentsReply);
    comments.set(remote.id, { pages, count, updatedAt, checkedAt: now });
    return { comments: flatten(pages) };
  } catch (error) {
    return { comments: flatten(earlier), failure: isComplete ? undefined : asFailure(error) };
  }
}
