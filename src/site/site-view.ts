import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import type { Catalog, Edition } from './catalog.js';
import { identityOf, type IdentityView, type Profile } from './identity.js';
import { type Language, parseLanguage } from './language.js';
import { type NavigationLink, navigationOf } from './navigation.js';
import { PATHS } from './paths.js';
import type { PublishedPost } from './types.js';

/** What the pages are made from. */
export interface SiteContent {
  config: Config;
  catalog: Catalog;
  hasSearch: boolean;
  /** What `public/` holds, from that folder. */
  publicFiles: string[];
  profile?: Profile;
  /** The path of the picture drawn for link previews, if there is one. */
  cardOf?: (subject: PublishedPost | 'home') => string | undefined;
}

/** The site as the templates of one edition see it. These names are public. */
export interface SiteView extends Partial<Language>, IdentityView {
  title: string;
  description?: string;
  url: string;
  homeUrl: string;
  feeds: Record<'atom' | 'rss' | 'json', string>;
  nav: NavigationLink[];
  hasSearch: boolean;
}

export function viewOfSite(edition: Edition, content: SiteContent): SiteView {
  const { config, catalog, hasSearch, publicFiles, profile } = content;
  const feedUrl = (path: string) => hrefOf(edition.path + path.slice(1), config);
  return {
    title: config.title,
    description: config.description,
    url: config.url,
    homeUrl: hrefOf(edition.path, config),
    feeds: { atom: feedUrl(PATHS.atom), rss: feedUrl(PATHS.rss), json: feedUrl(PATHS.json) },
    nav: navigationOf(edition, catalog, config, hasSearch),
    hasSearch,
    ...identityOf(config, profile, publicFiles),
    ...parseLanguage(edition.language),
  };
}
