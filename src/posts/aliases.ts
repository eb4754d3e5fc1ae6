import type { Config } from '../config/types.js';
import { decodeLeniently } from '../config/url-path.js';
import type { Setting } from './layers.js';
import { asText, isFullUrl, itemsOf } from './values.js';

// `aliases` holds old paths in Hugo, and other names for a note in Obsidian. A word such as "glazes" can be either.

export interface Aliases {
  paths: string[];
  names: string[];
  /** Addresses that a static page cannot answer. */
  unusable: string[];
}

const SURELY_PATH = /^\.{0,2}\/|\/$|\.(?:html?|php|aspx?)(?:[?#]|$)|\?\S*=|%[\da-f]{2}/i;
/** Words with spaces between them, or one word with a capital or a mark that no path has: "Celadon", "C#". */
const SURELY_NAME = /\s|^(?=.*[\p{Lu}?#])[^/_-]*$/u;

export function asAliases(setting: Setting, { url }: Pick<Config, 'url'>): Aliases {
  const given = itemsOf(setting).filter((value) => value !== false);
  const items = given.flatMap((value) => asText({ ...setting, value }).split(/[,\s]+(?=\/(?!\s))/));
  const names = setting.key === 'aliases' ? items.filter((item) => !isFullUrl(item) && !SURELY_PATH.test(item)) : [];
  const addresses = items.filter((item) => !(names.includes(item) && SURELY_NAME.test(item)));
  const written = addresses.map((item) => {
    if (!isFullUrl(item)) return item;
    return item.startsWith(`${url}/`) ? item.slice(url.length) : item.replace(/^\w+:\/\/[^/?#]*/, '');
  });
  return {
    paths: written.filter((path) => !path.includes('?')).map((path) => decodeLeniently(path.replace(/#.*/, ''))),
    names,
    unusable: addresses.filter((item) => item.includes('?')),
  };
}
