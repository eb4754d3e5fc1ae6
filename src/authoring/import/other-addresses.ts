import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { writeAtomically } from '../../base/files.js';
import { compareText } from '../../base/order.js';
import { outputFileOf, pathFault, toPagePath } from '../../config/url-path.js';
import { PATHS } from '../../site/paths.js';
import { tagPath } from '../../site/tags.js';
import type { Workspace } from '../workspace.js';
import type { BlogPaths, PostWithPaths } from './find-paths.js';
import type { OldBlog, TagPage } from './old-blog.js';
import { comparable } from './old-site/match-pages.js';
import { isDraft, isPage } from './read-old-post.js';
import { withoutEnding } from './url-parts.js';

// The old site's addresses that are not posts: feeds, tag pages and pictures. The paths given are the new site's.

const TAG_FOLDER = /\/(tags?|categor(y|ies)|topics?|labels?)\/./i;
const MAIN_PAGES: string[] = [PATHS.home, PATHS.archive, PATHS.tags, PATHS.notFound, '/404/'];

export interface OtherAddresses {
  feeds: string[];
  tagPages: TagPage[];
}

/** Takes them from the old site where that shows them, and otherwise from the settings. */
export function findOtherAddresses(blog: OldBlog, { posts, site, move }: BlogPaths): OtherAddresses {
  const listed = posts.filter((post) => !isDraft(post) && !isPage(post));
  const postPaths = new Set(listed.flatMap(({ page }) => (page ? withoutEnding(page.path) : [])));
  // A feed of comments has no posts, and that of a tag is not the blog's.
  const feeds = (site?.feeds ?? []).filter(
    ({ path = '', entries }) => !TAG_FOLDER.test(path) && entries.some((entry) => postPaths.has(withoutEnding(entry))),
  );
  const onSite = feeds.flatMap(({ path }) => path ?? []);
  const feedPaths = site?.folder ? onSite : [...onSite, ...blog.feeds];

  const tags = [...new Set(listed.flatMap(({ metadata }) => metadata.tags))];
  const bySettings = listed
    .flatMap(({ post }) => blog.tagPagesOf?.(post) ?? [])
    .filter(({ tag }) => tags.includes(tag));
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
  };
}

/** `C` and `C++` have the same letters, so the tag that is spelt as the page is comes first. */
function tagNamed(name: string, tags: string[]): string | undefined {
  return (
    tags.find((tag) => tag.toLowerCase() === name.toLowerCase()) ??
    tags.find((tag) => comparable(tag) === comparable(name))
  );
}

/** A static host cannot redirect a picture, so a copy stays at its old path. One that is there already is left alone. */
export function keepPictures(served: Map<string, string>, root: string): void {
  for (const [path, location] of served) {
    const target = join(root, 'public', path);
    if (!pathFault(path) && !existsSync(target)) writeAtomically(target, readFileSync(location));
  }
}

/** The old site's pages that the new one will not answer, with the later pages of lists last. */
export function findHomeless(
  { site, move }: BlogPaths,
  housed: Pick<PostWithPaths, 'path' | 'aliases' | 'page' | 'metadata'>[],
  otherPaths: string[],
  { tagPages, feeds }: OtherAddresses,
  { publicFiles }: Workspace,
): string[] {
  const pages = new Set(housed.map(({ page }) => page));
  const files = new Set(publicFiles.map(({ file }) => file));
  const answered = new Set([
    ...MAIN_PAGES,
    ...otherPaths,
    ...feeds,
    ...tagPages.map(({ path }) => path),
    ...housed.flatMap(({ path, aliases, metadata }) => [path, ...aliases, ...metadata.tags.map(tagPath)]),
  ]);
  const isLaterPage = (path: string): number => Number(/\/page\/?\d+\/$/.test(path));
  return (
    (site?.pages ?? [])
      // Hugo makes the first page of each list a redirect, which nothing links to.
      .filter((page) => !pages.has(page) && !(page.redirectsTo && page.path.endsWith('/page/1/')))
      .map(({ path }) => toPagePath(move.toFile(path)))
      .filter((path) => !answered.has(path) && !files.has(outputFileOf(path)))
      .sort((a, b) => isLaterPage(a) - isLaterPage(b) || compareText(a, b))
  );
}
