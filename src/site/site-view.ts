import type { Author, Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import { languageOf, type Language } from './language.js';
import { PATHS } from './paths.js';
import { hrefOfTyped } from './urls.js';

/** The site as templates see it. These names are public. */
export interface SiteView extends Partial<Language> {
  title: string;
  description?: string;
  url: string;
  author?: Author;
  nav: { label: string; url: string; isCurrent?: boolean }[];
  icons: { rel: string; url: string }[];
  hasSearch: boolean;
}

interface Features {
  hasSearch: boolean;
  hasTags: boolean;
  publicFiles: string[];
}

const ICONS = ['favicon.ico', 'favicon.png', 'favicon.svg', 'apple-touch-icon.png'];

export function viewOfSite(config: Config, features: Features): SiteView {
  const icons = ICONS.filter((file) => features.publicFiles.includes(file)).map((file) => ({
    rel: file.startsWith('favicon') ? 'icon' : 'apple-touch-icon',
    url: hrefOf(`/${file}`, config),
  }));
  // A page that names no icon makes the browser ask the host for /favicon.ico.
  if (!icons.some(({ rel }) => rel === 'icon')) icons.push({ rel: 'icon', url: 'data:,' });
  return {
    title: config.title,
    description: config.description,
    url: config.url,
    author: config.author,
    nav: navigation(config, features),
    icons,
    hasSearch: features.hasSearch,
    ...languageOf(config.language),
  };
}

/** The author's links, then those of the site's own pages that the author has not placed. */
function navigation(config: Config, { hasSearch, hasTags }: Features): SiteView['nav'] {
  const own = config.nav.map(({ label, href }) => ({ label, url: hrefOfTyped(href, config) }));
  const standard = (['archive', 'tags', 'search'] as const)
    .filter((name) => ({ archive: true, tags: hasTags, search: hasSearch })[name])
    .map((name) => ({ label: config.labels[name], url: hrefOf(PATHS[name], config) }));
  return [...own, ...standard.filter(({ url }) => !own.some((link) => leadsTo(link.url, url)))];
}

export function markCurrent(site: SiteView, href: string): SiteView {
  return { ...site, nav: site.nav.map((link) => ({ ...link, isCurrent: leadsTo(link.url, href) })) };
}

function leadsTo(link: string, href: string): boolean {
  return link === href || `${link}/` === href;
}
