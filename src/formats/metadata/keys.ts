/** The keys that give each meaning, lower-cased, the strongest first. A dot leads into an object. */
export const KEYS = {
  title: ['title'],
  slug: ['slug'],
  date: ['date', 'pubdate', 'pubdatetime', 'publishdate', 'published_on', 'published'],
  updated: ['updated', 'lastmod', 'modified', 'updateddate', 'moddatetime', 'last_modified_at'],
  hidden: ['draft', 'published'],
  page: ['page'],
  summary: ['description', 'summary', 'excerpt', 'preview'],
  tags: ['tags', 'tag', 'categories', 'category', 'taxonomies.tags', 'taxonomies.categories'],
  permalink: ['permalink', 'url', 'path'],
  aliases: ['aliases', 'redirect_from', 'oldurl'],
  cover: ['cover', 'image', 'image.path', 'images', 'heroimage', 'ogimage'],
  authors: ['author', 'authors'],
  canonicalUrl: ['canonical_url', 'canonicalurl'],
  language: ['lang'],
  feedId: ['feedid'],
  style: ['style'],
  script: ['script'],
};

/**
 * More keys, which a site may also use for purposes of its own. A value that does not fit is therefore no error, and
 * such a key alone does not show that a block of text is front matter.
 */
export const LENIENT_KEYS = {
  hidden: ['publish', 'private', 'status'],
  unlisted: ['unlisted', 'hidden'],
  pinned: ['pinned', 'pin', 'sticky'],
  home: ['home'],
  noindex: ['noindex'],
  sitemap: ['sitemap'],
  redirectTo: ['redirect_to'],
  series: ['series'],
  seriesOrder: ['series_order'],
  story: ['story'],
};

/** Every key that can make a post a draft. */
export const DRAFT_KEYS = [...KEYS.hidden, ...LENIENT_KEYS.hidden];

/** Every key that can make a post a draft, or keep it out of lists. */
export const HIDING_KEYS = [...DRAFT_KEYS, ...LENIENT_KEYS.unlisted];

/** A key as it is looked up. Pasted text brings invisible characters along, and a key that hides one must still count. */
export function keyOf(name: string): string {
  return name
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
}

const KNOWN = [...Object.values(KEYS).flat(), 'layout'].filter((key) => !key.includes('.')).join('|');
const KNOWN_KEY = new RegExp(`(?:^|[{,])[ \\t\\xa0]*["']?(?:${KNOWN})["']?[ \\t]*[:=：]`, 'im');

/** Whether text that may not parse was meant as metadata. */
export function mentionsKnownKey(text: string): boolean {
  return KNOWN_KEY.test(text);
}

export function readFlag(value: unknown): boolean | undefined {
  const word = ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim().toLowerCase() : '';
  if (['true', 'yes', 'y', 'on', '1'].includes(word)) return true;
  return ['false', 'no', 'n', 'off', '0'].includes(word) ? false : undefined;
}

const HIDING_STATUS = /^(draft|private|pending|unpublished|trash)$/;

/** Whether this value of a key from `DRAFT_KEYS` hides a post, if it says either way. */
export function hides(key: string, value: unknown): boolean | undefined {
  if (key === 'status') {
    const words = [value].flat().map((word) => (typeof word === 'string' ? word.trim().toLowerCase() : ''));
    if (words.some((word) => HIDING_STATUS.test(word))) return true;
    return words.some((word) => /^publish(ed)?$/.test(word)) ? false : undefined;
  }
  const flag = readFlag(value);
  return flag === undefined ? undefined : flag === (key === 'draft' || key === 'private');
}
