import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../support/loopback.js';
import { makeSite } from '../support/site.js';

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const GIF_WITH_COMMENT = Buffer.concat([GIF.subarray(0, -1), Buffer.from('!\xfe\x04Home\0;', 'latin1')]);
const post = (keys, body = 'Words.') => `---\n${keys}\n---\n${body}\n`;
const page = (title, more = '') => `<!doctype html><title>${title} | Old blog</title>${more}`;
const sitemap = (paths) =>
  `<urlset>${paths.map((path) => `<url><loc>https://ann.example${path}</loc></url>`).join('')}</urlset>`;
const feed = (self, entries) => `<feed><id>urn:old-feed</id><link rel="self" href="https://ann.example${self}"/>
  ${entries.map(([title, path, id = `https://ann.example${path}`]) => `<entry><title>${title}</title><link href="https://ann.example${path}"/><id>${id}</id></entry>`).join('')}</feed>`;

async function move(files, flags = [], config = {}) {
  const site = makeSite({ files, config });
  const { code, stdout, stderr } = await site.run(['import', 'old', ...flags]);
  expect(code, stderr).toBe(0);
  const entries = () =>
    Object.fromEntries(site.json('posts.json').map((entry) => [entry.importedFrom.replace(/.*\/|\.\w+$/g, ''), entry]));
  const permalinks = Object.fromEntries(Object.entries(entries()).map(([name, { permalink }]) => [name, permalink]));
  return { site, stdout, stderr, entries, permalinks };
}

test('a built folder beside the sources gives the URLs, ids and other addresses of an unknown tool', async () => {
  const { site, stdout, stderr, entries, permalinks } = await move({
    'old/gatsby-config.js': 'throw 1',
    'old/README.md': '# My blog',
    'old/content/a.md': post("title: It's *here*\ndate: 2020-01-02\ntags: [Go Tips]", '![P](/img/p.gif)'),
    'old/content/b.md': post('title: Go Tips\ndate: 2020-01-03'),
    'old/content/c.md': post('title: Weekly\ndate: 2020-02-01'),
    'old/content/d.md': post('title: Weekly\ndate: 2021-02-01'),
    'old/content/e.md': post('title: Newer than the build\ndate: 2022-01-01'),
    'old/content/f.md': post('title: Secret\ndraft: true', '![S](/img/secret.gif)'),
    'old/static/img/secret.gif': GIF,
    'old/public/index.html': page('Home', '<h1>Newer than the build</h1>'),
    'old/public/p/9f3/index.html': page('It’s here'),
    'old/public/p/77a.html': page('Old blog', '<h1>Go Tips</h1>'),
    'old/public/2020/02/w/index.html': page('Weekly'),
    'old/public/2021/02/w/index.html': page('Weekly'),
    'old/public/older/index.html': '<meta http-equiv="refresh" content="0; url=/p/9f3/">',
    'old/public/tag/go-tips/index.html': page('Go Tips'),
    'old/public/talks/index.html': page('Talks'),
    'old/public/2020/index.html': page('2020'),
    'old/public/page2/index.html': page('Page 2'),
    'old/public/img/p.gif': GIF_WITH_COMMENT,
    'old/public/cv.pdf': '%PDF-',
    'old/public/sitemap.xml': sitemap(['/cv.pdf']),
    'old/public/feed/go-tips.xml': feed('/feed/go-tips.xml', [['It’s here', '/p/9f3/']]),
    'old/public/atom.xml': feed('/atom.xml', [['It’s here', '/p/9f3/', 'tag:old,2020:1']]),
  });
  expect(permalinks).toEqual({
    a: '/p/9f3/',
    b: '/p/77a.html',
    c: '/2020/02/w/',
    d: '/2021/02/w/',
    e: '/e/',
    f: '/f/',
  });
  expect(entries().a).toMatchObject({ feedId: 'tag:old,2020:1', aliases: ['/older/'] });
  expect(stderr).toContain('unknown tool');
  expect(stderr).not.toMatch(/hugo|jekyll/i);
  expect(stderr).toMatch(/1 post is a guess.*\n +content\/e.md/);
  expect(stdout).toMatch(/4 URLs confirmed by old.public, 1 guessed.\n1 draft will stay out/);
  expect(stdout).toMatch(/3 pages .* no home here:\n {2}\/talks\/\n {2}\/2020\/\n {2}\/page2\/\n/);
  expect(stdout).toMatch(/1 other file .* no home here:\n {2}\/cv.pdf\n/);
  expect(stderr).toContain('set feedSize: 1 ');
  expect(stderr).toContain('own id, urn:old-feed, becomes https://ann.example/atom.xml.');
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(site.list('public')).toEqual(['img/p.gif']);
  for (const copy of ['dist/img/p.gif', 'imported/a/p.gif']) expect(site.bytes(copy), 'without metadata').toEqual(GIF);
  expect(site.read('dist/atom.xml')).toContain('<id>tag:old,2020:1<');
  expect(site.read('dist/_redirects')).toContain('/tag/go-tips/ /tags/go-tips/ 301');
  const idsOfTagFeed = () => site.read('dist/feed/go-tips.xml').match(/(?<=<entry>\s*[^]*?<id>)[^<]+/g);
  expect(idsOfTagFeed()).toEqual(['tag:old,2020:1']);
  site.write('imported/a/a.md', post('title: A\ndate: 2020-01-02\ntags: [Golang]'));
  await site.build();
  expect(idsOfTagFeed(), 'after the tag is renamed').toEqual(['tag:old,2020:1']);
  expect(site.read('dist/feed/go-tips.xml')).toMatch(/<title>Golang[^]*<author><name>Ann's blog</);
  await site.run(['forget', '/feed/go-tips.xml']);
  await site.build();
  expect(site.exists('dist/feed/go-tips.xml')).toBe(false);
});

test("a feed's pattern and ids carry over to older posts, whose URLs still count as guesses", async () => {
  const { stdout, stderr, entries } = await move(
    {
      'old/_config.yml': '',
      'old/_posts/2019-05-05-older.md': post('title: Older'),
      'old/_posts/2020-01-02-a.md': post('title: A'),
      'old/_posts/2020-03-03-b.md': post('title: B'),
      'saved.xml': feed('/feed.xml', [
        ['A', '/blog/2020/01/a/'],
        ['B', '/blog/2020/03/b/'],
      ]),
    },
    ['--site', 'saved.xml'],
  );
  const path = '/blog/2019/05/older/';
  expect(entries()['2019-05-05-older']).toMatchObject({ permalink: path, feedId: `https://ann.example${path}` });
  expect(stdout).toContain('2 URLs confirmed by saved.xml, 1 guessed.');
  expect(stderr).toContain('was given the pattern of those that are');
});

test.each([
  ['Jekyll', '_posts', 'permalink: pretty'],
  ['Hexo', 'source/_posts', 'new_post_name: :year-:month-:day-:title.md'],
])('an older %s post gets its id from the path that the settings give', async (_, folder, settings) => {
  const files = {
    'old/_config.yml': settings,
    [`old/${folder}/2019-05-05-older.md`]: post('title: Older'),
    [`old/${folder}/2020-01-02-a.md`]: post('title: A'),
    'saved.xml': feed('/feed.xml', [['A', '/2020/01/02/a/']]),
  };
  const { entries } = await move(files, ['--site', 'saved.xml']);
  expect(entries()['2019-05-05-older'].feedId).toBe('https://ann.example/2019/05/05/older/');
});

test("a home page's URL leads to the sitemaps, the feed and the titles, all from that one server", async () => {
  const pages = {
    '/': page('Home', '<link rel="alternate" type="application/atom+xml" href="https://ann.example/f/all.xml">'),
    '/sitemap.xml': '<sitemapindex><sitemap><loc>https://ann.example/part.xml</loc></sitemap></sitemapindex>',
    '/part.xml': sitemap(['/', '/p/1/', '/p/2/', '/cv/']),
    '/f/all.xml': feed('/f/all.xml', [['Two', '/p/2/', 'urn:2']]),
    '/p/1/': page('日記'),
  };
  const server = await listen(({ url }, response) => {
    if (url === '/moved') return response.writeHead(301, { location: '/' }).end();
    response.writeHead(url in pages ? 200 : 404).end(pages[url]);
  });
  onTestFinished(server.close);
  const files = { 'old/a.md': post('title: 日記\ndate: 2020-01-02'), 'old/b.md': post('title: Two\ndate: 2020-01-03') };
  const { site, stdout, entries } = await move(files, ['--site', `${server.url}/moved`]);
  expect(entries()).toMatchObject({ a: { permalink: '/p/1/' }, b: { permalink: '/p/2/', feedId: 'urn:2' } });
  expect(stdout).toMatch(/2 URLs confirmed[^]*\/cv\//);
  expect(await site.run(['import', 'old', '--site', `${server.url}/gone`])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('/gone answered with status 404'),
  });
});

test('a second import corrects the guesses of the first, but not what the author changed', async () => {
  const { site, entries } = await move({
    'old/a.md': post('title: A\ndate: 2020-01-02'),
    'old/b.md': post('title: B\ndate: 2020-01-03'),
    'map.xml': sitemap(['/x/a.html', '/x/b.html']),
  });
  site.write('posts.json', [entries().a, { ...entries().b, permalink: '/mine/' }]);
  const { stdout, stderr } = await site.run(['import', 'old', '--site', 'map.xml']);
  expect([entries().a.permalink, entries().b.permalink]).toEqual(['/x/a.html', '/mine/']);
  expect(stdout).toContain('2 already listed, 1 of those corrected');
  expect(stderr).toContain('The old site had it at /x/b.html');
});

test('a post that two pages fit equally is not confirmed, and a folder of static files is no built site', async () => {
  const files = {
    'old/a.md': post('title: A\ndate: 2020-01-02'),
    'old/b.md': post('title: B\ndate: 2020-01-03'),
    'old/public/index.html': page('A demo'),
    'map.xml': sitemap(['/x/a/', '/y/a/', '/x/b/']),
  };
  const { site, stdout } = await move(files);
  expect(stdout).toContain('0 URLs confirmed, 2 guessed.');
  expect((await site.run(['import', 'old', '--site', 'map.xml'])).stdout).toContain(
    '1 URL confirmed by map.xml, 1 guessed',
  );
});

test.each([
  ['nowhere', 'There is no folder or file at nowhere.'],
  ['old/a.md', 'old/a.md is not a sitemap or a feed'],
  ['other.xml', 'None of the posts was found in other.xml'],
])('--site %s is an error, and nothing is imported', async (given, message) => {
  const site = makeSite({ files: { 'old/a.md': post('title: A\ndate: 2020-01-02'), 'other.xml': sitemap(['/z/']) } });
  const { code, stderr } = await site.run(['import', 'old', '--site', given]);
  expect([code, site.json('posts.json')]).toEqual([1, []]);
  expect(stderr).toContain(message);
});

const TWICE = 'url: https://ann.example/blog\nbaseurl: /blog\npermalink: /:title/';
const IN_PERMALINK = 'url: https://ann.example\nbaseurl: /blog\npermalink: /blog/:title/';

test.each([
  [TWICE, '', undefined, '/blog/a/'],
  [TWICE, '/blog', '/blog/blog/a/', '/blog/a/'],
  [IN_PERMALINK, '', undefined, '/blog/a/'],
  [IN_PERMALINK, '/blog', '/blog/blog/a/', '/blog/a/'],
  ['url: https://ann.example\npermalink: /blog/:title/', '/blog', undefined, '/blog/a/'],
  ['url: https://ann.example\nbaseurl: /blog\npermalink: /:categories/:title/', '/blog', undefined, '/blog/blog/a/'],
])('Jekyll with %j, moved to %j with the sitemap link %s, is at %s', async (settings, subPath, link, path) => {
  const files = {
    'old/_config.yml': settings,
    'old/_posts/2020-01-02-a.md': post('title: A\ncategory: blog'),
    'map.xml': sitemap([link]),
  };
  const flags = ['--dry-run', ...(link ? ['--site', 'map.xml'] : [])];
  const { stdout } = await move(files, flags, { url: `https://ann.example${subPath}` });
  expect(stdout).toContain(`→ https://ann.example${path}\n`);
});
