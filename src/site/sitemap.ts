import { x } from 'xastscript';
import type { Config } from '../config/types.js';
import { changeDateOf, latestChangeOf } from './byline.js';
import type { Catalog } from './catalog.js';
import { indexPath, PATHS } from './paths.js';
import { fullUrlOf } from './urls.js';
import { xmlDocument } from './xml.js';

export function sitemap({ posts, standalone, indexPages, tags }: Catalog, config: Config): string {
  const pages = [
    ...indexPages.map((listed, at) => ({ path: indexPath(at + 1), changed: latestChangeOf(listed) })),
    ...[...posts, ...standalone].map((post) => ({ path: post.placement.path, changed: changeDateOf(post) })),
    { path: PATHS.archive, changed: undefined },
    { path: PATHS.tags, changed: undefined },
    ...tags.map((tag) => ({ path: tag.path, changed: latestChangeOf(tag.posts) })),
  ];
  const urls = pages.map(({ path, changed }) =>
    x('url', [x('loc', fullUrlOf(path, config)), changed && x('lastmod', changed.iso)]),
  );
  return xmlDocument(x('urlset', { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' }, urls));
}

export function robots(config: Config): string {
  return `User-agent: *\nAllow: /\n\nSitemap: ${fullUrlOf(PATHS.sitemap, config)}\n`;
}
