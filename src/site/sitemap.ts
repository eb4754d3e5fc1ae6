import { x } from 'xastscript';
import type { Config } from '../config/types.js';
import type { PostDate } from '../posts/post.js';
import type { Catalog, Edition } from './catalog.js';
import { lastEditOf, latestEditOf } from './edit-dates.js';
import { isHomeIndexable } from './index-pages.js';
import { type Version, versionsOfHome, versionsOfPost } from './language-links.js';
import { indexPath, PATHS } from './paths.js';
import { isIndexable } from './post-head.js';
import { fullUrlOf } from './urls.js';
import { xmlDocument } from './xml.js';

interface SitemapEntry {
  path: string;
  changed?: PostDate;
  versions?: Version[];
}

export function sitemap(catalog: Catalog, config: Config): string {
  const posts = [...catalog.posts, ...catalog.standalone].filter((post) => isIndexable(post) && post.metadata.sitemap);
  const entries: SitemapEntry[] = [
    ...[catalog, ...catalog.editions].flatMap((edition) => indexEntries(edition, catalog)),
    ...posts.map((post) => ({
      path: post.placement.path,
      changed: lastEditOf(post),
      versions: versionsOfPost(post, catalog, config),
    })),
    { path: PATHS.archive },
    { path: PATHS.tags },
    ...catalog.tags.map((tag) => ({ path: tag.path, changed: latestEditOf(tag.posts) })),
  ];
  // A post at /ko/ replaces the Korean index, and so does its entry.
  const byPath = new Map(entries.map((entry) => [entry.path, entry]));
  const urls = [...byPath.values()].map(({ path, changed, versions = [] }) => {
    const alternates = versions.filter((version) => byPath.has(version.path));
    return x('url', [
      x('loc', fullUrlOf(path, config)),
      changed && x('lastmod', changed.iso),
      ...(alternates.length > 1 ? alternates : []).map(({ language, path: other }) =>
        x('xhtml:link', { rel: 'alternate', hreflang: language, href: fullUrlOf(other, config) }),
      ),
    ]);
  });
  const namespaces = {
    xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9',
    'xmlns:xhtml': config.languages.length > 0 ? 'http://www.w3.org/1999/xhtml' : undefined,
  };
  return xmlDocument(x('urlset', namespaces, urls));
}

function indexEntries(edition: Edition, catalog: Catalog): SitemapEntry[] {
  const { home, indexPages } = edition;
  const entries = indexPages.map((posts, at) => ({
    path: indexPath(at + 1, edition.path),
    changed: latestEditOf(at === 0 && home ? [home, ...posts] : posts),
    versions: at === 0 ? versionsOfHome(catalog) : [],
  }));
  return isHomeIndexable(edition, catalog) && home?.metadata.sitemap !== false ? entries : entries.slice(1);
}

export function robots(config: Config): string {
  return `User-agent: *\nAllow: /\n\nSitemap: ${fullUrlOf(PATHS.sitemap, config)}\n`;
}
