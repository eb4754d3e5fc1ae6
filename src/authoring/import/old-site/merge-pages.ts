import { compareText } from '../../../base/order.js';
import { MEDIA } from '../../../gists/local-media.js';
import { commonest } from '../commonest.js';
import type { OldBlog } from '../old-blog.js';
import { decodedPathOf, hostOf, NO_HOST, subPathOf, withoutEnding, withoutSubPath } from '../url-parts.js';
import type { OldPage, OldSite } from './old-site.js';
import type { Listing } from './read-listing.js';
import type { PageFacts } from './read-page.js';

/** A sitemap or feed, with the path in the built folder, or the URL, at which it was found. */
export type FoundListing = Listing & { foundAt?: string };

/** The pages of a built folder, by their paths in it. */
export type BuiltPages = Map<string, PageFacts>;

const DEVELOPMENT_SERVER = /^https?:\/\/(localhost|127\.0\.0\.1|0\.0\.0\.0)(:\d+)?(?=\/|$)/;

/** Joins what a built folder, sitemaps and feeds say into one list of pages. */
export function mergePages(
  name: string,
  blog: OldBlog,
  listings: FoundListing[],
  built: BuiltPages = new Map(),
): OldSite {
  const links = [
    ...listings.flatMap(({ kind, pages }) => (kind === 'index' ? [] : pages.map(({ url }) => url))),
    ...[...built.values()].flatMap(({ canonical }) => (canonical && URL.canParse(canonical) ? canonical : [])),
  ];
  const origin = commonest(links.map((link) => new URL(link).origin));
  const ownLinks = links.filter((link) => hostOf(link) === hostOf(origin));
  const subPath = findSubPath(ownLinks.map(decodedPathOf), subPathOf(blog.url), built);
  const inBlog = (url: string): string => {
    const path = withoutSubPath(decodedPathOf(url), subPath);
    return blog.linksRepeatSubPath ? withoutSubPath(path, subPath) : path;
  };
  // A folder that a development server wrote has that server's address in every link and id.
  const isPreview = built.size > 0 && DEVELOPMENT_SERVER.test(origin ?? '');
  const realOrigin = (isPreview || origin === NO_HOST ? undefined : origin) ?? URL.parse(blog.url ?? '')?.origin;
  const realId = (id: string | undefined): string | undefined =>
    isPreview && id && DEVELOPMENT_SERVER.test(id) ? realOrigin && id.replace(DEVELOPMENT_SERVER, realOrigin) : id;

  const pages: OldPage[] = [];
  const files: string[] = [];
  const byPath = new Map<string, OldPage>();
  for (const [path, { titles, date, redirectsTo }] of built) {
    const target = redirectsTo && URL.parse(redirectsTo, `${origin ?? NO_HOST}${subPath}${path}`)?.href;
    const page = { path, titles, date, redirectsTo: target && inBlog(target) };
    pages.push(page);
    if (!target) byPath.set(withoutEnding(page.path), page);
  }
  const redirects = new Set(pages.flatMap(({ path, redirectsTo }) => (redirectsTo ? withoutEnding(path) : [])));
  const found = listings.map((listing) => {
    const address = listing.foundAt ?? listing.url;
    return { ...listing, path: address && (address.startsWith('/') ? address : inBlog(address)) };
  });
  // The main feed's ids win. It is the one nearest the root, and of those the one with most entries.
  const depth = ({ path = '' }: { path?: string }): number => path.split('/').length;
  found.sort(
    (a, b) => depth(a) - depth(b) || b.pages.length - a.pages.length || compareText(a.path ?? '', b.path ?? ''),
  );
  for (const listed of found.flatMap(({ kind, pages }) => (kind === 'index' ? [] : pages))) {
    const path = inBlog(listed.url);
    const key = withoutEnding(path);
    // A link post's entry leads to another site.
    if (hostOf(listed.url) !== hostOf(origin) || (redirects.has(key) && !byPath.has(key))) continue;
    // Jekyll's sitemap lists PDF files too.
    if (MEDIA.test(path) && !byPath.has(key)) {
      files.push(path);
      continue;
    }
    const page: OldPage = byPath.get(key) ?? { path, titles: [] };
    if (!byPath.has(key)) pages.push(page);
    byPath.set(key, page);
    if (listed.title) page.titles.push(listed.title);
    page.isLinked = true;
    page.date ??= listed.date;
    page.feedId ??= realId(listed.id);
  }
  const feeds = found.filter(({ kind }) => kind === 'feed');
  return {
    name,
    url: realOrigin ? realOrigin + subPath : subPath || undefined,
    pages,
    files,
    feeds: feeds.map(({ path, id, pages }) => ({
      path,
      id: realId(id),
      entries: pages.map(({ url }) => inBlog(url)),
    })),
    isComplete: built.size > 0 || listings.some(({ kind }) => kind === 'sitemap'),
  };
}

/** The part that starts the site's links, but is no part of the paths in its built folder or its settings. */
function findSubPath(paths: string[], inSettings: string, built: BuiltPages): string {
  const isUnder = paths.filter((path) => `${path}/`.startsWith(`${inSettings}/`)).length >= paths.length / 2;
  if (inSettings && isUnder) return inSettings;
  const files = new Set([...built.keys()].map(withoutEnding));
  const prefixes = paths.flatMap((path) => {
    const starts = [...path.matchAll(/\//g)].map(({ index }) => index).filter((index) => index < path.length - 1);
    const start = starts.find((index) => files.has(withoutEnding(path.slice(index))));
    return start === undefined ? [] : path.slice(0, start);
  });
  return commonest(prefixes) ?? '';
}
