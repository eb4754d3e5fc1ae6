import { fillLabel, type Labels } from '../config/labels.js';
import type { Config, Helper } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import { isDate, readDate } from '../posts/dates.js';
import { formatDay } from './language.js';
import type { ThemeAsset } from './theme-assets.js';
import { hrefOfTyped, resolveLink } from './urls.js';

/** Handlebars' last argument to a helper. `data.root` holds the variables of the page that is being filled. */
interface Options<Hash> {
  hash: Hash;
  data?: { root?: { site?: { language?: string }; labels?: Labels } };
}

/** The helpers that every template has. Their names are public, and none is the name of a variable. */
export function builtInHelpers(config: Config, assets: Map<string, ThemeAsset>): Record<string, Helper> {
  // Every page asks for the same few links.
  const hrefs = new Map<string, string>();
  const siteUrl = (link: unknown): string => {
    if (typeof link !== 'string') return '';
    const href = hrefs.get(link) ?? hrefOfTyped(link, config);
    hrefs.set(link, href);
    return href;
  };
  return {
    siteUrl,
    absoluteUrl: (link: unknown) => resolveLink(siteUrl(link), `${config.url}/`),
    assetUrl(name: string) {
      const asset = assets.get(name);
      if (!asset) throw new Error(`There is no stylesheet or script "${name}" at the top of templates/.`);
      return hrefOf(asset.path, config);
    },
    formatDate: (date: unknown, { hash, data }: Options<{ style?: string }>) =>
      typeof date === 'string'
        ? formatDay(isoOf(date), data?.root?.site?.language ?? config.language, hash.style ?? 'long')
        : '',
    fill: (label: unknown, { hash, data }: Options<Record<string, unknown>>) =>
      typeof label === 'string' ? fillLabel(label, hash, data?.root?.labels?.locale) : '',
    json: (value: unknown) => JSON.stringify(value ?? null).replace(/[<>&\u2028\u2029]/g, escapeInScript),
  };
}

/** A date among a post's own fields is still as its author spelt it. */
function isoOf(written: string): string {
  const date = /^\d{4}-\d\d-\d\d/.test(written) ? undefined : readDate(written, 'UTC');
  return date && isDate(date) ? date.iso : written;
}

function escapeInScript(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
