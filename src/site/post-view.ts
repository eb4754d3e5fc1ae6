import type { Fields } from '../base/records.js';
import type { Author, Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import { authorsOf } from './authors.js';
import { lastEditOf } from './edit-dates.js';
import type { Language } from './language.js';
import { languageOfPost } from './language-links.js';
import { tagsOf } from './tags.js';
import type { PublishedPost } from './types.js';

/** A post as templates see it, on its own page and in lists. These names are public. */
export interface PostView extends Partial<Language> {
  title: string;
  url: string;
  slug: string;
  summary: string;
  content: string;
  date: string;
  /** Only where it is a later day than `date`. */
  updated?: string;
  authors: Author[];
  tags: { name: string; url: string }[];
  readingMinutes: number;
  cover?: { url: string; alt?: string; width?: number; height?: number };
  gistUrl?: string;
  /** Only with `history`. */
  revisionsUrl?: string;
  isDraft: boolean;
  isPinned: boolean;
  fields: Fields;
}

export function viewOfPost(post: PublishedPost, config: Config): PostView {
  const { metadata, placement, body, gist } = post;
  const changed = lastEditOf(post).iso;
  return {
    title: body.title,
    url: hrefOf(placement.path, config),
    slug: placement.slug,
    summary: body.summary,
    content: body.html,
    date: placement.date.iso,
    updated: changed.slice(0, 10) > placement.date.iso.slice(0, 10) ? changed : undefined,
    authors: authorsOf(post, config),
    tags: tagLinksOf(post, config),
    readingMinutes: body.readingMinutes,
    cover: body.cover && { ...body.cover, alt: metadata.coverAlt },
    gistUrl: gist.url,
    revisionsUrl: config.history && gist.url ? `${gist.url}/revisions` : undefined,
    isDraft: placement.isDraft,
    isPinned: metadata.pinned,
    fields: metadata.fields,
    ...languageOfPost(post, config),
  };
}

export function tagLinksOf(post: PublishedPost, config: Config): PostView['tags'] {
  return tagsOf(post).map(({ name, path }) => ({ name, url: hrefOf(path, config) }));
}
