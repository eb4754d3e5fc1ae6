import { latestOf } from '../posts/dates.js';
import type { PostDate } from '../posts/post.js';
import type { PublishedPost } from './types.js';

/** When the metadata says that a post last changed, which is never before it was published. */
export function statedUpdateOf({ metadata: { updated }, placement: { date } }: PublishedPost): PostDate {
  return updated && updated.time > date.time ? updated : date;
}

/** As `statedUpdateOf`, but with `history` on it also counts the edits that a build has noticed. */
export function lastEditOf(post: PublishedPost): PostDate {
  const stated = statedUpdateOf(post);
  const { edited } = post.placement;
  return edited && edited.time > stated.time ? edited : stated;
}

export function latestEditOf(posts: PublishedPost[]): PostDate | undefined {
  return latestOf(posts.map(lastEditOf));
}
