import { readLock, writeLock } from '../../config/lock.js';
import { pathFault } from '../../config/url-path.js';
import { tagPath } from '../../site/tags.js';
import type { FeedsAndTags } from './feeds-and-tags.js';

/** Records where an old blog had its feeds and its tags' pages, so that every build keeps those URLs working. */
export function rememberOldAddresses(root: string, { feeds, tagPages, tagFeeds }: FeedsAndTags): void {
  const { lock, siteRecord } = readLock(root);
  const isUsable = (path: string): boolean => path.startsWith('/') && !pathFault(path);
  const moved = tagPages
    .map(({ path, tag }) => [path, tagPath(tag)] as const)
    .filter(([from, to]) => from !== to && isUsable(from));
  siteRecord.oldFeeds.push(...feeds.filter(isUsable));
  for (const { path, tag } of tagFeeds) if (isUsable(path)) siteRecord.oldTagFeeds[path] = tagPath(tag);
  Object.assign(siteRecord.movedTags, Object.fromEntries(moved));
  writeLock(root, { lock, siteRecord });
}
