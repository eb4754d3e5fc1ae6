import type { SiteRecord } from '../config/lock-format.js';
import type { Config } from '../config/types.js';
import type { Catalog } from './catalog.js';
import { feedFile, type FeedFormat } from './feeds/feed-files.js';
import { indexPath, PATHS } from './paths.js';
import type { Redirect } from './redirects.js';
import type { Tag } from './tags.js';
import type { OutputFile } from './types.js';

// List pages and feeds come and go with the posts and the settings. These keep their old URLs working.

const FEEDS = [PATHS.atom, PATHS.rss, PATHS.json];

/** The paths that the lock's `lists` remembers. Pages that every site has are left out, and tags are in `movedTags`. */
export function listPaths(catalog: Catalog, config: Config): string[] {
  const pages = [catalog, ...catalog.editions].flatMap(({ path, indexPages }) =>
    indexPages.map((_, at) => indexPath(at + 1, path)),
  );
  const feeds = catalog.editions.flatMap(({ path }) => FEEDS.map((feed) => path + feed.slice(1)));
  return [...pages.slice(1), ...feeds, ...(config.search ? [PATHS.search] : [])];
}

/** The tags of one post, in the last build and in this one. `now` is absent if the post is no longer listed. */
export interface TagChange {
  before: string[];
  now?: string[];
}

/** A tag that is gone was renamed if each of its posts that remain has gained one and the same tag. */
export function findMovedTags(
  known: SiteRecord['movedTags'],
  changes: TagChange[],
  { tags }: Catalog,
): SiteRecord['movedTags'] {
  const present = new Set(tags.map(({ path }) => path));
  const earlier = new Set(changes.flatMap(({ before }) => before));
  const moved = Object.fromEntries(Object.entries(known).filter(([path]) => !present.has(path)));
  for (const path of [...earlier].filter((each) => !present.has(each))) {
    const remaining = changes.flatMap(({ before, now }) => (now && before.includes(path) ? { before, now } : []));
    const gained = remaining.flatMap(({ before, now }) => now.filter((tag) => !before.includes(tag)));
    const common = [...new Set(gained)].filter((tag) => remaining.every(({ now }) => now.includes(tag)));
    // Where several tags changed at once, the likeliest is the one whose posts are most nearly the same.
    const distance = (tag: string): number =>
      changes.filter(({ before, now }) => before.includes(path) !== (now?.includes(tag) ?? false)).length;
    moved[path] = common.sort((a, b) => distance(a) - distance(b))[0] ?? PATHS.tags;
  }
  return moved;
}

/** Redirects for the list pages that are gone. An index page leads to the last one that there is. */
export function oldListRedirects(record: SiteRecord, catalog: Catalog, config: Config): Redirect[] {
  const { labels, title } = config;
  const pages = goneLists(record, catalog, config).filter((path) => path.endsWith('/'));
  const fromPages = pages.map((from): Redirect => {
    const edition = [catalog, ...catalog.editions].find(({ path }) => from.startsWith(`${path}page/`));
    const to = from === PATHS.search ? PATHS.archive : indexPath(edition?.indexPages.length ?? 1, edition?.path);
    return { from, to, title };
  });
  const fromTags = Object.keys(record.movedTags).map((from): Redirect => {
    const tag = successorOf(from, record, catalog);
    return { from, to: tag?.path ?? PATHS.tags, title: tag?.name ?? labels.tags };
  });
  return [...fromPages, ...fromTags];
}

/** A feed reader follows no redirect page, so each old feed stays a feed, even if it has no entries. */
export function oldFeeds(record: SiteRecord, catalog: Catalog, config: Config): OutputFile[] {
  const feed = (
    path: string,
    pagePath: string,
    { posts, name }: Pick<Tag, 'posts'> & { name?: string },
  ): OutputFile => {
    const title = name ? `${name} · ${config.title}` : config.title;
    const subject = { path, pagePath, title, posts, feedOrigin: record.feedOrigin };
    return { ...feedFile({ ...subject, format: formatOf(path), source: 'an old feed' }, config), isReplaceable: true };
  };
  const tagFeed = (path: string, tagPage: string): OutputFile => {
    const tag = catalog.tags.find((each) => each.path === tagPage) ?? successorOf(tagPage, record, catalog);
    return feed(path, tag?.path ?? PATHS.tags, tag ?? { posts: [] });
  };
  const goneTags = Object.keys(record.movedTags).filter((path) => path.startsWith(PATHS.tags) && path.endsWith('/'));
  return [
    ...goneTags.map((tagPage) => tagFeed(`${tagPage}feed.xml`, tagPage)),
    ...Object.entries(record.oldTagFeeds).map(([path, tagPage]) => tagFeed(path, tagPage)),
    ...goneLists(record, catalog, config).flatMap((path) =>
      path.endsWith('/') ? [] : feed(path, PATHS.home, { posts: [] }),
    ),
    ...record.oldFeeds.map((path) => feed(path, PATHS.home, { posts: catalog.posts })),
  ];
}

function goneLists({ lists }: SiteRecord, catalog: Catalog, config: Config): string[] {
  const present = new Set(listPaths(catalog, config));
  return lists.filter((path) => !present.has(path));
}

/** Follows a tag through all its renames. */
function successorOf(path: string, { movedTags }: SiteRecord, { tags }: Catalog): Tag | undefined {
  const seen = new Set<string>();
  for (let next = movedTags[path]; next !== undefined && !seen.has(next); next = movedTags[next]) {
    const tag = tags.find((each) => each.path === next);
    if (tag) return tag;
    seen.add(next);
  }
  return undefined;
}

function formatOf(path: string): FeedFormat {
  if (path.endsWith('.json')) return 'json';
  return /rss|\/index\.xml$/i.test(path) ? 'rss' : 'atom';
}
