import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { yaml } from '../posts/one-post.js';
import { startGitHub } from '../support/github/index.js';
import { runs } from '../support/random.js';
import { makeSite } from '../support/site.js';

const FILES = Object.fromEntries(
  ['a', 'b', 'c'].map((name) => [`${name}.md`, yaml(`title: ${name.toUpperCase()}\ndate: 2024-03-01`)]),
);

/** Builds from the committed files alone. */
async function rebuild(site, posts, options) {
  if (posts) site.write('posts.json', posts);
  site.remove('dist');
  site.remove('.gistblog');
  return site.build(options);
}

const targetOf = (site, path) => decodeURI(site.page(path).attr('[http-equiv=refresh]', 'content').split('url=')[1]);
const feedIds = (site) => Object.fromEntries(site.json('dist/feed.json').items.map(({ title, id }) => [title, id]));

test('a slug made from a title is frozen, and a repeated title is numbered in order of creation', async () => {
  const github = await startGitHub();
  const add = (year) =>
    github.add({ description: 'Три кота', createdAt: `${year}-01-01T00:00:00Z`, files: { 'a.md': `In ${year}` } });
  const second = add(2021);
  const first = add(2020);
  const site = makeSite({ github, posts: [{ id: second.id }, { id: first.id }] });
  await site.build();
  github.edit(first, {}, { description: 'Another title' });
  await rebuild(site, [{ id: add(2019).id }, { id: first.id }, { id: second.id, draft: true }]);
  expect(site.page('/posts/три-кота/').text('h1')).toBe('Another title');
  expect(site.exists('dist/posts/три-кота-2')).toBe(false);
  expect(site.page('/posts/три-кота-3/').text('.prose')).toBe('In 2019');
  expect(site.page('/').links()).toContain(encodeURI('/posts/три-кота/'));
  expect(site.read('urls.lock.json')).not.toContain(first.id);
});

test("a made slug avoids the site's own paths, aliases, and a draft's slug", async () => {
  const files = { 'a.md': '# Tags', 'b.md': '# Old', 'c.md': '# Next', 'd.md': 'x', 'e.md': 'x' };
  const posts = [
    { path: 'a.md' },
    { path: 'b.md' },
    { path: 'c.md' },
    { path: 'd.md', slug: 'next', draft: true },
    { path: 'e.md', aliases: ['/old/'] },
  ];
  const site = makeSite({ files, posts, config: { permalink: '/:slug/' } });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(Object.values(site.json('urls.lock.json').posts).map(({ slug }) => slug)).toEqual([
    'tags-2',
    'old-2',
    'next-2',
    'e',
  ]);
});

test('a redirect has a refresh, a canonical link, a visible link and a 301, under a sub-path', async () => {
  const site = makeSite({
    files: FILES,
    posts: [{ path: 'a.md', slug: 'one' }],
    config: { url: 'https://ann.example/blog' },
  });
  await site.build();
  await rebuild(site, [{ path: 'a.md', slug: 'two' }]);
  const page = site.page('/posts/one/');
  expect(targetOf(site, '/posts/one/')).toBe('/blog/posts/two/');
  expect([page.attr('[rel=canonical]', 'href'), ...page.links()]).toEqual([
    'https://ann.example/blog/posts/two/',
    '/blog/posts/two/',
  ]);
  expect(site.read('dist/_redirects')).toBe('/blog/posts/one/ /blog/posts/two/ 301\n');
});

test('any sequence of renames leaves every old URL one hop from its post, and the feed ids as they were', async () => {
  const step = fc.record({
    slugs: fc.shuffledSubarray(['one', 'two', 'три', 'a b', '日本語', 'x.y'], { minLength: 3, maxLength: 3 }),
    date: fc.constantFrom('2023-01-02', '2024-03-04'),
    permalink: fc.constantFrom('/posts/:slug/', '/posts/:slug.html', '/:year/:month/:slug/', '/:slug'),
    url: fc.constantFrom('https://ann.example', 'https://new.example'),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 6 }), async (steps) => {
    const site = makeSite({ files: FILES });
    const lastHolders = new Map();
    let firstIds;
    for (const { slugs, date, ...config } of steps) {
      site.configure(config);
      expect(
        (
          await rebuild(
            site,
            Object.keys(FILES).map((path, index) => ({ path, slug: slugs[index], date })),
          )
        ).ok,
      ).toBe(true);
      const homes = new Map(
        site.json('dist/feed.json').items.map(({ title, url }) => [title, decodeURI(new URL(url).pathname)]),
      );
      for (const [title, path] of homes) lastHolders.set(path, title);
      for (const [path, title] of lastHolders) {
        // Some hosts take /a.html and /a/ for one address, so both get the page.
        const stem = (each) => each.replace(/\.html$|\/$/, '');
        if (stem(path) === stem(homes.get(title))) expect(site.page(path).text('article h1')).toBe(title);
        else expect(targetOf(site, path)).toBe(homes.get(title));
      }
      expect(feedIds(site)).toEqual((firstIds ??= feedIds(site)));
    }
  });
  await fc.assert(property, runs(5));
});

test('no slug, permalink or alias writes outside the output', async () => {
  const piece = fc.constantFrom(
    '..',
    '.',
    '/',
    '\\',
    '%2e%2e',
    '%2f',
    '%5c',
    '%252e',
    '\0',
    'a',
    '.git',
    'C:',
    ' ',
    '.html',
    'posts.json',
  );
  const written = fc.array(piece, { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(''));
  const property = fc.asyncProperty(fc.constantFrom('slug', 'permalink', 'aliases'), written, async (key, value) => {
    const site = makeSite({ files: FILES, posts: [{ path: 'a.md', [key]: value }], config: { outDir: 'x/y/z/dist' } });
    const before = site.list();
    const { ok, diagnostics } = await site.build();
    const strays = site
      .list()
      .filter((file) => !before.includes(file) && !/^(x\/y\/z\/dist\/|\.gistblog\/|urls\.lock)/.test(file));
    expect(strays).toEqual([]);
    if (ok) expect((await site.build()).ok).toBe(true);
    else expect(diagnostics[0].message).toMatch(/^The path |clashes with/);
  });
  await fc.assert(property, { ...runs(40), examples: [['slug', '.git..']] });
});

test('a star or a comment changes nothing, and a build that changes nothing leaves the lock untouched', async () => {
  const github = await startGitHub();
  const gist = github.add({ files: { 'a.md': 'x' } });
  const site = makeSite({ github, posts: [{ id: gist.id }] });
  await site.build();
  const output = site.output();
  const { mtimeMs } = statSync(site.path('urls.lock.json'));
  github.star(gist);
  github.comment(gist, { body: 'Hi' });
  await rebuild(site);
  expect(site.output()).toEqual(output);
  expect(statSync(site.path('urls.lock.json')).mtimeMs).toBe(mtimeMs);
});

test.each([[[]], [[{ path: 'a.md', slug: 'two', draft: true }]]])(
  'a post that leaves (%j) gets its URLs back',
  async (away) => {
    const site = makeSite({ files: FILES, posts: [{ path: 'a.md', slug: 'one' }] });
    await site.build();
    await rebuild(site, [{ path: 'a.md', slug: 'two' }]);
    const output = site.output();
    site.write('posts.json', away);
    await site.build();
    expect(site.exists('dist/posts')).toBe(false);
    await rebuild(site, [{ path: 'a.md' }]);
    expect(site.output()).toEqual(output);
  },
);

test('a post with the slug of an unlisted one inherits its record, and the old one can still return', async () => {
  const site = makeSite({ files: FILES, posts: [{ path: 'a.md', slug: 'old' }] });
  await site.build();
  await rebuild(site, [{ path: 'a.md', slug: 'kiln' }]);
  const { A } = feedIds(site);
  const { diagnostics } = await rebuild(site, [{ path: 'b.md', slug: 'kiln' }]);
  expect(diagnostics).toMatchObject([{ severity: 'notice', message: expect.stringContaining('inherits') }]);
  expect([feedIds(site).B, targetOf(site, '/posts/old/')]).toEqual([A, '/posts/kiln/']);
  expect((await rebuild(site, [{ path: 'b.md', slug: 'kiln' }, { path: 'a.md' }])).diagnostics).toEqual([]);
  expect(feedIds(site).A).not.toBe(A);
});

test('a post that is given a path that only redirected takes it over, with one notice', async () => {
  const site = makeSite({ files: FILES, posts: [{ path: 'a.md', slug: 'one' }] });
  await site.build();
  await rebuild(site, [{ path: 'a.md', slug: 'two' }]);
  const { diagnostics } = await rebuild(site, [
    { path: 'a.md', slug: 'two' },
    { path: 'b.md', slug: 'one' },
  ]);
  expect(diagnostics).toMatchObject([
    { severity: 'notice', message: 'It takes over /posts/one/, which led to the post that was "two".' },
  ]);
  expect(site.page('/posts/one/').text('h1')).toBe('B');
  expect((await rebuild(site)).diagnostics).toEqual([]);
});

test('after a change of letter case, the old path is in _redirects only', async () => {
  const site = makeSite({ files: FILES, posts: [{ path: 'a.md', slug: 'Kiln' }] });
  await site.build();
  site.write('posts.json', [{ path: 'a.md', slug: 'kiln' }]);
  await site.build();
  expect(site.list('dist/posts')).toEqual(['kiln/index.html']);
  expect(site.read('dist/_redirects')).toBe('/posts/Kiln/ /posts/kiln/ 301\n');
});

test.each([
  [{ slug: 'café' }, 'is taken by "café" (a.md)'],
  [{ slug: 'CAFE\u0301' }, 'the same file on macOS'],
  [{ aliases: ['/posts/café'] }, 'is taken by "café" (a.md)'],
  [{ aliases: ['/first'] }, 'is taken by an alias of "café"'],
  [{ permalink: '/feed.xml' }, 'is taken by the site itself'],
  [{ slug: 'tags', page: true }, 'is taken by the site itself'],
  [{ permalink: '/own.html' }, 'is taken by public/own.html'],
  [{ slug: '../../x' }, 'would leave'],
])('%j is an error that names both sides', async (keys, reason) => {
  const posts = [
    { path: 'a.md', slug: 'café', aliases: ['/first'] },
    { path: 'b.md', ...keys },
  ];
  const site = makeSite({ files: { ...FILES, 'public/own.html': 'x' }, posts });
  const { diagnostics } = await site.build();
  expect(diagnostics).toMatchObject([
    { severity: 'error', post: expect.stringContaining('b.md'), message: expect.stringContaining(reason) },
  ]);
  expect(site.exists('urls.lock.json')).toBe(false);
});

test.each([
  ['{"version": 1, "posts": {', 'damaged'],
  ['', 'damaged'],
  ['{"version": 1, "posts": {"path:a.md": {"slug": "a", "paths": ["/../x/"], "feedId": "f"}}}', 'damaged'],
  ['{\n<<<<<<< HEAD\n"version": 1\n=======\n>>>>>>> b\n}', 'merge conflict'],
  ['{"version": 3, "posts": {}}', 'newer gistblog'],
])('the lock %j is an error, and is kept', async (lock, reason) => {
  const site = makeSite({ files: { ...FILES, 'urls.lock.json': lock }, posts: [{ path: 'a.md' }] });
  expect((await site.build()).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining(reason) },
  ]);
  expect(site.read('urls.lock.json')).toBe(lock);
});

test('naming the file that a post already showed keeps its URL and feed id', async () => {
  const site = makeSite({ files: { 'p/a.md': '# A', 'p/b.md': '# B' }, posts: [{ path: 'p' }] });
  await site.build();
  const { A } = feedIds(site);
  for (const posts of [
    [
      { path: 'p', file: 'b.md' },
      { path: 'p', file: 'a.md' },
    ],
    [{ path: 'p', file: 'A.md' }],
  ]) {
    expect((await rebuild(site, posts)).diagnostics).toEqual([]);
    expect([feedIds(site).A, site.page('/posts/a/').text('h1')]).toEqual([A, 'A']);
  }
});

test('an old path that can no longer be a file does not stop the build', async () => {
  const site = makeSite({ files: FILES });
  for (const permalink of ['/x/', '/y.html']) await rebuild(site, [{ path: 'a.md', permalink }]);
  site.write('public/x', 'mine');
  expect((await rebuild(site, [{ path: 'a.md', permalink: '/y.html/' }])).diagnostics).toEqual([]);
  expect([site.read('dist/x'), site.read('dist/_redirects')]).toEqual(['mine', '/y.html /y.html/ 301\n']);
});

test('a post that is a draft for a while keeps its path from a newly discovered gist', async () => {
  const github = await startGitHub();
  const add = (createdAt) =>
    github.add({ createdAt, description: `${createdAt} #blog`, files: { 'a.md': yaml('slug: one') } });
  const [first] = ['2020-01-01T00:00:00Z', '2021-01-01T00:00:00Z'].map(add);
  const site = makeSite({ github, config: { discover: true, github: { user: 'ann' } } });
  for (const draft of [false, true, false]) {
    github.edit(first, { 'a.md': yaml(`slug: one\ndraft: ${draft}`) });
    expect(await site.build()).toMatchObject({ ok: true, posts: draft ? 0 : 1 });
  }
  expect(site.page('/posts/one/').text('h1')).toContain('2020');
});
