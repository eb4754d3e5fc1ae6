import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';
import { build, builtBlog } from './blog.js';

const meta = (page, name) => page.attr(`meta[name=${name}], meta[property=${name}]`, 'content');
const structuredData = (page) => JSON.parse(page.html('script[type=application/ld+json]'));

test('a post has one heading, its date as written, its body and its neighbours', async () => {
  const site = await builtBlog({
    first: { date: '2024-01-01' },
    second: { date: '2024-03-01 23:30:00 -0800', updated: '2024-04-02', author: 'Bo', body: '# Part\n\nWords.' },
    third: { date: '2024-05-01' },
  });
  const page = site.page('/posts/second/');
  expect(page.texts('h1')).toEqual(['second']);
  expect(page.attr('time', 'datetime')).toBe('2024-03-01T23:30:00-08:00');
  expect(page.text('.meta')).toBe('March 1, 2024 Bo 1 min read Updated April 2, 2024');
  expect(page.text('article')).toContain('Words.');
  expect(page.attr('a[rel=prev]', 'href')).toBe('/posts/first/');
  expect(page.attr('a[rel=next]', 'href')).toBe('/posts/third/');
  expect(site.page('/posts/third/').has('a[rel=next]')).toBe(false);
});

test('the head describes the post to crawlers and previews', async () => {
  const title = '</script><b>"Fish" & chips';
  const cover = readFileSync(new URL('../../docs/screenshot.png', import.meta.url));
  const site = await builtBlog(
    { a: { title, summary: 'A "summary".', cover: 'cover.png' }, b: { canonical_url: 'https://first.example/b' } },
    { config: { url: 'https://ann.example/blog', author: 'Ann' }, files: { 'posts/a/cover.png': cover } },
  );
  const page = site.page('/posts/a/');
  expect(page.attr('link[rel=canonical]', 'href')).toBe('https://ann.example/blog/posts/a/');
  expect(meta(page, 'description')).toBe('A "summary".');
  expect(meta(page, 'og:title')).toBe(title);
  expect(meta(page, 'og:image')).toMatch(/^https:\/\/ann\.example\/blog\/.*\/cover\.png$/);
  expect(meta(page, 'twitter:card')).toBe('summary_large_image');
  expect(structuredData(page)).toMatchObject({ headline: title, author: [{ name: 'Ann' }] });
  expect(page.attrs('link[rel=alternate]', 'href')).toEqual(['/blog/feed.xml', '/blog/rss.xml', '/blog/feed.json']);
  expect(site.page('/posts/b/').attr('link[rel=canonical]', 'href')).toBe('https://first.example/b');
  expect(meta(site.page('/'), 'og:type')).toBe('website');
  expect(site.read('dist/index.html')).not.toMatch(/article:|ld\+json/);
});

test('metadata cannot put a script behind a link', async () => {
  const site = await builtBlog({ a: { author: { name: 'Eve', url: 'javascript:alert(1)' } } });
  expect(site.page('/posts/a/').text('.meta')).toContain('Eve');
  for (const file of ['posts/a/index.html', 'feed.xml', 'feed.json']) {
    expect(site.read(`dist/${file}`)).not.toContain('javascript:');
  }
});

test('template syntax in a post stays literal, and its code gains no indent', async () => {
  const text = '{{title}} {{> x}} {% y %}';
  const site = await builtBlog({ a: { title: text, body: `Say ${text}\n\n\`\`\`\none\n  ${text}\n\`\`\`` } });
  const page = site.page('/posts/a/');
  expect(page.text('h1')).toBe(text);
  expect(page.text('.prose p')).toBe(`Say ${text}`);
  expect(page.rawText('pre').trimEnd()).toBe(`one\n  ${text}`);
});

test('only a long post has a table of contents, unless it says otherwise', async () => {
  const headings = '### Early\n\n## One\n\n### Три\n\n#### Deep\n\n## Two\n\n';
  const long = headings + 'word '.repeat(1500);
  const site = await builtBlog({
    long: { body: long },
    short: { body: headings },
    asked: { body: headings, toc: true },
    declined: { body: long, toc: false },
    placed: { body: `[TOC]\n\n${long}` },
  });
  const page = site.page('/posts/long/');
  expect(page.texts('.toc a')).toEqual(['Early', 'One', 'Три', 'Two']);
  expect(page.texts('.toc ol ol a')).toEqual(['Три']);
  for (const href of page.attrs('.toc a', 'href')) expect(page.ids()).toContain(decodeURIComponent(href.slice(1)));
  const hasContents = (slug) => site.page(`/posts/${slug}/`).has('.toc');
  expect(['short', 'asked', 'declined', 'placed'].map(hasContents)).toEqual([false, true, false, false]);
});

test('dates, direction and words follow the config, and a post may have its own language', async () => {
  const config = { language: 'he', labels: { archive: 'ארכיון', readingTime: '{minutes} דקות' } };
  const site = await builtBlog({ a: {}, b: { lang: 'en' } }, { config });
  const hebrew = site.page('/posts/a/');
  const english = site.page('/posts/b/');
  expect(hebrew.one('html').attributes).toEqual({ lang: 'he', dir: 'rtl' });
  expect(hebrew.text('.meta')).toBe('1 במרץ 2024 1 דקות');
  expect(hebrew.texts('header nav a')).toEqual(['ארכיון']);
  expect(english.one('.prose').attributes).toMatchObject({ lang: 'en', dir: 'ltr' });
  expect(english.attr('body', 'dir')).toBe('rtl');
});

test('a public gist is linked, with its owner and comments; a secret one is not', async () => {
  const github = await startGitHub();
  const open = github.add({ description: 'Open' });
  const secret = github.add({ description: 'Shut', public: false });
  github.comment(open, { body: 'Well *said*.', user: 'bob' });
  const posts = [
    { id: open.id, slug: 'open' },
    { id: secret.id, slug: 'secret' },
  ];
  const site = makeSite({ github, posts, config: { comments: true } });
  await build(site);
  const page = site.page('/posts/open/');
  expect(page.text('.post-header .meta')).toContain('ann');
  expect(page.attr('.post-footer a', 'href')).toContain(open.id);
  expect(page.text('.comment-author')).toBe('bob');
  expect(page.text('.comment em')).toBe('said');
  expect(page.attr('.comments .button', 'href')).toContain(open.id);
  expect(site.page('/posts/secret/').has('.post-footer a, .comments')).toBe(false);
});

test("a comment is dated in the site's time zone", async () => {
  const github = await startGitHub();
  const gist = github.add();
  github.comment(gist, { body: 'Hello', createdAt: '2024-01-15T21:00:00Z' });
  const site = makeSite({
    github,
    posts: [{ id: gist.id, slug: 'a' }],
    config: { comments: true, timeZone: 'Asia/Tokyo' },
  });
  await build(site);
  expect(site.page('/posts/a/').text('.comment time')).toBe('January 16, 2024');
});
