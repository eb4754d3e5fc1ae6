import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openBrowser, serveFolder } from '../support/browser.js';
import { testWith } from '../support/needs.js';
import { build, builtBlog, makeBlog } from './blog.js';

const config = { url: 'https://ann.example/blog', search: true };
const many = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`p${at}`, { body: `A walrus, number ${at}.` }]));

async function openSearch(site, query = '') {
  const browser = await openBrowser();
  await browser.page.goto(`${await serveFolder(site.path('dist'), { basePath: '/blog' })}/search/${query}`);
  return browser;
}

testWith('chromium')('a reader finds a post by keyboard alone, under a sub-path', async () => {
  const title = 'Fish & <chips> &amp;';
  const body = 'A zeppelin `<img src=x onerror=alert(1)>` & more.';
  const site = await builtBlog({ ...many, три: { title, body } }, { config });
  const { page, errors, missing, blocked } = await openSearch(site);
  await page.waitForSelector('input:focus');
  await page.keyboard.type('zeppelins');
  await page.waitForSelector('.search-results mark:text("zeppelin")');
  expect(await page.locator('.search-results a').allTextContents()).toEqual([title]);
  expect(await page.textContent('.search-results p')).toBe('A zeppelin <img src=x onerror=alert(1)> & more.');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.waitForURL('**/blog/posts/%D1%82%D1%80%D0%B8/');
  expect(await page.textContent('h1')).toBe(title);
  expect([...errors, ...missing, ...blocked]).toEqual([]);
});

testWith('chromium')('a search has an address, shows more on request, and says when it finds nothing', async () => {
  const { page } = await openSearch(await builtBlog(many, { config }), '?q=walrus');
  await page.waitForSelector('[role=status]:text("Posts found: 12")');
  expect(await page.locator('.search-results li').count()).toBe(10);
  await page.click('.search-more');
  await page.waitForSelector('.search-results li:nth-child(11) a:focus');
  expect(await page.isVisible('.search-more')).toBe(false);
  await page.fill('input', 'qqqq');
  await page.waitForSelector('[role=status]:text("No posts found.")');
  expect(page.url()).toMatch(/\?q=qqqq$/);
});

testWith('chromium')('a post is found by its title, also with no body, and by its tags', async () => {
  const posts = { a: { title: 'Narwhals', body: '' }, b: { tags: ['narwhal'] }, c: { title: 'On the narwhal' }, d: {} };
  const { page } = await openSearch(await builtBlog(posts, { config }), '?q=narwhal');
  await page.waitForSelector('[role=status]:not(:empty)');
  const titles = await page.locator('.search-results a').allTextContents();
  expect(titles.sort()).toEqual(['Narwhals', 'On the narwhal', 'b']);
});

testWith('chromium')('a word is found beside any tag, and in a description', async () => {
  const posts = {
    a: { body: '<details><summary>Answer</summary>mango</details>' },
    b: { body: '<dl><dt>term</dt><dd>mango</dd></dl>' },
    c: { body: '<figure>Fruit<figcaption>mango</figcaption></figure>' },
    d: { description: 'On the mango' },
    e: { body: '<table><tr><th>Fruit</th><td>mango</td></tr></table>' },
    f: {},
  };
  const { page } = await openSearch(await builtBlog(posts, { config }), '?q=mango');
  await page.waitForSelector('[role=status]:not(:empty)');
  expect((await page.locator('.search-results a').allTextContents()).sort()).toEqual([...'abcde']);
});

testWith('chromium')('a search of an empty blog finds nothing', async () => {
  const { page, errors } = await openSearch(await builtBlog({}, { config }), '?q=walrus');
  await page.waitForSelector('[role=status]:not(:empty)');
  expect(await page.textContent('[role=status]')).toBe('No posts found.');
  expect(errors).toEqual([]);
});

for (const language of ['ja', 'en'])
  testWith('chromium')(`a script without spaces can be searched on a site in "${language}"`, async () => {
    const posts = { a: { body: '今日は東京で桜を見ました。' }, b: { body: '明日は雨です。' } };
    const { page } = await openSearch(await builtBlog(posts, { config: { ...config, language } }), '?q=東京');
    await page.waitForSelector('[role=status]:not(:empty)');
    expect(await page.locator('.search-results a').allTextContents()).toEqual(['a']);
    expect((await page.textContent('.search-results p')).replace(/\s/g, '')).toBe(posts.a.body);
  });

test('the index has the same bytes each time, and is made again only when a post changes', async () => {
  const site = await builtBlog(many, { config });
  const first = site.output();
  expect(site.list('dist/pagefind').filter((file) => /ui\.|highlight/.test(file))).toEqual([]);
  site.remove('.gistblog');
  await build(site);
  expect(site.output()).toEqual(first);

  const env = { PAGEFIND_EXTENDED_BINARY_PATH: site.path('gone') };
  await build(site, ['--strict'], { env });
  expect(site.output()).toEqual(first);
  site.write('posts/p0/post.md', 'A narwhal.');
  expect((await build(site, [], { env })).stderr).toContain('no search');
});

test.each([
  ['is missing', undefined],
  ['dies at once', '#!/bin/sh\nexit 1\n'],
  ['dies at work', '#!/bin/sh\nhead -c 1 >/dev/null\nexit 1\n'],
])('where the binary %s, the build warns and goes on without search', async (_, script) => {
  const site = makeBlog({ a: {} }, { config });
  if (script) {
    site.write('pagefind', script);
    chmodSync(site.path('pagefind'), 0o755);
  }
  const { stderr } = await build(site, [], { env: { PAGEFIND_EXTENDED_BINARY_PATH: site.path('pagefind') } });
  expect(stderr).toContain('The site has no search');
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(site.list('dist').filter((file) => /search|pagefind/.test(file))).toEqual([]);
  expect(site.page('/').links()).not.toContain('/blog/search/');
});
