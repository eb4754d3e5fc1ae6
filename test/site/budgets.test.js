import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { openBrowser, serveFolder } from '../support/browser.js';
import { startGitHub } from '../support/github/index.js';
import { testWith } from '../support/needs.js';
import { build, builtBlog, makeBlog } from './blog.js';

const body = readFileSync(new URL('every-element.md', import.meta.url), 'utf8');
const LONG_WORD = 'Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenauszahlungsstelle';
const POSTS = {
  all: { body, toc: true, tags: ['Rust', LONG_WORD], updated: '2024-05-01', aliases: ['/old/'] },
  long: { title: LONG_WORD, summary: LONG_WORD, date: '2024-04-01', draft: true },
  about: { page: true },
};
const CONFIG = { url: 'https://ann.example/blog', description: 'Notes.', search: true, comments: true, pageSize: 2 };
const PAGES = ['/', '/page/2/', '/posts/all/', '/posts/long/', '/posts/gist/', '/about/', '/archive/', '/tags/'];
PAGES.push('/tags/rust/', '/search/?q=prose', '/404.html');

async function serveBlog(config = {}) {
  const github = await startGitHub();
  const gist = github.add({ description: 'A gist', files: { 'post.md': 'Hello.', 'tool.py': 'print(1)\n' } });
  github.comment(gist, { body: 'A [comment](https://far.example) with `code`.' });
  const nav = [{ label: 'About', href: '/about/' }];
  const site = makeBlog(POSTS, { github, config: { ...CONFIG, nav, ...config } });
  site.write('posts.json', [...site.json('posts.json'), { id: gist.id, slug: 'gist' }]);
  await build(site, ['--drafts']);
  return serveFolder(site.path('dist'), { basePath: '/blog' });
}

async function faultsOf(page) {
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run();
    const { scrollWidth, clientWidth } = document.documentElement;
    const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    return scrollWidth > clientWidth ? [...faults, 'scrolls sideways'] : faults;
  });
}

testWith('chromium').each([
  ['light', 360, 'en'],
  ['dark', 360, 'en'],
  ['light', 1280, 'en'],
  ['dark', 1280, 'en'],
  ['light', 360, 'ar'],
  ['dark', 1280, 'ar'],
])('every page is accessible, fits and is quiet: %s, %i px, %s', async (colorScheme, width, language) => {
  const url = await serveBlog({ language });
  const viewport = { width, height: 800 };
  const { page, blocked, missing, errors } = await openBrowser({ colorScheme, viewport, hasTouch: width === 360 });
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  for (const path of PAGES) {
    await page.goto(url + path);
    if (path.startsWith('/search/')) await page.waitForSelector('.search-results mark');
    expect.soft(await faultsOf(page), path).toEqual([]);
  }
  expect([...blocked, ...missing, ...errors]).toEqual([]);
});

testWith('chromium')('the index of an empty blog is accessible', async () => {
  const { page } = await openBrowser();
  await page.goto(await serveFolder((await builtBlog({})).path('dist')));
  expect(await faultsOf(page)).toEqual([]);
});

test('a page loads under 12 kB of CSS and script, each named by its content', async () => {
  const site = await builtBlog(POSTS, { config: { search: true } });
  const page = site.page('/posts/all/');
  const weigh = (urls) => urls.reduce((sum, url) => sum + gzipSync(site.bytes(`dist${url}`)).length, 0);
  const styles = page.attrs('link[rel=stylesheet]', 'href');
  const scripts = page.attrs('script', 'src');
  expect([...styles, ...scripts].map((url) => url.replace(/\.[\da-f]{10}\./, '.HASH.'))).toEqual([
    '/assets/style.HASH.css',
    '/assets/site.HASH.js',
    '/assets/scheme.HASH.js',
  ]);
  expect(weigh([...styles, ...scripts])).toBeLessThan(12_000);
  expect(site.page('/').attrs('script', 'src')).toEqual([scripts.at(-1)]);
});

testWith('chromium').each([
  [true, '#code'],
  [false, ''],
])('an old URL lands on its post (scripts: %s)', async (javaScriptEnabled, fragment) => {
  const url = await serveBlog();
  const { page } = await openBrowser({ javaScriptEnabled });
  await page.goto(`${url}/old/${fragment}`, { waitUntil: 'commit' });
  await page.waitForURL(`${url}/posts/all/${fragment}`);
  expect(await page.textContent('h1')).toBe('all');
});

testWith('chromium')('the copy button copies the code, and is not printed', async () => {
  const { page } = await openBrowser({ permissions: ['clipboard-read', 'clipboard-write'], colorScheme: 'dark' });
  await page.goto(`${await serveBlog()}/posts/all/`);
  await page.locator('.copy').nth(1).press('Enter');
  await page.waitForSelector('.copy:text("Copied")');
  expect(await page.evaluate(() => window.navigator.clipboard.readText())).toBe('- old\n+ new');

  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('.copy:visible, nav:visible').count()).toBe(0);
  expect(await page.evaluate(() => window.getComputedStyle(document.body).color)).toBe('rgb(0, 0, 0)');
});
