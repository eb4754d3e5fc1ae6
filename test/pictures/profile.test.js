import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readProfileReply } from '../../lib/github/profile.js';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';
import { colourAt, distance, photo, post, SERIAL, served, svg, without, withSecrets } from './samples.js';

const hours = (amount) => ({ now: new Date(Date.UTC(2025, 0, 1, amount)) });
const face = (colour) =>
  withSecrets(photo(460, 460, colour))
    .jpeg()
    .toBuffer();

async function annsSite({ config, files, settings } = {}) {
  const github = await startGitHub(settings);
  const avatar = { bytes: await face() };
  github.intercept(({ path }, response) => path === '/avatars/1' && Boolean(response.end(avatar.bytes)));
  const profile = { name: 'Ann Potter', bio: 'Clay <and> code', blog: 'pots.example/shop', twitter_username: 'annp' };
  github.profiles.set('ann', Object.assign(profile, { avatar_url: `${github.rawUrl}/avatars/1` }));
  const site = makeSite({
    github,
    config: { profile: true, github: { user: 'ann' }, ...config },
    posts: [{ path: 'p.md' }],
    files: { 'p.md': post('Pots.'), ...files },
  });
  return { site, github, profile, avatar };
}

test('the name, bio, links, avatar and icon come from the profile, and are served from the site', async () => {
  const { site, github } = await annsSite();
  expect(await site.run(['build'], { env: { GISTBLOG_TOKEN: github.token() } })).toMatchObject({ code: 0 });
  const home = site.page('/');
  expect(home.texts('.profile p')).toEqual(['Ann Potter', 'Clay <and> code']);
  expect(home.attrs('.site-intro a[rel=me]', 'href')).toEqual([
    'https://pots.example/shop',
    'https://github.com/ann',
    'https://x.com/annp',
  ]);
  const avatar = home.attr('.profile-avatar', 'src');
  const icon = home.attr('link[rel=icon]', 'href');
  expect(await sharp(served(site, avatar)).metadata()).toMatchObject({ width: 192, height: 192 });
  expect(await sharp(served(site, icon)).metadata()).toMatchObject({ format: 'png', width: 180 });
  expect(site.page('/posts/pots/').text('.post-header')).toContain('Ann Potter');
  expect(github.requests.map(({ path, token }) => [path, Boolean(token)])).toEqual([
    ['/users/ann', true],
    ['/avatars/1', false],
  ]);
});

test('GitHub is asked once a day, and a new name or avatar then shows', async () => {
  const { site, github, profile, avatar } = await annsSite();
  await site.build(hours(0));
  Object.assign(profile, { name: 'Ann Smith' });
  avatar.bytes = await face([30, 60, 200]);
  expect((await site.build(hours(23))).files.written).toBe(0);
  expect(github.counts).toEqual({ api: 1, downloads: 1 });
  await site.build(hours(24));
  expect(site.page('/').text('.profile-name')).toBe('Ann Smith');
  const shown = await colourAt(served(site, site.page('/').attr('.profile-avatar', 'src')));
  expect(distance(shown, [30, 60, 200])).toBeLessThan(20);
  expect((await site.build(hours(48))).files.written).toBe(0);
  expect(github.counts).toEqual({ api: 3, downloads: 2 });
});

test.each([
  [
    'an outage',
    (github) => github.intercept((_, response) => Boolean(response.writeHead(503, { 'retry-after': 60 }).end())),
  ],
  ['the rate limit', (github) => (github.remaining.anonymous = 0)],
])('%s fails no build, and the last profile stays', async (_, breakDown) => {
  const { site, github } = await annsSite();
  await site.build(hours(0));
  breakDown(github);
  expect(await site.build({ ...hours(30), strict: true })).toMatchObject({ ok: true, files: { written: 0 } });
  await site.build(hours(31));
  expect(github.counts.api).toBe(2);
  site.remove('.gistblog');
  expect(await site.build({ ...hours(32), strict: true })).toMatchObject({
    ok: true,
    diagnostics: [{ severity: 'notice', message: expect.stringContaining('without your GitHub profile') }],
  });
});

test('an offline build does not put off the next look', async () => {
  const { site, github } = await annsSite();
  for (const [hour, offline] of [
    [0, true],
    [1, false],
    [30, true],
    [31, false],
  ]) {
    await site.build({ ...hours(hour), offline });
  }
  expect(github.counts.api).toBe(2);
});

test('the config and public/ win', async () => {
  const config = { author: 'A. P.', links: [{ label: 'Shop', href: 'https://shop.example/' }] };
  const { site } = await annsSite({ config, files: { 'public/favicon.svg': svg('') } });
  await site.build();
  const home = site.page('/');
  expect(home.text('.profile-name')).toBe('A. P.');
  expect(home.attrs('.site-intro a[rel=me]', 'href')).toEqual(['https://shop.example/']);
  expect(home.attrs('link[rel=icon]', 'href')).toEqual(['/favicon.svg']);
});

test('without sharp the avatar is served whole, less its metadata', async () => {
  const { site } = await annsSite({ config: { cards: true } });
  expect((await site.run(['build', '--strict'], { env: without('sharp').env })).code).toBe(0);
  const avatar = served(site, site.page('/').attr('.profile-avatar', 'src'));
  expect([(await sharp(avatar).metadata()).width, avatar.includes(SERIAL)]).toEqual([460, false]);
});

test.each([
  ['an SVG', () => svg('<script>alert(1)</script>'), []],
  ['cut short', (bytes) => bytes.subarray(0, 3000), []],
  ['cut short, with no sharp to tell', (bytes) => bytes.subarray(0, 1500), ['sharp']],
])('an avatar that is %s fails no build', async (_, spoil, missing) => {
  const { site, avatar } = await annsSite({ config: { cards: true } });
  avatar.bytes = spoil(avatar.bytes);
  expect(await site.run(['build', '--strict'], { env: without(...missing).env })).toMatchObject({ code: 0 });
  if (missing.length === 0) expect(site.page('/').has('.profile-avatar')).toBe(false);
  expect(site.page('/').has('meta[property=og:image]')).toBe(true);
});

test('a user that does not exist is a warning', async () => {
  const { site } = await annsSite({ settings: { missingUsers: ['ann'] } });
  const { ok, diagnostics } = await site.build();
  expect([ok, diagnostics]).toMatchObject([
    true,
    [{ severity: 'warning', message: expect.stringContaining('no user "ann"') }],
  ]);
});

test.each([
  ['www.pots.example', 'https://www.pots.example/'],
  ['http://pots.example/a', 'http://pots.example/a'],
  ['ann@pots.example', undefined],
  ['javascript:alert(1)', undefined],
  ['coming soon', undefined],
  [null, undefined],
])("the profile's website %s gives the link %s", (blog, href) => {
  expect(readProfileReply({ login: 'ann', blog }).links[0]?.href).toBe(href);
});
