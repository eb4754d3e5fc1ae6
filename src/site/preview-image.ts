import type { Config } from '../config/types.js';
import type { SiteContent } from './site-view.js';
import type { PublishedPost } from './types.js';
import { fullUrlOf, resolveLink } from './urls.js';

/** The picture that a shared link shows. Its URL is absolute. */
export interface PreviewImage {
  url: string;
  alt?: string;
  width?: number;
  height?: number;
}

const CARD_SIZE = { width: 1200, height: 630 };

/** A post's cover, else its card. */
export function previewOfPost(post: PublishedPost, content: SiteContent): PreviewImage | undefined {
  return coverOf(post, content.config) ?? card(content.cardOf?.(post), post.body.title, content);
}

/** For the home page, and for every page that is not a post: the cover of the `#blog-home` post, else the site's card. */
export function previewOfSite(content: SiteContent): PreviewImage | undefined {
  const { catalog, config, cardOf } = content;
  return (catalog.home && coverOf(catalog.home, config)) ?? card(cardOf?.('home'), config.title, content);
}

/** A post's cover, if a link preview can show it. */
export function coverOf({ body, metadata, placement }: PublishedPost, config: Config): PreviewImage | undefined {
  if (!body.cover) return undefined;
  const url = resolveLink(body.cover.url, fullUrlOf(placement.path, config));
  // Social networks show only JPEG, PNG, GIF and WebP, and only what they can fetch.
  const isUsable = /^https?:/i.test(url) && !/\.(?:svgz?|avif|bmp|ico)$/i.test(url.replace(/[?#].*/s, ''));
  return isUsable ? { url, alt: metadata.coverAlt, width: body.cover.width, height: body.cover.height } : undefined;
}

function card(path: string | undefined, alt: string, { config }: SiteContent): PreviewImage | undefined {
  return path === undefined ? undefined : { url: fullUrlOf(path, config), alt, ...CARD_SIZE };
}
