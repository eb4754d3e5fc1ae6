import type { Element } from 'xast';
import { x } from 'xastscript';
import type { Author } from '../../config/types.js';
import { xmlDocument } from '../xml.js';
import { atomId } from './atom-id.js';
import { coverElements, coverNamespace } from './cover.js';
import type { Feed, FeedEntry } from './feed.js';

/** Atom demands a date even of an empty feed, and the time of the build would change the bytes. */
const NEVER = '1970-01-01T00:00:00Z';

export function atomFeed(feed: Feed): string {
  return xmlDocument(
    x('feed', { xmlns: 'http://www.w3.org/2005/Atom', ...coverNamespace(feed), 'xml:lang': feed.language }, [
      x('id', feed.id),
      x('title', feed.title),
      feed.description ? x('subtitle', feed.description) : undefined,
      x('link', { rel: 'alternate', type: 'text/html', href: feed.pageUrl }),
      x('link', { rel: 'self', type: 'application/atom+xml', href: feed.feedUrl }),
      x('updated', feed.updated?.iso ?? NEVER),
      // An entry with no author of its own must be able to inherit one.
      author(feed.author ?? { name: feed.siteTitle }),
      ...feed.entries.map(entryElement),
    ]),
  );
}

function entryElement(entry: FeedEntry): Element {
  const { id, url, title, summary, html, published, updated, authors, tags, language } = entry;
  return x('entry', { 'xml:lang': language }, [
    x('id', atomId(id)),
    x('title', title),
    x('link', { rel: 'alternate', type: 'text/html', href: url }),
    x('published', published.iso),
    x('updated', updated.iso),
    ...authors.map(author),
    ...tags.map((term) => x('category', { term })),
    summary ? x('summary', summary) : undefined,
    ...coverElements(entry),
    x('content', { type: 'html' }, html),
  ]);
}

function author({ name, url, email }: Author): Element {
  return x('author', [
    x('name', name),
    url ? x('uri', url) : undefined,
    email && /^\S+@\S+$/.test(email) ? x('email', email) : undefined,
  ]);
}
