import { Parser } from 'htmlparser2';
import { decodeText } from '../../../base/decode.js';

/** What a built page says of itself. Its links are as it wrote them. */
export interface PageFacts {
  titles: string[];
  date?: string;
  canonical?: string;
  redirectsTo?: string;
  feeds: string[];
  sitemaps: string[];
}

const MAX_CHARACTERS = 500_000;
/** Themes give one `<h1>` to the blog's name and one to the post. A page with more may be a list of posts. */
const MOST_HEADINGS = 2;
/** What themes put between a post's title and the blog's name. */
const SEPARATOR = /\s+(?:[-–—·•»«~/]|::|\/\/)\s+|\s*[|｜]\s*|:\s+/g;

export function readPage(bytes: Buffer): PageFacts {
  const facts: PageFacts = { titles: [], feeds: [], sitemaps: [] };
  const texts: { tag: string; text: string }[] = [];
  const times = new Set<string>();
  let open: (typeof texts)[number] | undefined;
  const parser = new Parser({
    onopentag(tag, attributes) {
      const { rel, href, type = '', content = '', datetime } = attributes;
      const name = (attributes.property ?? attributes.name ?? attributes['http-equiv'])?.toLowerCase();
      if (tag === 'title' || tag === 'h1') texts.push((open = { tag, text: '' }));
      if (tag === 'time' && datetime) times.add(datetime);
      if (tag === 'meta' && name === 'og:title') facts.titles.push(content);
      if (tag === 'meta' && name === 'article:published_time') facts.date = content;
      if (tag === 'meta' && name === 'refresh') facts.redirectsTo = /url\s*=\s*['"]?([^'"]+)/i.exec(content)?.[1];
      if (tag !== 'link' || !href) return;
      if (rel === 'canonical') facts.canonical = href;
      if (rel === 'sitemap') facts.sitemaps.push(href);
      if (rel?.includes('alternate') && /rss|atom|feed\+json/.test(type)) facts.feeds.push(href);
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag(tag) {
      if (tag === open?.tag) open = undefined;
    },
  });
  parser.end(decodeText(bytes)?.slice(0, MAX_CHARACTERS) ?? '');

  const title = (texts.find(({ tag }) => tag === 'title')?.text ?? '').replace(/\s+/g, ' ').slice(0, 500);
  const halves = [...title.matchAll(SEPARATOR)].flatMap(({ 0: separator, index }) => [
    title.slice(0, index),
    title.slice(index + separator.length),
  ]);
  const headings = texts.filter(({ tag }) => tag === 'h1').map(({ text }) => text);
  facts.titles.push(title, ...halves, ...(headings.length > MOST_HEADINGS ? [] : headings));
  // Of several times, any may belong to another post in a sidebar.
  if (times.size === 1) facts.date ??= [...times][0];
  return facts;
}
