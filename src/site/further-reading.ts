import type { Config } from '../config/types.js';
import { backlinksOf } from './backlinks.js';
import { type Catalog, editionOf } from './catalog.js';
import { RelatedPosts } from './related.js';
import { type Series, seriesByPost } from './series.js';
import type { PublishedPost } from './types.js';

/** The other posts that a post's page links to. */
export interface FurtherReading {
  older?: PublishedPost;
  newer?: PublishedPost;
  /** Its parts are the originals. */
  series?: Series;
  related: PublishedPost[];
  backlinks: PublishedPost[];
}

/** On a translation's page, every post is given in the same language if it has been translated into it. */
export function furtherReadingIn(catalog: Catalog, config: Config): (post: PublishedPost) => FurtherReading {
  const { translations } = catalog;
  const allRelated = new RelatedPosts(catalog.posts);
  const allBacklinks = backlinksOf(catalog, config);
  const allSeries = seriesByPost(catalog.posts, (post) => translations.versionsOf(post));
  const places = new Map(
    [catalog, ...catalog.editions].map((edition) => [edition, new Map(edition.posts.map((post, at) => [post, at]))]),
  );
  return (post) => {
    const original = translations.originalOf(post);
    const language = translations.languageOf(post);
    const forReader = (other: PublishedPost) => translations.versionFor(other, language);
    const edition = editionOf(catalog, language);
    const at = places.get(edition)?.get(post);
    const series = allSeries.get(original);
    const backlinks = new Set([...(allBacklinks.get(original) ?? [])].filter((source) => forReader(source) === source));
    const isShown = (other: PublishedPost) =>
      backlinks.has(forReader(other)) || (series !== undefined && allSeries.get(other) === series);
    return {
      ...(at !== undefined && { older: edition.posts[at + 1], newer: edition.posts[at - 1] }),
      series,
      related: allRelated.of(original, isShown).map(forReader),
      backlinks: [...backlinks],
    };
  };
}
