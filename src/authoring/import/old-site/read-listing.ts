import { gunzipSync } from 'node:zlib';
import { decodeHTMLStrict } from 'entities';
import { Parser } from 'htmlparser2';
import { decodeText } from '../../../base/decode.js';
import { isFields } from '../../../base/records.js';
import { textAt } from '../field-values.js';

/** The sitemap protocol's own limit. */
export const MAX_LISTING_BYTES = 50 * 1024 ** 2;

export interface ListedPage {
  url: string;
  title?: string;
  date?: string;
  /** What feed readers know the entry by. */
  id?: string;
}

/** A sitemap or a feed. An `index` is a sitemap that lists other sitemaps. */
export interface Listing {
  kind: 'sitemap' | 'index' | 'feed';
  pages: ListedPage[];
  /** A feed's own address, where it gives it. */
  url?: string;
  /** An Atom feed's own id. */
  id?: string;
}

interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
}

/** RSS has the deepest fields: rss, channel, item, title. The text of any markup in a field counts as the field's. */
const FIELD_DEPTH = 4;
const MAX_OPEN_ELEMENTS = 500;

/**
 * Reads a sitemap, or an Atom, RSS or JSON feed, and gives `undefined` for anything else. Old feeds are often not well
 * formed, so it takes what it can. Relative links are resolved against `base`.
 */
export function readListing(bytes: Buffer, base: string): Listing | undefined {
  const text = decodeText(unzipped(bytes))?.trimStart() ?? '';
  const listing = text.startsWith('{') ? readJsonFeed(text) : readXmlListing(text);
  if (!listing) return undefined;
  const resolve = (url: string | undefined): string | undefined => {
    const href = url && URL.parse(url, base)?.href;
    return href && /^https?:/.test(href) ? href : undefined;
  };
  const pages = listing.pages.flatMap((page) => {
    const url = resolve(page.url);
    return url ? { ...page, url } : [];
  });
  return { ...listing, pages, url: resolve(listing.url) };
}

function unzipped(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_LISTING_BYTES });
  } catch {
    return bytes;
  }
}

function readJsonFeed(text: string): Listing | undefined {
  let feed: unknown;
  try {
    feed = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isFields(feed) || !textAt(feed, 'version')?.includes('jsonfeed') || !Array.isArray(feed.items)) return undefined;
  const pages = feed.items.map((item: unknown) => ({
    url: textAt(item, 'url') ?? '',
    title: textAt(item, 'title'),
    date: textAt(item, 'date_published'),
    id: textAt(item, 'id'),
  }));
  return { kind: 'feed', pages, url: textAt(feed, 'feed_url') };
}

function readXmlListing(text: string): Listing | undefined {
  const root = parseXml(text).children[0];
  if (root?.name === 'urlset' || root?.name === 'sitemapindex') {
    const pages = root.children.map((item) => ({ url: textOf(item, 'loc') ?? '' }));
    return { kind: root.name === 'urlset' ? 'sitemap' : 'index', pages };
  }
  if (root?.name === 'feed') {
    const pages = childrenOf(root, 'entry').map((entry) => ({
      url: linkOf(entry, 'alternate') ?? '',
      title: titleOf(entry),
      date: textOf(entry, 'published') ?? textOf(entry, 'updated'),
      id: textOf(entry, 'id'),
    }));
    return { kind: 'feed', pages, url: linkOf(root, 'self'), id: textOf(root, 'id') };
  }
  const [channel] = root ? childrenOf(root, 'channel') : [];
  if (!root || !channel) return undefined;
  // RSS 1.0 has its items beside the channel.
  const pages = [...childrenOf(channel, 'item'), ...childrenOf(root, 'item')].map((item) => {
    const link = textOf(item, 'link');
    const guid = textOf(item, 'guid');
    return {
      url: textOf(item, 'feedburner:origLink') ?? link ?? (guid && /^https?:/.test(guid) ? guid : ''),
      title: titleOf(item),
      date: textOf(item, 'pubDate') ?? textOf(item, 'dc:date'),
      // Readers know an item that has no id by its link.
      id: guid ?? link,
    };
  });
  return { kind: 'feed', pages, url: linkOf(channel, 'self') };
}

function parseXml(text: string): XmlElement {
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  let depth = 0;
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        // The parser's time grows with the square of the depth.
        if (++depth > MAX_OPEN_ELEMENTS) parser.pause();
        if (depth > FIELD_DEPTH) return;
        const element = { name: name.replace(/^(atom|atom10|a10):/, ''), attributes, children: [], text: '' };
        open.at(-1)?.children.push(element);
        open.push(element);
      },
      ontext(piece) {
        const element = open.at(-1);
        if (element) element.text += piece;
      },
      onclosetag() {
        if (depth-- <= FIELD_DEPTH) open.pop();
      },
    },
    { xmlMode: true },
  );
  parser.end(text);
  return document;
}

function childrenOf(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

function textOf(parent: XmlElement, name: string): string | undefined {
  return childrenOf(parent, name)
    .map(({ text }) => text.trim())
    .find(Boolean);
}

/** Many feeds escape a title twice, whatever its type says. */
function titleOf(entry: XmlElement): string | undefined {
  const title = textOf(entry, 'title');
  return title && decodeHTMLStrict(title);
}

function linkOf(parent: XmlElement, relation: string): string | undefined {
  const links = childrenOf(parent, 'link').map(({ attributes }) => attributes);
  return links.find(({ rel = 'alternate', href }) => rel === relation && href)?.href;
}
