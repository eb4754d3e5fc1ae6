import { expect, test } from 'vitest';
import { makeSite } from '../support/site.js';
import { errorsOf, showPost, tryPost, yaml } from './one-post.js';

const SPELLINGS = [
  ['2024-03-01', '2024-03-01T00:00:00Z'],
  ['2024-3-1', '2024-03-01T00:00:00Z'],
  ['2024/03/01', '2024-03-01T00:00:00Z'],
  ['2024.03.01', '2024-03-01T00:00:00Z'],
  ['20240301', '2024-03-01T00:00:00Z'],
  ['2024年3月1日 9:30', '2024-03-01T09:30:00Z'],
  ['2024-03-01 1:14', '2024-03-01T01:14:00Z'],
  ['2024-03-01T00:00:00.000Z', '2024-03-01T00:00:00Z'],
  ['2024-03-01 23:30:00 -0800', '2024-03-01T23:30:00-08:00'],
  ['2024-03-01T0:30:00+05:30', '2024-03-01T00:30:00+05:30'],
  ['2024-03-01 10:00:00 +0000 UTC', '2024-03-01T10:00:00Z'],
  ['1 Mar 2024', '2024-03-01T00:00:00Z'],
  ['01-Mar-2024', '2024-03-01T00:00:00Z'],
  ['1st of March, 2024', '2024-03-01T00:00:00Z'],
  ['March 1st, 2024', '2024-03-01T00:00:00Z'],
  ['Sept. 1, 2024 at 12:05 a.m. PDT', '2024-09-01T00:05:00-07:00'],
  ['August 1, 2024, 3pm', '2024-08-01T15:00:00Z'],
  ['Fri, 01 Mar 2024 10:00:00 GMT', '2024-03-01T10:00:00Z'],
  ['Fri Mar 01 2024 10:00:00 GMT+0100 (Central European Standard Time)', '2024-03-01T10:00:00+01:00'],
  ['Fri Mar 1 10:00:00 2024 -0800', '2024-03-01T10:00:00-08:00'],
  ['Fri Mar  1 10:00:00 UTC 2024', '2024-03-01T10:00:00Z'],
  ['25/12/2024', '2024-12-25T00:00:00Z'],
  ['12/25/2024', '2024-12-25T00:00:00Z'],
  ['25.12.2024', '2024-12-25T00:00:00Z'],
  ['04/04/2024', '2024-04-04T00:00:00Z'],
];

test.each(SPELLINGS)('%s is %s', async (written, date) => {
  expect((await showPost(yaml(`date: ${written}`))).date).toBe(date);
});

test.each([
  ['03/04/2024', 'could be 3 April or 4 March'],
  ['2024-02-30', 'is not in the calendar'],
  ['13/13/2024', 'is not in the calendar'],
  ['soon', 'cannot be read'],
  ['2024', 'cannot be read'],
  ['1/2/24', 'cannot be read'],
  ['2024-03-01 25:00', 'has a time that no clock shows'],
  ['2024-03-01 10:00 IST', 'has a zone that cannot be read'],
])('%s is an error', async (written, reason) => {
  const [error] = await errorsOf(yaml(`date: ${written}`), { entry: { slug: 'hello' } });
  expect(error).toMatchObject({
    post: expect.stringContaining('"hello"'),
    line: 2,
    message: `The date "${written}" ${reason}.`,
  });
});

test('a TOML date is checked as any other', async () => {
  expect((await errorsOf('+++\ndate = 2024-02-30\n+++'))[0].message).toContain('not in the calendar');
  expect((await showPost('+++\ndate = 2024-03-01 23:30:00-08:00\n+++')).date).toBe('2024-03-01T23:30:00-08:00');
});

test.each([
  ['2024-07-01 10:00', '2024-07-01T10:00:00+02:00'],
  ['2024-01-01', '2024-01-01T00:00:00+01:00'],
  ['2024-10-27 02:30', '2024-10-27T02:30:00+02:00'],
  ['2024-03-01 23:30:00 -0800', '2024-03-01T23:30:00-08:00'],
])('in Paris, %s is %s, and the URL has the day written', async (written, date) => {
  const config = { timeZone: 'Europe/Paris', permalink: '/:year/:month/:day/:slug' };
  const post = await showPost(yaml(`title: T\ndate: ${written}`), { config });
  expect([post.date, post.path]).toEqual([date, `/${date.slice(0, 10).replaceAll('-', '/')}/t/`]);
});

test('a future post is named and held back until its day begins where the site is', async () => {
  const now = new Date('2025-06-15T15:30:00Z');
  const { site, posts, diagnostics } = await tryPost(yaml('date: 2025-06-16'), { now, entry: { slug: 'later' } });
  expect(posts).toBe(0);
  expect(diagnostics).toMatchObject([{ severity: 'notice', post: expect.stringContaining('later') }]);
  expect((await site.build({ now: new Date('2025-06-16T00:00:00Z') })).posts).toBe(1);
  expect((await tryPost(yaml('date: 2025-06-16'), { now, config: { timeZone: 'Asia/Tokyo' } })).posts).toBe(1);
});

test.each([
  yaml('date: 2024-03-01\npublishDate: 2025-06-16'),
  yaml('date: 2024-03-01\npubDate: 2025-06-16\npublishDate: 2024-01-01'),
  { 'a.md': yaml('publishDate: 2025-06-16'), 'metadata.json': '{ "date": "2024-03-01" }' },
])('%j is held back until the later date, and then shows its own', async (files) => {
  const { site, posts, diagnostics } = await tryPost(files, { entry: { slug: 'later' } });
  expect({ posts, diagnostics }).toMatchObject({
    posts: 0,
    diagnostics: [{ severity: 'notice', message: expect.stringContaining('until 2025-06-16') }],
  });
  await site.build({ now: new Date('2025-06-16T00:00:00Z') });
  expect(site.page('/posts/later/').attr('time', 'datetime')).toBe('2024-03-01T00:00:00Z');
});

test('a publishDate that cannot be read is not passed over', async () => {
  expect(await errorsOf(yaml('date: 2024-03-01\npublishDate: 03/04/2099'))).toMatchObject([{ line: 3 }]);
});

test('a fault in a post that its publishDate holds back only leaves it out', async () => {
  const source = yaml('date: 2024-03-01\npublishDate: 2099-01-01\ntitle: a: b');
  expect(await tryPost(source)).toMatchObject({ ok: true, posts: 0, diagnostics: [{ severity: 'warning' }] });
});

test("with no date, a gist has its creation's, and a local post keeps the day of its first build", async () => {
  expect((await showPost('x')).date).toBe('2020-01-02T03:04:05Z');
  const site = makeSite({ files: { 'a.md': 'x' }, posts: [{ path: 'a.md', slug: 'a' }] });
  await site.build({ now: new Date('2024-05-06T10:00:00Z') });
  site.remove('.gistblog');
  await site.build({ now: new Date('2025-01-01T10:00:00Z') });
  expect(site.page('/posts/a/').attr('time', 'datetime')).toBe('2024-05-06T00:00:00Z');
});

test('a site has the same bytes in three time zones and locales', async () => {
  const tags = ['Istanbul', 'ıi', 'Ärger', 'zebra'];
  const files = Object.fromEntries(
    SPELLINGS.map(([date], index) => [`${index}.md`, yaml(`title: TITLE I\ntags: ${tags[index % 4]}\ndate: ${date}`)]),
  );
  const outputs = [];
  for (const [TZ, LC_ALL] of [
    ['America/Los_Angeles', 'en_US.UTF-8'],
    ['Europe/London', 'tr_TR.UTF-8'],
    ['Pacific/Auckland', 'ar_EG.UTF-8'],
  ]) {
    const site = makeSite({
      files,
      posts: Object.keys(files).map((path) => ({ path })),
      config: { timeZone: 'Asia/Kolkata' },
    });
    expect((await site.run(['build'], { env: { TZ, LC_ALL, LANG: LC_ALL } })).code).toBe(0);
    outputs.push({ ...site.output(), lock: site.read('urls.lock.json') });
  }
  expect(outputs[1]).toEqual(outputs[0]);
  expect(outputs[2]).toEqual(outputs[0]);
});
