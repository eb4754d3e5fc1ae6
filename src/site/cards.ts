import { sha256 } from '../base/hash.js';
import type { Config } from '../config/types.js';
import type { CardText } from '../pictures/cards/renderer.js';
import { authorsOf } from './authors.js';
import { catalogOf } from './catalog.js';
import { type Profile, signWithProfile } from './identity.js';
import { formatDay, parseLanguage } from './language.js';
import { coverOf } from './preview-image.js';
import type { PublishedPost } from './types.js';

/** A picture to draw for link previews. */
export interface Card {
  path: string;
  /** Names it in a message. */
  source: string;
  text: CardText;
  /** The site's owner is its only author. */
  showsAvatar: boolean;
}

/** It follows from the feed id, which a post keeps through a change of title or slug, and a move to another gist. */
export function cardPathOf(subject: PublishedPost | 'home'): string {
  return `/files/cards/${subject === 'home' ? subject : sha256(subject.placement.feedId).slice(0, 12)}.png`;
}

/**
 * A card for the site, and for each post with a page and no usable cover. A story's scenes share the story's. A card
 * whose path is in `published` stays beside a cover, as links that were shared earlier still show it.
 */
export function cardsOf(
  all: PublishedPost[],
  config: Config,
  profile: Profile | undefined,
  published: Set<string>,
): Card[] {
  const { posts, standalone, home, translations } = catalogOf(signWithProfile(all, config, profile), config);
  const owner = config.author?.name ?? profile?.name;
  const shared = (tag: string) => ({
    siteName: config.title,
    host: new URL(config.url).host,
    ...(parseLanguage(tag) ?? { language: 'en', direction: 'ltr' as const }),
  });
  const ofPost = (post: PublishedPost): Card => {
    const text = shared(post.metadata.language ?? translations.languageOf(post) ?? config.language);
    const author = authorsOf(post, config)
      .map(({ name }) => name)
      .join(', ');
    const { iso } = post.placement.date;
    const dates = post.metadata.page ? [] : [formatDay(iso, text.language, 'long'), iso.slice(0, 10)];
    return {
      path: cardPathOf(post),
      source: post.name,
      text: { ...text, title: post.body.title, author, dates },
      showsAvatar: author === owner,
    };
  };
  const ofSite: Card = {
    path: cardPathOf('home'),
    source: "the site's card",
    text: { ...shared(config.language), description: config.description || profile?.bio, author: owner, dates: [] },
    showsAvatar: true,
  };
  const isNeeded = (path: string, post?: PublishedPost): boolean =>
    published.has(path) || !(post && coverOf(post, config));
  const withCards = [...posts, ...standalone].filter(
    (post) => post.part?.kind !== 'scene' && isNeeded(cardPathOf(post), post),
  );
  return [...(isNeeded(ofSite.path, home) ? [ofSite] : []), ...withCards.map(ofPost)];
}
