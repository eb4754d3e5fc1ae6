import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchPages } from '../../lib/authoring/import/old-site/match-pages.js';
import { mergePages } from '../../lib/authoring/import/old-site/merge-pages.js';
import { readListing } from '../../lib/authoring/import/old-site/read-listing.js';
import { readPage } from '../../lib/authoring/import/old-site/read-page.js';
import { runs } from '../support/random.js';

const BASE = 'https://old.example/blog/feed.xml';
const read = (text) => readListing(Buffer.from(text), BASE);
const escape = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const WRITERS = {
  atom: (entries) =>
    `<?xml version="1.0"?><feed>${entries.map(({ url, id }) => `<entry><link rel="replies" href="/no"/><link href="${escape(url)}"/><id>${escape(id)}</id></entry>`).join('')}</feed>`,
  rss: (entries) =>
    `<rss><channel><link>/no</link>${entries.map(({ url, id }) => `<item><link>\n${escape(url)}\n</link><guid><![CDATA[${id.replaceAll(']]>', ']]]]><![CDATA[>')}]]></guid></item>`).join('')}</channel></rss>`,
  json: (items) => JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', items }),
};

test('every kind of feed gives back the links and ids that were written', () => {
  const id = fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `<${text}&amp;]]>.`);
  const entry = fc.record({ url: fc.webUrl({ withQueryParameters: true }).filter(URL.canParse), id });
  const property = fc.property(fc.constantFrom(...Object.values(WRITERS)), fc.array(entry), (write, entries) => {
    const pages = read(write(entries)).pages.map(({ url, id }) => ({ url, id }));
    expect(pages).toEqual(entries.map(({ url, id }) => ({ url: new URL(url).href, id })));
  });
  fc.assert(property, runs(100));
});

test('a sitemap or an index of sitemaps gives back its links, in any encoding and zipped or not', () => {
  const encodings = [
    (xml) => Buffer.from(xml),
    (xml) => Buffer.from(`\ufeff${xml}`),
    (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'),
    (xml) => gzipSync(xml),
  ];
  const shape = fc.constantFrom(['sitemap', 'urlset', 'url'], ['index', 'sitemapindex', 'sitemap']);
  const url = fc.string({ unit: 'grapheme' }).map((name) => `https://old.example/p${name}/`);
  const property = fc.property(
    fc.constantFrom(...encodings),
    shape,
    fc.array(url),
    (encode, [kind, root, item], urls) => {
      const items = urls.map((each) => `<${item}><loc> ${escape(each)} </loc><lastmod>2020</lastmod></${item}>`);
      const listing = readListing(
        encode(`<?xml version="1.0"?>\n<!-- x --><${root}>${items.join('\n')}</${root}>`),
        BASE,
      );
      expect(listing).toEqual({ kind, pages: urls.map((each) => ({ url: new URL(each).href })) });
    },
  );
  fc.assert(property, runs(100));
});

test('whatever else a feed holds, no page goes to two posts, and a post gets only a page that resembles it', () => {
  const names = fc.constantFrom('alpha', 'beta', 'gamma');
  const noise = fc.oneof(
    fc.constantFrom('%', '%ff', '%00', '..', '/', '2020/13/45/', '2020/01/', '.html'),
    fc.string({ maxLength: 3 }),
  );
  const date = fc.oneof(fc.constantFrom('2020-01-02', '0000-00-00', '+275760-09-13', 'Mon, 32 Foo'), fc.string());
  const item = fc.record({
    url: fc.tuple(noise, names, noise).map((parts) => `https://old.example/${parts.join('')}`),
    title: fc.oneof(names, fc.string({ unit: 'binary', maxLength: 3 })),
    date_published: date,
    id: fc.string(),
  });
  const property = fc.property(fc.array(item), fc.array(names), (items, titles) => {
    const { pages } = mergePages('feed', {}, [read(WRITERS.json(items))]);
    const posts = titles.map((title) => ({
      clues: { file: 'a.md', title, names: [title], day: '2020-01-02', paths: [] },
    }));
    const matches = [...matchPages(posts, pages)];
    expect(new Set(matches.map(([, page]) => page)).size).toBe(matches.length);
    for (const [{ clues }, page] of matches) expect([page.path, ...page.titles].join()).toContain(clues.title);
  });
  fc.assert(property, runs(100));
});

test('any bytes give web addresses or nothing, and never an exception', () => {
  const pieces = `<urlset> <url> <loc> </loc> </url> <sitemapindex> <sitemap> <feed> <entry> </entry> <rss> <channel> <item>
    <link> </link> <guid> <title> <h1> </h1> <![CDATA[ ]]> <!-- <!DOCTYPE &amp; &#0; &#xD800; &x; https://a.example/%ff
    javascript:1 file:///a //[ ../.. <__proto__> {"version":"jsonfeed","items":[ {"url":"/a"}, {"url":{}}, null ]}`;
  const piece = fc.oneof(fc.constantFrom(...pieces.split(/\s+/)), fc.string({ unit: 'binary', maxLength: 5 }));
  const start = fc.constantFrom('', '<urlset><url><loc>', '<rss><channel><item><link>', '<feed><entry><link href="');
  const soup = fc.tuple(start, fc.array(piece, { maxLength: 30 })).map((parts) => Buffer.from(parts.flat().join('')));
  const property = fc.property(
    fc.oneof(
      soup,
      soup.map((bytes) => gzipSync(bytes)),
      fc.uint8Array(),
    ),
    (bytes) => {
      for (const { url } of readListing(Buffer.from(bytes), BASE)?.pages ?? []) {
        expect(new URL(url).protocol).toMatch(/^https?:$/);
      }
      for (const title of readPage(Buffer.from(bytes)).titles) expect(title).toBeTypeOf('string');
    },
  );
  fc.assert(property, runs(340));
});

test('a sitemap may be zipped, have relative links, and list pictures too', () => {
  const xml =
    '<urlset><url><image:image><image:loc>/p.png</image:loc></image:image><loc>a/?x=1&y=2</loc></url></urlset>';
  expect(readListing(gzipSync(xml), BASE).pages).toEqual([{ url: 'https://old.example/blog/a/?x=1&y=2' }]);
});

test("a document's own entities are not expanded, and endless nesting ends the reading", () => {
  const item = '<item><link>/a</link><title>&big; Salt &amp;amp; lime</title></item>';
  const xml = `<!DOCTYPE rss [<!ENTITY big "ha">]><rss><channel>${item}${'<a>'.repeat(500_000)}`;
  expect(read(xml).pages).toMatchObject([{ title: '&big; Salt & lime', id: '/a' }]);
});

test.each(['', '<html><body>No</body></html>', '{"items":[]}', '<svg/>'])('%j is no sitemap or feed', (text) => {
  expect(read(text)).toBeUndefined();
});
