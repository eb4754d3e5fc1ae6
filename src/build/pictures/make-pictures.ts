import { fingerprint } from '../../base/hash.js';
import { PictureCache } from '../../pictures/cache.js';
import type { Profile } from '../../site/identity.js';
import type { OutputFile, PublishedPost } from '../../site/types.js';
import type { BuildContext } from '../context.js';
import type { SiteFiles } from '../site-files.js';
import { type ResizedPictures, resizePictures } from './resize-pictures.js';
import type { SiteProfile } from './site-profile.js';

/** The pictures that a build makes for a site. */
export interface SitePictures {
  resized: ResizedPictures;
  profile?: Profile;
  /** The avatar, the icon and the cards. */
  files: OutputFile[];
  cardPaths: Set<string>;
  /** Changes when `profile` or `files` does. */
  stamp: string;
  cache: PictureCache;
}

/** Resizes the posts' pictures, reads the profile and draws the cards. Gives the posts with their `srcset`s. */
export async function makePictures(
  rendered: PublishedPost[],
  site: SiteFiles,
  context: BuildContext,
): Promise<{ posts: PublishedPost[]; pictures: SitePictures }> {
  const { config } = site;
  const cache = new PictureCache(config.root, context.drafts);
  const { posts, pictures: resized } = await resizePictures(rendered, config, cache, context);
  const owner: SiteProfile = config.profile
    ? await (await import('./site-profile.js')).siteProfile(config, cache, context)
    : { files: [] };
  const cards = config.cards
    ? await (await import('./draw-cards.js')).drawCards(posts, owner, site, cache, context)
    : [];
  const files = [...owner.files, ...cards];
  const cardPaths = new Set(cards.map(({ file }) => `/${file}`));
  const stamp = fingerprint([owner.profile, files.map((file) => file.stamp)]);
  return { posts, pictures: { resized, profile: owner.profile, files, cardPaths, stamp, cache } };
}
