import { expect, test } from 'vitest';
import { feedProblems } from '../support/feeds.js';
import { parseHtml } from '../support/html.js';
import { testWith } from '../support/needs.js';
import { builtBlog } from './blog.js';

const TITLE = 'Fish & <chips> ]]> ]]> "to go" &amp;';
const HOSTILE = {
  a: {
    title: TITLE,
    tags: ['C++', 'R&D', '日本語', 'a"b'],
    date: '2024-03-01 23:30:00 -0800',
    body: 'Bell \u0007 and \uFFFF.\n\n```xml\n<![CDATA[ a ]]> ]]> \u001b[0m\n```',
  },
  три: { title: 'Escape \u001b \uFFFE \uD800', lang: 'pt_BR', author: { name: 'Bo', email: 'none' } },
};

// A feed has no elements that an HTML parser would treat specially, other than these.
const parseFeed = (xml) =>
  parseHtml(xml.replace(/<(\/?)(title|link)\b/g, '<$1feed-$2').replace(/<([\w:-]+)([^<>]*)\/>/g, '<$1$2></$1>'));

testWith('corpus', 'xmllint')('feeds pass their schemas whatever the titles and code hold', async () => {
  const site = await builtBlog(HOSTILE, { config: { url: 'https://ann.example/my blog', title: TITLE } });
  expect(feedProblems(site.path('dist'))).toEqual([]);
  expect(feedProblems(site.path('dist'), ['tags/c-plus-plus/feed.xml'])).toEqual([]);
});

testWith('corpus', 'xmllint')('the feeds of an empty blog are valid', async () => {
  const site = await builtBlog({});
  // RSS 2.0 allows a channel with no items, but its schema cannot say so.
  expect(feedProblems(site.path('dist'), ['feed.xml', 'feed.json', 'sitemap.xml'])).toEqual([]);
  expect(parseFeed(site.read('dist/rss.xml')).text('channel feed-title')).toBe("Ann's blog");
});

test('all three feeds carry the title and tags as typed, one id, and the offset written', async () => {
  const site = await builtBlog(HOSTILE);
  const entry = parseFeed(site.read('dist/feed.xml')).one('entry');
  const item = parseFeed(site.read('dist/rss.xml')).one('item');
  const [json] = site.json('dist/feed.json').items;
  expect([entry.text('feed-title'), item.text('feed-title'), json.title]).toEqual([TITLE, TITLE, TITLE]);
  for (const tags of [entry.attrs('category', 'term'), item.texts('category'), json.tags]) {
    expect(tags).toEqual(HOSTILE.a.tags);
  }
  expect([entry.text('id'), item.text('guid')]).toEqual([json.id, json.id]);
  expect(entry.text('published')).toBe('2024-03-01T23:30:00-08:00');
  expect(item.text('pubdate')).toBe('Fri, 01 Mar 2024 23:30:00 -0800');
  expect(parseHtml(entry.rawText('content')).text('pre')).toContain('<![CDATA[ a ]]> ]]>');
  expect(site.read('dist/feed.xml')).not.toContain(']]>');
});

test('every URL in a feed is absolute, and code is left as typed', async () => {
  const code = '<a href="/x">x</a> src="y.png"';
  const body = [
    '[root](/posts/b/?a=1&b=2) [near](../b/) [here](#end) [mail](mailto:ann@ann.example) [far](//far.example/x)',
    '<picture><source srcset="/a.png 1x, /b,c.png 2x"><img src="/a.png" alt="src=&quot;/no&quot; <a href=/no>"></picture>',
    `\`${code}\``,
    '## End',
  ].join('\n\n');
  const site = await builtBlog(
    { a: { body }, b: { date: '2020-01-01' } },
    { config: { url: 'https://ann.example/blog' } },
  );
  const html = parseHtml(site.json('dist/feed.json').items[0].content_html);
  expect(html.attrs('p a', 'href')).toEqual([
    'https://ann.example/blog/posts/b/?a=1&b=2',
    'https://ann.example/blog/posts/b/',
    'https://ann.example/blog/posts/a/#end',
    'mailto:ann@ann.example',
    'https://far.example/x',
  ]);
  expect(html.attr('source', 'srcset')).toBe('https://ann.example/blog/a.png 1x, https://ann.example/blog/b,c.png 2x');
  expect(html.one('img').attributes).toMatchObject({
    src: 'https://ann.example/blog/a.png',
    alt: 'src="/no" <a href=/no>',
  });
  expect(html.text('code')).toBe(code);
});

test('a feed holds the newest posts, and is dated by them', async () => {
  const site = await builtBlog(
    { a: { date: '2024-01-01' }, b: { date: '2024-02-01', updated: '2024-06-01' }, c: { date: '2024-03-01' } },
    { config: { feedSize: 2 } },
  );
  const feed = parseFeed(site.read('dist/feed.xml'));
  expect(feed.texts('entry feed-title')).toEqual(['c', 'b']);
  expect(feed.text('updated')).toMatch(/^2024-06-01T/);
  expect(site.read('dist/sitemap.xml')).toContain('<loc>https://ann.example/posts/a/</loc><lastmod>2024-01-01T');
});
