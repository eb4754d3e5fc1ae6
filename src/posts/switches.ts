import { quote } from '../base/wording.js';
import type { Warn } from '../formats/format.js';
import { KEYS, LENIENT_KEYS, readFlag } from '../formats/metadata/keys.js';
import type { Marker } from '../gists/markers.js';
import { fieldOf, type Layer, originOf, type Setting, settingsOf } from './layers.js';
import type { Metadata } from './post.js';
import { asText, isFullUrl, isScalar } from './values.js';

type Switches = Pick<
  Metadata,
  'page' | 'inNavigation' | 'home' | 'unlisted' | 'pinned' | 'noindex' | 'sitemap' | 'redirectTo' | 'series' | 'story'
>;

export const UNLISTED_STATUS = /^(hidden|unlisted)$/i;

/** Reads where a post shows. Metadata wins over a marker, and a value that does not fit its key is passed over. */
export function readSwitches(layers: Layer[], markers: Set<Marker>, siteUrl: string, warn: Warn): Switches {
  const first = <Value>(keys: string[], read: (setting: Setting) => Value | undefined): Value | undefined =>
    settingsOf(layers, keys)
      .map(read)
      .find((value) => value !== undefined);
  const flag = (keys: string[]): boolean | undefined => first(keys, ({ value }) => readFlag(value));
  const page = flag(KEYS.page) ?? markers.has('blog-page');
  const isHiddenStatus = first(['status'], ({ value }) => typeof value === 'string' && UNLISTED_STATUS.test(value));
  const unlisted = flag(LENIENT_KEYS.unlisted) ?? (isHiddenStatus || markers.has('unlisted'));
  const noindex = unlisted || (flag(LENIENT_KEYS.noindex) ?? false);
  const name = first(LENIENT_KEYS.series, asSeriesName);
  return {
    page,
    inNavigation: page && !unlisted && markers.has('blog-page'),
    home: !unlisted && (flag(LENIENT_KEYS.home) ?? markers.has('blog-home')),
    unlisted,
    // Hexo ranks its sticky posts by a number.
    pinned: first(LENIENT_KEYS.pinned, ({ value }) => readFlag(value) ?? isRank(value)) ?? markers.has('pinned'),
    noindex,
    sitemap: !noindex && (first(LENIENT_KEYS.sitemap, asSitemap) ?? true),
    redirectTo: first(LENIENT_KEYS.redirectTo, (setting) => asRedirect(setting, siteUrl, warn)),
    series: name ? { name, order: first(LENIENT_KEYS.seriesOrder, ({ value }) => asNumber(value)) } : undefined,
    story: flag(LENIENT_KEYS.story) ?? false,
  };
}

function asNumber(value: unknown): number | undefined {
  return isScalar(value) && /^-?\d+(\.\d+)?$/.test(String(value).trim()) ? Number(value) : undefined;
}

function isRank(value: unknown): true | undefined {
  // More digits than that are rather a postcode or a PIN.
  return isScalar(value) && /^[1-9]\d{0,2}$/.test(String(value)) ? true : undefined;
}

/** Hugo writes it as `sitemap: { disable: true }`. */
function asSitemap({ value }: Setting): boolean | undefined {
  return readFlag(fieldOf(value, 'disable')) ? false : readFlag(value);
}

/** Hugo writes a series as a list with one name. */
function asSeriesName(setting: Setting): string | undefined {
  const [value] = [setting.value].flat();
  return isScalar(value) && typeof value !== 'boolean' ? asText({ ...setting, value }).normalize('NFC') : undefined;
}

function asRedirect(setting: Setting, siteUrl: string, warn: Warn): string | undefined {
  const [value] = [setting.value].flat();
  if (typeof value !== 'string') return undefined;
  const target = value.trim();
  if (isFullUrl(target)) return new URL(target).href;
  if (/^\/(?![/\\])/.test(target)) return new URL(`.${target}`, `${siteUrl}/`).href;
  const hint = 'Give a full URL, starting with https://.';
  warn({ ...originOf(setting), message: `${quote(target)} in "redirect_to" was ignored.`, hint });
  return undefined;
}
