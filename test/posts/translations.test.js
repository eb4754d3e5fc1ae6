import { expect, test } from 'vitest';
import { follow } from '../support/follow.js';
import { makeSite } from '../support/site.js';

const withKeys = (keys, text) => `---\n${keys}\n---\n${text}\n`;
const KILN = {
  'a/post.md': withKeys('title: Kiln\ndate: 2020-01-02\ntags: [clay]', 'English words. [Glaze](/posts/glaze/)'),
  'a/post.ko.md': withKeys('title: 가마', '한국어 글. [유약](/posts/glaze/)'),
  'a/fire.py': 'fire()',
  'b/post.md': withKeys('title: Glaze\ndate: 2020-01-01', 'Text.'),
  'b/post_KO.md': '# 유약\n\n글.',
};
const itemsOf = (site, folder = '') => site.json(`dist/${folder}feed.json`).items;

async function built(files, config) {
  const site = makeSite({ posts: [{ path: 'a' }, { path: 'b' }], files, config: { languages: ['ko'], ...config } });
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  return site;
}

test('a translation has its own page, index and feeds, and shares the rest', async () => {
  const site = await built(KILN);
  const english = site.page('/posts/kiln/');
  const korean = site.page('/ko/posts/kiln/');
  expect([english.attr('html', 'lang'), korean.attr('html', 'lang')]).toEqual(['en', 'ko']);
  expect(english.text('article')).not.toContain('한국어 글');
  expect(korean.text('article')).toMatch(/가마.*한국어 글.*fire\(\)/);
  expect(korean.attr('link[rel=canonical]', 'href')).toBe('https://ann.example/ko/posts/kiln/');
  expect(korean.attrs('link[hreflang]', 'href')).toEqual(english.attrs('link[hreflang]', 'href'));
  expect(english.text('a[hreflang=ko]')).toBe('한국어');
  expect(korean.attrs('article p a', 'href')).toContain('/ko/posts/glaze/');
  expect(site.read('dist/sitemap.xml')).toContain('<loc>https://ann.example/ko/posts/kiln/</loc>');
  expect(itemsOf(site).map(({ title }) => title)).toEqual(['Kiln', 'Glaze']);
  expect(itemsOf(site, 'ko/')).toMatchObject([{ title: '가마', tags: ['clay'] }, { title: '유약' }]);
  expect(site.page('/ko/').links()).toContain('/ko/posts/kiln/');

  const before = site.output();
  site.remove('dist');
  await site.build();
  expect(site.output()).toEqual(before);
});

test('a translation keeps its old URL and its feed id when the post gets another slug', async () => {
  const site = await built(KILN);
  const [{ id }] = itemsOf(site, 'ko/');
  expect(id).not.toBe(itemsOf(site)[0].id);
  site.write('a/metadata.json', { slug: 'oven' });
  await site.build();
  expect(follow(site, '/ko/posts/kiln/')).toBe('/ko/posts/oven/');
  expect(itemsOf(site, 'ko/')[0].id).toBe(id);
});

test.each([
  ['its original is a draft', { 'a/post.md': withKeys('draft: true', 'x') }],
  ['it says "draft: false" and its original is a draft', { 'a/metadata.json': { draft: true } }],
  ['it is a draft', { 'a/post.ko.md': withKeys('draft: true', '한국어 글') }],
])('a translation is not published while %s', async (_, changes) => {
  const site = await built({ ...KILN, 'a/post.ko.md': withKeys('draft: false', '한국어 글'), ...changes });
  expect(site.list('dist').filter((name) => site.read(`dist/${name}`).includes('한국어 글'))).toEqual([]);
});

test('no other page links to a translation that is unlisted', async () => {
  const series = { series: 'Firing', tags: ['clay'] };
  const unlisted = withKeys('title: 가마\nunlisted: true', '[유약](/posts/glaze/)');
  const files = { ...KILN, 'a/post.ko.md': unlisted, 'a/metadata.json': series, 'b/metadata.json': series };
  const site = await built(files, { nav: [{ label: 'Kiln', href: '/posts/kiln/' }] });
  const served = site.list('dist').filter((name) => name !== '.gistblog-manifest.json');
  const linking = served.filter((name) => /가마|ko\/posts\/kiln/.test(site.read(`dist/${name}`)));
  expect(linking).toEqual(['ko/posts/kiln/index.html']);
  expect(site.page('/ko/posts/glaze/').attrs('.series-parts a', 'href')).toEqual(['/posts/kiln/']);
  const own = site.page('/ko/posts/kiln/');
  expect(own.texts('[aria-current]')).toEqual(['한국어', '가마']);
  expect(own.attr('a[hreflang=en]', 'href')).toBe('/posts/kiln/');
});

test('a translation with a later date waits for it', async () => {
  const site = await built({ ...KILN, 'a/post.ko.md': withKeys('date: 2999-01-01', '한국어 글') });
  expect(site.exists('dist/ko/posts/kiln')).toBe(false);
  expect(site.page('/posts/kiln/').has('[hreflang=ko]')).toBe(false);
});

test('an ending that is not in "languages" means nothing', async () => {
  const site = await built({ ...KILN, 'a/post.ko.md': 'Two.', 'a/post.zh-cn.md': '中文' }, { languages: ['zh-CN'] });
  expect(site.page('/posts/kiln/').text('article')).toContain('Two.');
  expect(site.page('/zh-CN/posts/kiln/').attr('html', 'lang')).toBe('zh-CN');
});

test('with history, a translation has its own day of last edit', async () => {
  const site = await built(KILN, { history: true });
  site.write('a/post.ko.md', withKeys('title: 가마', '고친 글.'));
  await site.build({ now: new Date('2031-05-06T12:00:00Z') });
  const hasEdit = (path) => site.page(path).attrs('time', 'datetime').join().includes('2031-05-06');
  expect(['/posts/kiln/', '/ko/posts/kiln/'].map(hasEdit)).toEqual([false, true]);
});
