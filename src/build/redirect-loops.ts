import type { Report } from '../base/diagnostic.js';
import { decodeLeniently, toPagePath } from '../config/url-path.js';
import type { PublishedPost } from '../site/types.js';

/** Ignores a `redirect_to` that leads back to its post, as it does once a blog has moved to the site that it names. */
export function withoutRedirectLoops(posts: PublishedPost[], siteUrl: string, report: Report): PublishedPost[] {
  const moved = posts.filter(({ metadata, part }) => metadata.redirectTo && !part);
  const byPath = new Map(
    moved.flatMap((post) => {
      const { path, redirects, copies } = post.placement;
      return [path, ...redirects, ...copies].map((each) => [each, post]);
    }),
  );
  const site = `${withoutScheme(siteUrl)}/`;
  const targetOf = ({ metadata }: PublishedPost): PublishedPost | undefined => {
    const url = withoutScheme(metadata.redirectTo ?? '').replace(/[?#].*/, '');
    return url.startsWith(site) ? byPath.get(toPagePath(decodeLeniently(url.slice(site.length)))) : undefined;
  };
  const looping = new Set<string>();
  for (const post of moved) {
    const reached = new Set<PublishedPost>();
    for (let next = targetOf(post); next && !reached.has(next); next = targetOf(next)) reached.add(next);
    if (!reached.has(post)) continue;
    looping.add(post.key);
    const message = '"redirect_to" was ignored, as it leads back to the post.';
    report({ severity: 'warning', post: post.name, message, hint: 'Delete it, or give the address of another page.' });
  }
  return posts.map((post) =>
    looping.has(post.part?.of ?? post.key)
      ? { ...post, metadata: { ...post.metadata, redirectTo: undefined }, stamp: `${post.stamp} loop` }
      : post,
  );
}

const withoutScheme = (url: string): string => url.replace(/^https?:/, '');
