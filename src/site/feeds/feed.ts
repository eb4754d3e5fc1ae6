import type { Author, Config } from '../../config/types.js';
import { latestOf } from '../../posts/dates.js';
import type { PostDate } from '../../posts/post.js';
import { authorsOf } from '../authors.js';
import { statedUpdateOf } from '../edit-dates.js';
import { parseLanguage } from '../language.js';
import type { PublishedPost } from '../types.js';
import { fullUrlOf, resolveLink } from '../urls.js';
import { portableHtml } from './portable-html.js';

/** What the three formats share. Every URL is absolute. */
export interface Feed {
  id: string;
  title: string;
  description?: string;
  language: string;
  author?: Author;
  siteTitle: string;
  pageUrl: string;
  feedUrl: string;
  updated?: PostDate;
  entries: FeedEntry[];
}

export interface FeedEntry {
  id: string;
  url: string;
  title: string;
  summary: string;
  html: string;
  published: PostDate;
  updated: PostDate;
  authors: Author[];
  tags: string[];
  image?: string;
  language?: string;
}

export interface FeedSubject {
  /** Of the feed itself. */
  path: string;
  /** Of the page that lists the same posts. */
  pagePath: string;
  title: string;
  /** Newest first, with no regard to pins. */
  posts: PublishedPost[];
  /** Defaults to the site's. */
  language?: string;
  /** The site's URL as the lock first recorded it. The feed's id is made from it, so a new domain does not change that. */
  feedOrigin?: string;
}

export function feedOf({ path, pagePath, title, posts, language, feedOrigin }: FeedSubject, config: Config): Feed {
  const entries = posts.map((post) => entryOf(post, config));
  return {
    id: fullUrlOf(path, { ...config, url: feedOrigin ?? config.url }),
    title,
    description: config.description || undefined,
    language: language ?? config.language,
    author: config.author,
    siteTitle: config.title,
    pageUrl: fullUrlOf(pagePath, config),
    feedUrl: fullUrlOf(path, config),
    updated: latestOf(entries.map(({ updated }) => updated)),
    entries,
  };
}

function entryOf(post: PublishedPost, config: Config): FeedEntry {
  const { metadata, placement, body } = post;
  const url = fullUrlOf(placement.path, config);
  return {
    id: placement.feedId,
    url,
    title: body.title,
    summary: body.summary,
    html: portableHtml(body.html, url),
    published: placement.date,
    // Some readers show an updated entry as unread again, so only the author's own `updated` counts, never an edit.
    updated: statedUpdateOf(post),
    authors: authorsOf(post, config),
    tags: metadata.tags,
    image: body.cover && resolveLink(body.cover.url, url),
    language: metadata.language ? parseLanguage(metadata.language)?.language : undefined,
  };
}
