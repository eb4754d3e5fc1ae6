import type { Author } from '../../config/types.js';
import type { Feed } from './feed.js';

export function jsonFeed(feed: Feed): string {
  const document = {
    version: 'https://jsonfeed.org/version/1.1',
    title: feed.title,
    description: feed.description,
    home_page_url: feed.pageUrl,
    feed_url: feed.feedUrl,
    language: feed.language,
    authors: feed.author && [author(feed.author)],
    items: feed.entries.map((entry) => ({
      id: entry.id,
      url: entry.url,
      title: entry.title,
      summary: entry.summary || undefined,
      image: entry.image,
      date_published: entry.published.iso,
      date_modified: entry.updated.iso,
      authors: entry.authors.length > 0 ? entry.authors.map(author) : undefined,
      tags: entry.tags.length > 0 ? entry.tags : undefined,
      language: entry.language,
      content_html: entry.html,
    })),
  };
  return `${JSON.stringify(document, undefined, 2)}\n`;
}

function author({ name, url }: Author): Author {
  return { name, url };
}
