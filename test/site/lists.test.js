import { expect, test } from 'vitest';
import { build, builtBlog, makeBlog } from './blog.js';

test('the index is paged, newest first, with summaries', async () => {
  const site = await builtBlog(
    {
      b: { date: '2024-02-01', summary: 'The middle one.' },
      c: { date: '2024-03-01' },
      a: { date: '2023-01-01' },
    },
    { config: { pageSize: 2 } },
  );
  const first = site.page('/');
  const second = site.page('/page/2/');
  expect(first.texts('.post-list h2')).toEqual(['c', 'b']);
  expect(first.text('.post-list')).toContain('The middle one.');
  expect(first.attrs('.pagination a', 'href')).toEqual(['/page/2/']);
  expect(second.texts('.post-list h2')).toEqual(['a']);
  expect(second.attrs('.pagination a', 'href')).toEqual(['/']);
  expect(second.text('title')).toBe("Page 2 of 2 · Ann's blog");
  expect(site.exists('dist/page/3')).toBe(false);
});

test('the archive groups posts by the year written', async () => {
  const site = await builtBlog({
    eve: { date: '2023-12-31 23:30:00 -0800' },
    day: { date: '2024-01-01 00:30:00 +0000' },
    june: { date: '2023-06-01' },
  });
  const years = site.page('/archive/').all('.year');
  expect(years.map((year) => [year.text('h2'), ...year.texts('a')])).toEqual([
    ['2024', 'day'],
    ['2023', 'eve', 'june'],
  ]);
});

test('an empty blog says what to do next, and has every fixed page', async () => {
  const site = await builtBlog({});
  expect(site.page('/').text('main')).toContain('gistblog add');
  expect(site.page('/tags/').text('main')).toContain('No tags yet');
  expect(site.page('/archive/').text('main')).toContain('No posts yet');
  expect(site.page('/404.html').text('h1')).toBe('Page not found');
  expect(site.read('dist/robots.txt')).toContain('Sitemap: https://ann.example/sitemap.xml');
});

test('a standalone page is in the sitemap, but in no list, feed or tag', async () => {
  const site = await builtBlog({ about: { page: true, title: 'All about me', tags: ['me'] }, post: {} });
  expect(site.page('/about/').text('h1')).toBe('All about me');
  expect(site.read('dist/sitemap.xml')).toContain('https://ann.example/about/');
  const mentions = site.list('dist').filter((file) => site.read(`dist/${file}`).includes('All about me'));
  expect(mentions).toEqual(['about/index.html']);
  expect(site.exists('dist/tags/me')).toBe(false);
});

test('each tag has a page and a feed of its own, with its label intact', async () => {
  const tags = ['C', 'C++', 'C#', 'c-', '.NET', 'net', 'node.js', '日本語', '★', '☆', '..', 'a/b', 'a?b', '50%'];
  tags.push('index.html', 'con', '__proto__', 'constructor', 'Maße', '語'.repeat(200), '語'.repeat(201));
  const site = await builtBlog({ post: { tags } });
  const links = site.page('/posts/post/').all('a[rel=tag]');
  expect(links.map((link) => link.text())).toEqual(tags);
  const paths = links.map(({ attributes }) => decodeURIComponent(attributes.href));
  expect(new Set(paths).size).toBe(tags.length);
  expect(paths.slice(0, 3)).toEqual(['/tags/c/', '/tags/c-plus-plus/', '/tags/c-sharp/']);
  expect(paths).toContain('/tags/日本語/');
  for (const [at, path] of paths.entries()) {
    expect(path).toMatch(/^\/tags\/[^/.][^/]*\/$/);
    expect(site.page(path).text('h1')).toBe(`Tagged “${tags[at]}”`);
    expect(site.read(`dist${path}feed.xml`)).toContain('/posts/post/');
  }
});

test('the path of a tag does not depend on the other tags', async () => {
  const pathOfStar = async (tags) => (await builtBlog({ a: { tags } })).page('/posts/a/').attrs('[rel=tag]', 'href');
  expect((await pathOfStar(['☆', '★'])).at(-1)).toBe((await pathOfStar(['★']))[0]);
});

test('spellings of one tag share a page, named as the oldest post has it', async () => {
  const site = await builtBlog({ old: { tags: ['Rust'], date: '2020-01-01' }, new: { tags: ['rust'] } });
  expect(site.page('/tags/').texts('main a')).toEqual(['Rust 2']);
  expect(site.page('/tags/rust/').texts('.year a')).toEqual(['new', 'old']);
  expect(site.page('/posts/new/').texts('[rel=tag]')).toEqual(['rust']);
});

test('a draft is built only on request, and is marked wherever it is listed', async () => {
  const site = makeBlog({ soon: { draft: true }, done: {} });
  await build(site);
  expect(site.page('/').texts('.post-list h2')).toEqual(['done']);
  await build(site, ['--drafts']);
  for (const path of ['/', '/archive/', '/posts/soon/']) {
    expect(site.page(path).texts('.draft-mark')).toEqual(['Draft']);
  }
  expect(site.page('/posts/done/').has('.draft-mark')).toBe(false);
});

test.each(['en', 'de', 'tlh'])('a site in "%s" has the same bytes in any time zone and locale', async (language) => {
  const posts = { a: { date: '2024-03-01 23:30:00 -0800', tags: ['ä', 'z', 'I', 'ı'] }, b: {} };
  const outputs = [];
  for (const [TZ, LC_ALL] of [
    ['America/Los_Angeles', 'en_US.UTF-8'],
    ['Pacific/Auckland', 'tr_TR.UTF-8'],
    ['Asia/Tehran', 'sv_SE.UTF-8'],
  ]) {
    outputs.push((await builtBlog(posts, { config: { language }, env: { TZ, LC_ALL } })).output());
  }
  expect(outputs.slice(1)).toEqual([outputs[0], outputs[0]]);
});
