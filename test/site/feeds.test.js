import { expect, test } from 'vitest';
import { feedProblems } from '../support/feeds.js';
import { parseHtml } from '../support/html.js';
import { testWith } from '../support/needs.js';
import { builtBlog, makeBlog } from './blog.js';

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

test('every URL in a feed is absolute, and code and attributes are left as typed', async () => {
  const code = '<a href="/x">x</a> src="y.png"';
  const body = [
    '[root](/posts/b/?a=1&b=2) [near](../b/) [here](#end) [mail](mailto:ann@ann.example) [far](//far.example/x)',
    '<picture><source srcset="/a.png 1x, /b,c.png 2x"><img src="/a.png" alt="src=&quot;/no&quot; <a href=/no>"></picture>',
    `\`${code}\``,
    '## End',
    // Cut at what only looks like a tag, these values would become markup.
    `<div><b title="<pre <span ">" > " onmouseover=go() x="</b></div>`,
    `<pre>${'1 2 3\n'.repeat(300)}<b title="</details><img src=x onerror=go()>">y</b></pre>`,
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
    'https://ann.example/blog/posts/a/',
  ]);
  expect(html.one('img').attributes).toMatchObject({
    src: 'https://ann.example/blog/a.png',
    alt: 'src="/no" <a href=/no>',
  });
  expect(html.text('code')).toBe(code);
  expect(html.one('b').attributes).toEqual({ title: '<pre <span ' });
  expect(html.has('[onerror]')).toBe(false);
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

async function feedsOf(posts, options) {
  const site = makeBlog(posts, options);
  expect((await site.build()).ok).toBe(true);
  const [atom, rss] = ['feed.xml', 'rss.xml'].map((name) => parseFeed(site.read(`dist/${name}`)));
  const { items } = site.json('dist/feed.json');
  return { site, atom, rss, items, bodies: Object.fromEntries(items.map((item) => [item.title, item.content_html])) };
}

test('a feed gets each picture once, in its light version, by a plain address', async () => {
  const at = 'https://far.example';
  const source = (scheme) =>
    `<source media="(prefers-color-scheme: ${scheme})" srcset="${at}/${scheme},1.png 1x, ${at}/2.png 2x">`;
  const { bodies } = await feedsOf({
    fragments: { body: `![a](${at}/light.png#gh-light-mode-only) [![a](${at}/dark.png#gh-dark-mode-only)](${at}/)` },
    links: {
      body: `[![a](${at}/dark.png)](${at}/#gh-dark-mode-only) [![a](${at}/light.png)](${at}/#gh-light-mode-only)`,
    },
    lightDefault: { body: `<picture>\n${source('dark')}\n<img src="${at}/light.png" alt="a">\n</picture>` },
    darkDefault: { body: `<picture>${source('dark')}${source('light')}<img src="${at}/dark.png" alt="a"></picture>` },
    sizes: { body: `<img src="${at}/light.png" srcset="${at}/2.png 2x" sizes="50vw" alt="a">` },
  });
  for (const [name, html] of Object.entries(bodies)) {
    expect(parseHtml(html).attrs('img', 'alt'), name).toEqual(['a']);
    expect(parseHtml(html).attr('img', 'src'), name).toMatch(/^https:\/\/far.example\/light(,1)?\.png/);
    expect(html, name).not.toMatch(/dark|srcset|sizes|<source/);
  }
  expect(bodies.fragments).not.toContain('<a');
});

testWith('corpus', 'xmllint')('every feed carries the cover, and Atom gets an IRI for an id that is none', async () => {
  const valid = ['tag:ann.example,2020:/a', 'https://ann.example/?p=1#x', 'http://[::1]/日本語', 'urn:x:%20'];
  const invalid = ['12345', '/2020/old-post', 'https://ann.example/a b', 'x:100%', 'x:#a#b'];
  const cover = 'https://far.example/cover.png?a=1&b=2';
  const posts = Object.fromEntries([...valid, ...invalid].map((feedId, at) => [`p${at}`, { feedId, cover }]));
  const { site, atom, rss, items } = await feedsOf(posts);
  expect(feedProblems(site.path('dist'))).toEqual([]);
  const ids = atom.texts('entry id');
  expect(ids.slice(0, valid.length)).toEqual(valid);
  expect(new Set(ids.filter((id) => /^urn:uuid:[\da-f-]{36}$/.test(id))).size).toBe(invalid.length);
  expect([rss.texts('guid'), items.map(({ id }) => id)]).toEqual(Array(2).fill([...valid, ...invalid]));
  for (const name of ['feed.xml', 'rss.xml']) {
    expect(site.read(`dist/${name}`)).toContain('<media:content url="https://far.example/cover.png?a=1&#x26;b=2"');
  }
});

test('past a megabyte, the longest and the oldest entries carry a summary and a link', async () => {
  const post = (day, kilobytes) => ({
    date: `2024-03-0${day}`,
    description: 'Salt & lime',
    tags: ['all'],
    body: `${`${'é'.repeat(499)}\n\n`.repeat(kilobytes)}The end.`,
  });
  const posts = { huge: post(5, 600), new: post(4, 400), mid: post(3, 400), old: post(2, 400), small: post(1, 1) };
  const { site, atom, bodies } = await feedsOf(posts);
  for (const name of ['feed.xml', 'rss.xml', 'feed.json', 'tags/all/feed.xml']) {
    expect(Buffer.byteLength(site.read(`dist/${name}`))).toBeLessThan(1_000_000);
  }
  expect(atom.texts('entry feed-title')).toEqual(Object.keys(posts));
  expect(Object.keys(bodies).filter((name) => bodies[name].includes('The end.'))).toEqual(['new', 'mid', 'small']);
  expect(bodies.old).toBe('<p>Salt &amp; lime</p>\n<p><a href="https://ann.example/posts/old/">old</a></p>');
});

test('a feed goes by date alone, leaves out what is not listed, and has its code plain', async () => {
  const { bodies } = await feedsOf({
    pinned: { date: '2024-01-01', pinned: true },
    noindex: { date: '2024-02-01', noindex: true, sitemap: false },
    code: { body: '```js {2}\nlet a = "<span>";\nlet b;\n```' },
    unlisted: { unlisted: true },
    moved: { redirect_to: 'https://far.example/' },
    about: { page: true },
    welcome: { home: true },
  });
  expect(Object.keys(bodies)).toEqual(['code', 'noindex', 'pinned']);
  expect(parseHtml(bodies.code).text('pre')).toMatch(/^let a = "<span>";\slet b;/);
  expect(bodies.code).not.toMatch(/<span|data-line/);
});
