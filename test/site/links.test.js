import { expect, test } from 'vitest';
import { build, builtBlog, makeBlog } from './blog.js';

const config = { url: 'https://ann.example/blog' };

test('under a sub-path, every link of every page has it once and leads to a file', async () => {
  const nav = ['/about/', 'about/', '/blog/about/', '/posts/три/', '/posts/%D1%82%D1%80%D0%B8/'];
  const site = await builtBlog(
    { три: { tags: ['日本語'], aliases: ['/old one/'] }, b: { permalink: '/blog/50%.html' }, about: { page: true } },
    {
      config: { ...config, pageSize: 1, search: true, nav: nav.map((href) => ({ label: href, href })) },
      files: { 'public/favicon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' },
    },
  );
  const files = site.list('dist');
  const links = files
    .filter((file) => file.endsWith('.html'))
    .flatMap((file) => ['href', 'src'].flatMap((name) => site.page(file).attrs(`[${name}]`, name)))
    .filter((link) => !/^(#|data:)/.test(link));
  expect(links).toContain('/blog/favicon.svg');
  for (const link of new Set(links)) {
    const path = decodeURIComponent(link.replace('https://ann.example', '')).replace(/\/$/, '/index.html');
    expect(files.map((file) => `/blog/${file}`)).toContain(path);
  }
});

test('a typed link keeps an escape that is not UTF-8, and has a stray % escaped', async () => {
  const nav = ['/caf%E9/', '/50% off/', '/caf%c3%a9/'].map((href) => ({ label: href, href }));
  const site = await builtBlog({ a: {} }, { config: { nav } });
  expect(site.page('/').attrs('header nav a', 'href').slice(0, 3)).toEqual([
    '/caf%E9/',
    '/50%25%20off/',
    '/caf%C3%A9/',
  ]);
});

test('an old path has a redirect page and a rule for the host', async () => {
  const site = await builtBlog({ три: { aliases: ['/2013/old one.html'] } }, { config });
  const target = '/blog/posts/%D1%82%D1%80%D0%B8/';
  const page = site.page('/2013/old one.html');
  expect(page.attr('meta[http-equiv=refresh]', 'content')).toBe(`0; url=${target}`);
  expect(page.attr('link[rel=canonical]', 'href')).toBe(`https://ann.example${target}`);
  expect(page.attr('meta[name=robots]', 'content')).toBe('noindex');
  expect(page.links()).toEqual([target]);
  expect(site.read('dist/_redirects')).toBe(`/blog/2013/old%20one.html ${target} 301\n`);
  expect(site.read('dist/sitemap.xml')).not.toContain('2013');
});

test('links that lead somewhere draw no warning', async () => {
  const links = ['/posts/b/', '/posts/b', '../b/#три', '/old/#три', '#top', '#', '#gistblog-main', '/', '/tags/?a&b'];
  links.push('/cv.html#jobs', '/feed.xml', 'https://ann.example/elsewhere/', '../b/#:~:text=words');
  const site = makeBlog(
    { a: { body: links.map((link) => `[x](${link})`).join('\n') }, b: { body: 'Hi.\n\n## Три', aliases: ['/old/'] } },
    { config, files: { 'public/cv.html': '<h1 id="jobs">Jobs</h1>' } },
  );
  expect((await build(site, ['--strict'])).stderr).not.toContain('link');
});

test.each([
  ['/posts/gone/', 'no page or file'],
  ['/posts/draft/', 'no page or file'],
  ['/posts/B/', 'Did you mean "/blog/posts/b/"?'],
  ['../b/#nowhere', 'no heading or anchor'],
  ['#nowhere', 'no heading or anchor'],
  ['/archive/#nowhere', 'no heading or anchor'],
])('a link to %s is a warning with its place, and an error under --strict', async (link, words) => {
  const site = makeBlog({ linker: { body: `One.\n\n[x](${link})` }, b: {}, draft: { draft: true } }, { config });
  const strict = await site.run(['build', '--strict']);
  expect(strict.code).toBe(1);
  expect(site.exists('dist/index.html')).toBe(false);
  const { stderr } = await build(site);
  for (const expected of ['warning', 'linker', 'post.md:3', words]) expect(stderr).toContain(expected);
});

test('a post with several dead links gets one warning, which names each with its line', async () => {
  const long = `/images/${'deep/'.repeat(30)}a.png`;
  const body = `![](${long})\n\n[x](/posts/B/) [y](#nowhere)\n\n![](${long})`;
  const site = makeBlog({ a: { body, cover: '/gone.png' }, b: {} }, { files: { 'posts/a/more.md': '[z](z.py)' } });
  const { diagnostics } = await site.build();
  expect(diagnostics).toHaveLength(1);
  expect(diagnostics[0].message.split('\n')).toEqual([
    '6 links lead nowhere:',
    expect.stringMatching(/^ {2}metadata\.json\S* "\/gone.png" leads to no page or file/),
    `  post.md:1 "${long}" leads to no page or file of the site.`,
    '  post.md:3 "/posts/B/" leads to no page or file of the site. Did you mean "/posts/b/"?',
    '  post.md:3 "#nowhere" leads to no heading or anchor of that page.',
    `  post.md:5 "${long}" leads to no page or file of the site.`,
    '  more.md:1 "z.py" leads to no page or file of the site.',
  ]);
});

test('a link of the navigation that leads nowhere is named, once', async () => {
  const hrefs = ['/nope/', '/posts/a', '/blog/feed.xml', '#main', 'https://ann.example/blog/app/', '//far.example/'];
  const config = { url: 'https://ann.example/blog', nav: hrefs.map((href) => ({ label: href, href })) };
  const { diagnostics } = await makeBlog({ a: {}, b: {} }, { config }).build();
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/"nav".*"\/nope\/"/) }]);
});

test('a path that repeats the sub-path is kept, with one notice for the site', async () => {
  const posts = { a: { aliases: ['/blog/old/'] }, b: { permalink: '/blog/b/' }, c: { permalink: '/blogs/' } };
  const site = makeBlog(posts, { config: { url: 'https://ann.example/blog' } });
  const { diagnostics } = await site.build();
  expect(diagnostics).toMatchObject([{ severity: 'notice', hint: 'If you meant /blog/old/ itself, write "/old/".' }]);
  expect(site.exists('dist/blog/b/index.html')).toBe(true);
});
