// These rules were checked against the URLs that Jekyll 4.3, Hexo 7, and Hugo 0.111 and 0.162 themselves give.
import { expect, test } from 'vitest';
import { makeSite } from '../support/site.js';

/** The entry that importing a blog of one post makes. */
async function entryOf(tool, settings, file, keys) {
  const site = makeSite({
    files: { 'old/_config.yml': settings, [`old/${file}`]: `---\ntitle: Hé Ø\n${keys}\n---\nx` },
  });
  const { code, stderr } = await site.run(['import', 'old', '--tool', tool]);
  expect(code, stderr).toBe(0);
  return site.json('posts.json')[0];
}

const SCOPES = `defaults:
- scope: { path: _posts/d }
  values: { categories: [dd], permalink: '/deep/:categories/:title/' }
- scope: { path: '' }
  values: { category: gen, permalink: '/g/:categories/:title/' }`;

test.each([
  ['', '2020-01-07-both.md', 'category: a\ncategories: b c', '/b/c/a/2020/01/07/both.html'],
  ['', '2020-01-26-def.md', 'categories: _x', '/_x/2020/01/26/def.html'],
  ['', '2020-01-20-dots....md', '', '/2020/01/20/dots.html'],
  ['timezone: America/Los_Angeles', '2020-01-12-a.md', 'date: 2020-01-12 01:30:00', '/2020/01/11/a.html'],
  ['permalink: weekdate', '2021-01-01-week.md', '', '/2021/W53/Fri/week.html'],
  ['permalink: /:path/', 'inner/2020-01-09-a.md', '', '/inner/2020-01-09-a/'],
  [SCOPES, 'd/2020-01-28-d.md', 'categories: own', '/deep/dd/own/gen/d/'],
])('Jekyll with %j put %s with %j at %s', async (settings, file, keys, path) => {
  expect((await entryOf('jekyll', settings, `_posts/${file}`, keys)).permalink).toBe(path);
});

test.each([
  ['jekyll', '', '_posts/_wip/2020-01-24-a.md'],
  ['jekyll', '', '_old/_posts/2020-01-24-a.md'],
  ['jekyll', '', '_posts/2020_01_24_a.md'],
  ['hexo', 'source_dir: ./source/', 'source/_drafts/a.md'],
])('%s with %j never published %s, so it is a draft', async (tool, settings, file) => {
  expect((await entryOf(tool, settings, file, 'date: 2020-01-24')).draft).toBe(true);
});

test.each([
  ['', 'name.md', 'slug: other', '/2020/01/02/name/'],
  ['permalink: :category/:name/', 'a.md', 'categories: [[A, B], [X, Y]]', '/X/Y/a/'],
  ['permalink: :category/:name/', 'a.md', 'category: one\ncategories: two', '/two/a/'],
  ['permalink: :category/:post_title/\nfilename_case: 2', 'a.md', 'categories: a b', '/A-B/he-o/'],
  ['new_post_name: :year-:month-:day-:title.md', 'v1.2.md', '', '/2020/01/02/v1-2/'],
  ['permalink: :lang/:title/\nnew_post_name: :lang/:title.md', 'en/a.md', '', '/en/a/'],
])('Hexo with %j put %s with %j at %s', async (settings, file, keys, path) => {
  const entry = await entryOf('hexo', settings, `source/_posts/${file}`, `date: 2020-01-02 03:04:05\n${keys}`);
  expect(entry.permalink).toBe(path);
});

test("Hexo's day was that of the machine that built the blog, so the day in UTC redirects", async () => {
  expect(
    await entryOf('hexo', 'timezone: Asia/Tokyo', 'source/_posts/a.md', 'date: 2020-01-02 03:04:05'),
  ).toMatchObject({
    permalink: '/2020/01/02/a/',
    aliases: ['/2020/01/01/a/'],
  });
});

test("Hexo takes a missing date from the file's folders", async () => {
  const settings = 'new_post_name: :year/:month/:day/:title.md';
  expect(await entryOf('hexo', settings, 'source/_posts/2019/05/06/a.md', '')).toMatchObject({
    permalink: '/2019/05/06/a/',
    date: '2019-05-06',
  });
});

/** The entries that importing a Hugo blog makes, by file. */
async function hugoEntries(settings, pages) {
  const files = Object.entries(pages).map(([file, keys]) => [`old/content/${file}`, `---\n${keys}\n---\nx`]);
  const site = makeSite({ files: { 'old/hugo.toml': settings, ...Object.fromEntries(files) } });
  const { code, stderr } = await site.run(['import', 'old']);
  expect(code, stderr).toBe(0);
  expect((await site.build()).ok).toBe(true);
  return Object.fromEntries(
    site.json('posts.json').map((each) => [each.importedFrom.replace('old/content/', ''), each]),
  );
}

test("Hugo's patterns know only real sections, and lose a title's plus signs", async () => {
  const dated = (title) => `title: "${title}"\ndate: 2020-01-02`;
  const entries = await hugoEntries('[permalinks]\nposts = "/:sections/:year/:title/"', {
    'about.md': dated('About'),
    'posts/2020/a.md': dated('C++ and Rust'),
    'posts/sub/_index.md': 'title: Sub',
    'posts/sub/x/b.md': dated('Modern C++'),
    'posts/c.md': dated('Learning C#'),
    'posts/d.md': dated('Learning C++'),
    'posts/e.md': 'title: E\nlastmod: 2019-03-04',
  });
  expect(entries).toMatchObject({
    'about.md': { page: true },
    'posts/2020/a.md': { permalink: '/posts/2020/c-and-rust/' },
    'posts/sub/x/b.md': { permalink: '/posts/sub/2020/modern-c-/', aliases: ['/posts/sub/2020/modern-c/'] },
    'posts/c.md': { permalink: '/posts/2020/learning-c/' },
    'posts/d.md': { permalink: '/posts/2020/learning-c-/' },
    'posts/e.md': { permalink: '/posts/2019/e/', date: '2019-03-04T00:00:00Z' },
  });
});

test("Hugo's ugly URLs hold for aliases too, and a blog without sections has posts at the top", async () => {
  const { 'a.md': entry } = await hugoEntries('uglyURLs = true', { 'a.md': 'date: 2020-01-02\naliases: [b, /c/]' });
  expect([entry.permalink, entry.aliases, entry.page]).toEqual(['/a.html', ['/b.html', '/c.html'], undefined]);
});
