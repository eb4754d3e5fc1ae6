import { posix } from 'node:path';
import { pathFault } from '../../config/url-path.js';
import type { BlogPaths } from './find-paths.js';
import type { OldBlog, TagAddress } from './old-blog.js';
import { comparable } from './old-site/match-pages.js';
import { isPage } from './read-old-posts.js';
import { withoutEnding } from './url-parts.js';

const TAG_FOLDER = /\/(tags?|by_tag|categor(y|ies)|topics?|labels?)\/./i;

/** Where the old blog had its feeds and the pages of its tags, as paths of the new site. */
export interface FeedsAndTags {
  feeds: string[];
  tagPages: TagAddress[];
  tagFeeds: TagAddress[];
}

/** Takes them from the old site where that shows them, and otherwise from the settings. `posts` are the published ones. */
export function findFeedsAndTags(blog: OldBlog, { posts, site, move }: BlogPaths): FeedsAndTags {
  const listed = posts.filter((post) => !isPage(post));
  const tags = [...new Set(listed.flatMap(({ metadata }) => metadata.tags))];
  const postPaths = new Set(listed.flatMap(({ page }) => (page ? withoutEnding(page.path) : [])));
  // A feed of comments, or of the tags themselves, lists no post.
  const ofPosts = (site?.feeds ?? [])
    .filter(({ entries }) => entries.some((entry) => postPaths.has(withoutEnding(entry))))
    .flatMap(({ path }) => (path ? { path, tag: tagOfFeed(path, tags) } : []));
  const onSite = ofPosts.filter(({ path, tag }) => !tag && !TAG_FOLDER.test(path)).map(({ path }) => path);
  const tagFeeds = ofPosts.flatMap(({ path, tag }) => (tag ? { path: move.toFile(path), tag } : []));
  const feedPaths = site?.folder ? onSite : [...onSite, ...blog.feeds];

  const bySettings = listed.flatMap((post) => blog.tagPagesOf?.(post) ?? []).filter(({ tag }) => tags.includes(tag));
  const taken = new Set(posts.flatMap(({ path, aliases }) => [path, ...aliases]));
  const bySite = (site?.pages ?? []).flatMap(({ path }) => {
    const known = bySettings.find((page) => withoutEnding(page.path) === withoutEnding(path));
    const tag = known?.tag ?? (TAG_FOLDER.test(path) ? tagNamed(posix.basename(withoutEnding(path)), tags) : undefined);
    return tag ? { path, tag } : [];
  });
  const tagPages = new Map(
    [...(site?.folder ? [] : bySettings), ...bySite].map(({ path, tag }) => [move.toPage(path), tag]),
  );
  return {
    feeds: [...new Set(feedPaths.map(move.toFile))].filter((path) => !pathFault(path)),
    tagPages: [...tagPages]
      .filter(([path]) => !taken.has(path) && !pathFault(path))
      .map(([path, tag]) => ({ path, tag })),
    tagFeeds: tagFeeds.filter(({ path }) => !pathFault(path)),
  };
}

/** Gives "clay" for `/tags/clay/index.xml`, `/tag/clay/feed/` or Jekyll's `/feed/clay.xml`. */
function tagOfFeed(path: string, tags: string[]): string | undefined {
  const segments = path.replace(/\.(xml|atom|rss|json|html)$/i, '').split('/');
  const isInFeedFolder = /^feeds?$/i.test(segments.at(-2) ?? '');
  const names = TAG_FOLDER.test(path) ? segments : isInFeedFolder ? segments.slice(-1) : [];
  const name = names.findLast((each) => !/^(feeds?|atom|rss|index|all|)$/i.test(each));
  return name === undefined ? undefined : tagNamed(name, tags);
}

/** `C` and `C++` have the same letters, so the tag that is spelt as the page is comes first. */
function tagNamed(name: string, tags: string[]): string | undefined {
  return (
    tags.find((tag) => tag.toLowerCase() === name.toLowerCase()) ??
    tags.find((tag) => comparable(tag) === comparable(name))
  );
}
