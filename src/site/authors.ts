import type { Author, Config } from '../config/types.js';
import type { PublishedPost } from './types.js';
import { webUrl } from './urls.js';

export function authorsOf({ metadata, gist: { owner } }: PublishedPost, config: Config): Author[] {
  if (metadata.authors.length > 0) return metadata.authors.map(withSafeUrl);
  if (config.author) return [config.author];
  return owner ? [{ name: owner }] : [];
}

/** A post's metadata is data: it must not put a `javascript:` link on the page. */
function withSafeUrl(author: Author): Author {
  return { ...author, url: webUrl(author.url) };
}
