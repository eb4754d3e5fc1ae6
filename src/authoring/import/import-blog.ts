import type { Report } from '../../base/diagnostic.js';
import { EntriesFile } from '../../config/edit-entries.js';
import type { Workspace } from '../workspace.js';
import type { Imported } from './check-new-posts.js';
import { prepareCopies, writeCopy } from './copy-posts.js';
import { correctEntry, findEarlierEntries } from './earlier-imports.js';
import { findFeedsAndTags } from './feeds-and-tags.js';
import { textAt } from './field-values.js';
import { findPaths } from './find-paths.js';
import { findLostUrls, type LostUrls } from './lost-urls.js';
import { rememberOldAddresses } from './old-addresses.js';
import type { OldBlog } from './old-blog.js';
import { isDraft, isPage, readOldPosts } from './read-old-posts.js';
import { warnOfFeedChanges, warnOfGuesses, warnOfSkippedPages } from './warnings.js';

export interface ImportOptions {
  dryRun: boolean;
  /** The old site's built folder, sitemap or feed, as a path or a URL. */
  site?: string;
}

export interface ImportedBlog extends Imported {
  /** The paths of those of `posts` that are pages, such as "About". */
  pages: string[];
  /** How many files had nothing after their front matter. */
  empty: number;
  /** How many entries of an earlier import got a better URL or a feed id. */
  corrected: number;
  /** Of the URLs of all its posts, how many the old site showed and how many it did not. A draft has no URL. */
  confirmed: number;
  guessed: number;
  drafts: number;
  /** The old site that was read, and those of its URLs that the new one lacks. */
  site?: { name: string; lost: LostUrls };
  /** Whether no post has an id from the old feed, although there was one. */
  lacksFeedIds: boolean;
}

/** Copies an old blog's posts into folders of their own, and lists each at the URL that it had. */
export async function importBlog(blog: OldBlog, options: ImportOptions, workspace: Workspace): Promise<ImportedBlog> {
  const { config, entries, report } = workspace;
  const earlier = findEarlierEntries(blog, entries);
  const isNew = (file: string): boolean => !earlier.has(file);
  const reportIfNew: Report = (diagnostic) => {
    if (isNew(diagnostic.file ?? '')) report({ ...diagnostic, post: undefined });
  };

  const read = await readOldPosts(blog, workspace, reportIfNew);
  const paths = await findPaths(read.posts, blog, options.site, workspace);
  const fresh = paths.posts.filter(({ file }) => isNew(file));
  const copies = await prepareCopies(fresh, blog, paths, workspace);
  const list = new EntriesFile(config.root);
  const known = paths.posts.filter(({ file }) => !isNew(file));
  const corrected = known.filter((post) => {
    const entry = earlier.get(post.file);
    return entry && correctEntry(entry, post, list, workspace);
  });

  const added = copies.map(({ post }) => post);
  const published = { ...paths, posts: [...added, ...known].filter((post) => !isDraft(post)) };
  const feedsAndTags = findFeedsAndTags(blog, published);
  const { feeds, tagPages, tagFeeds } = feedsAndTags;
  const kept = [
    ...feeds,
    ...[...tagPages, ...tagFeeds].map(({ path }) => path),
    ...copies.flatMap((copy) => [...copy.publicFiles.keys()]),
  ];
  const site = paths.site && { name: paths.site.name, lost: await findLostUrls(published, kept, workspace) };
  if (added.length > 0) {
    warnOfGuesses(added, report);
    warnOfSkippedPages(blog, paths, report);
    warnOfFeedChanges(published, workspace);
    const aboutSubPath = paths.move.explain(added.flatMap(({ page, address }) => page?.path ?? address.path ?? []));
    if (aboutSubPath) report(aboutSubPath);
  }

  if (!options.dryRun && added.length + known.length > 0) {
    for (const copy of copies) writeCopy(copy, config.root);
    list.append(...copies.map(({ entry }) => ({ path: entry.path, ...entry.metadata })));
    if (added.length + corrected.length > 0) list.save();
    if (feeds.length + tagPages.length + tagFeeds.length > 0) rememberOldAddresses(config.root, feedsAndTags);
  }

  const empty = read.empty.filter(isNew).length;
  const confirmed = published.posts.filter(({ page }) => page).length;
  const hasFeedIds =
    published.posts.some(({ feedId }) => feedId) || entries.some(({ metadata }) => textAt(metadata, 'feedid'));
  return {
    posts: copies.map(({ post, url }) => ({ source: post.file, url, isGuess: !post.page && !isDraft(post) })),
    pages: added.filter(isPage).flatMap(({ path }) => path ?? []),
    known: earlier.size,
    leftOut: blog.files.length - earlier.size - added.length - empty,
    empty,
    corrected: corrected.length,
    confirmed,
    guessed: published.posts.length - confirmed,
    drafts: added.filter(isDraft).length,
    site,
    lacksFeedIds: feeds.length > 0 && !hasFeedIds,
  };
}
