import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import { type Catalog, isEmpty } from './catalog.js';
import { type Language, ownNameOf, parseLanguage } from './language.js';
import type { PublishedPost } from './types.js';
import { fullUrlOf } from './urls.js';

/** Where a page is to be had in one language. */
export interface Version {
  language: string;
  path: string;
}

/** A version as templates see it. These names are public. */
export interface LanguageLink extends Partial<Language> {
  /** The language's name in that language, such as `한국어`. */
  name: string;
  url: string;
  absoluteUrl: string;
  isCurrent: boolean;
}

/** The original comes first. A post with no translation has no versions. */
export function versionsOfPost(post: PublishedPost, { translations }: Catalog, config: Config): Version[] {
  // An unlisted translation is among the versions only on its own page.
  const versions = [...new Set([...translations.versionsOf(post), post])];
  if (versions.length === 1) return [];
  return versions.map((each) => ({ language: languageOfPost(each, config).language, path: each.placement.path }));
}

/** The first pages of the indexes that have something to show. */
export function versionsOfHome(catalog: Catalog): Version[] {
  const translated = catalog.editions.filter((edition) => !isEmpty(edition));
  return translated.length > 0 ? [catalog, ...translated].map(({ language, path }) => ({ language, path })) : [];
}

export function languageLinks(versions: Version[], currentPath: string, config: Config): LanguageLink[] {
  return versions.map(({ language, path }) => ({
    ...parseLanguage(language),
    name: ownNameOf(language),
    url: hrefOf(path, config),
    absoluteUrl: fullUrlOf(path, config),
    isCurrent: path === currentPath,
  }));
}

/** The site's language stands in where a post names none, or names something that is no language tag. */
export function languageOfPost({ metadata }: PublishedPost, config: Config): Language {
  const site = parseLanguage(config.language) ?? { language: config.language, direction: 'ltr' };
  return (metadata.language === undefined ? undefined : parseLanguage(metadata.language)) ?? site;
}
