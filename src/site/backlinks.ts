import type { Config } from '../config/types.js';
import type { Catalog } from './catalog.js';
import type { PublishedPost } from './types.js';
import { fullUrlOf, pagePathOf } from './urls.js';

/**
 * For each original, the listed posts and translations that link to it, newest first. A link to one of its old URLs or
 * to one of its translations counts too.
 */
export function backlinksOf(catalog: Catalog, config: Config): Map<PublishedPost, Set<PublishedPost>> {
  const { posts, standalone, translations } = catalog;
  const targets = new Map<string, PublishedPost>();
  for (const post of [...posts, ...standalone]) {
    const { path, redirects, hostRedirects } = post.placement;
    for (const each of [path, ...redirects, ...hostRedirects]) targets.set(each, translations.originalOf(post));
  }
  const backlinks = new Map<PublishedPost, Set<PublishedPost>>();
  for (const original of posts) {
    for (const source of translations.versionsOf(original)) {
      for (const path of linkedPaths(source, config)) {
        const target = targets.get(path);
        if (target && target !== original) backlinks.set(target, (backlinks.get(target) ?? new Set()).add(source));
      }
    }
  }
  return backlinks;
}

function linkedPaths({ body, placement }: PublishedPost, config: Config): string[] {
  return body.links
    .filter(({ href }) => !href.startsWith('#'))
    .flatMap(({ href }) => pagePathOf(href, fullUrlOf(placement.path, config), config) ?? []);
}
