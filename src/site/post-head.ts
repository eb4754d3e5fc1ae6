import type { Config } from '../config/types.js';
import { lastEditOf } from './edit-dates.js';
import type { PageView } from './page.js';
import type { PostView } from './post-view.js';
import type { PreviewImage } from './preview-image.js';
import type { PublishedPost } from './types.js';
import { fullUrlOf, resolveLink, webUrl } from './urls.js';

interface Context {
  /** The original of a translation, or the first scene of a later one. */
  parent?: PublishedPost;
  image?: PreviewImage;
}

/** What the `<head>` of a post's page tells search engines and link previews. */
export function describePost(post: PublishedPost, view: PostView, context: Context, config: Config): PageView {
  const canonicalUrl = canonicalUrlOf(post, context.parent, config);
  const isArticle = !post.metadata.page && post.part?.kind !== 'scene';
  const structuredData = {
    '@context': 'https://schema.org',
    '@type': 'BlogPosting',
    headline: view.title,
    description: view.summary || undefined,
    url: canonicalUrl,
    mainEntityOfPage: canonicalUrl,
    datePublished: view.date,
    dateModified: lastEditOf(post).iso,
    author:
      view.authors.length > 0 ? view.authors.map(({ name, url }) => ({ '@type': 'Person', name, url })) : undefined,
    image: context.image?.url,
    keywords: view.tags.length > 0 ? view.tags.map(({ name }) => name) : undefined,
    inLanguage: view.language,
  };
  return {
    title: view.title,
    description: view.summary,
    language: view.language,
    direction: view.direction,
    canonicalUrl,
    image: context.image,
    isArticle,
    noIndex: view.isDraft || !isIndexable(post),
    structuredData: isArticle ? structuredData : undefined,
    stylesheet: post.body.stylesheet,
    script: post.body.script,
  };
}

/** Whether search engines may list a post. A story is to be entered at its first scene. */
export function isIndexable({ metadata, part }: PublishedPost): boolean {
  return !metadata.noindex && !metadata.unlisted && part?.kind !== 'scene';
}

/** A `canonical_url` that a translation or scene has only inherited names another text, so it does not count. */
function canonicalUrlOf(
  { metadata, placement }: PublishedPost,
  parent: PublishedPost | undefined,
  config: Config,
): string {
  const url = fullUrlOf(placement.path, config);
  const written = metadata.canonicalUrl === parent?.metadata.canonicalUrl ? undefined : metadata.canonicalUrl;
  return webUrl(written && resolveLink(written, url)) ?? url;
}
