import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { CardRenderer } from '../../lib/pictures/cards/renderer.js';
import { found, testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';
import { photo, served, svg, without } from './samples.js';

const entry = (slug, fields = {}) => ({ slug, title: slug, date: '2024-03-01', ...fields });
const imageOf = (site, path) => site.page(path).attrs('meta[property=og:image]', 'content')[0];
const cardOf = (site, slug) => served(site, imageOf(site, `/posts/${slug}/`));

function siteOf(entries, config = {}, files = {}) {
  const folders = entries.map(({ slug }) => [`${slug}/index.md`, 'Words.']);
  return makeSite({
    config: { cards: true, author: 'Ann', ...config },
    posts: entries.map((each) => ({ ...each, path: each.slug })),
    files: { ...Object.fromEntries(folders), ...files },
  });
}

test('a card keeps its URL, and follows the title, after its post moves and gains a cover', async () => {
  const site = siteOf([entry('pots')]);
  await site.build();
  const url = imageOf(site, '/posts/pots/');
  const before = served(site, url);
  site.write('moved/index.md', 'Words.');
  site.write('moved/a.png', await photo(60, 40).png().toBuffer());
  site.write('posts.json', [{ ...entry('pots', { title: 'Jugs', cover: 'a.png' }), path: 'moved' }]);
  site.remove('.gistblog');
  await site.build();
  expect(imageOf(site, '/posts/pots/')).toMatch(/\/a\.png$/);
  expect(served(site, url).equals(before)).toBe(false);
  await site.run(['forget', url]);
  await site.build();
  expect(site.exists(`dist${new URL(url).pathname}`)).toBe(false);
});

describe('a site with cards', () => {
  let site, result;
  const ENTRIES = [
    entry('plain', { title: 'Pots' }),
    entry('emoji', { title: '🏺 Pots 👩🏽‍🎨' }),
    entry('later', { title: 'Pots', date: '2024-03-02' }),
    entry('guest', { title: 'Pots', author: 'Bo' }),
    entry('long', { title: 'A long title that wraps '.repeat(30) }),
    entry('unbroken', { title: 'W'.repeat(300) }),
    entry('scripts', { title: 'Łódź, Tiếng Việt, Ἀρχή, Привіт, Қазақ' }),
    entry('chinese', { title: '陶器' }),
    entry('thai', { title: 'Pots เครื่องปั้นดินเผา' }),
    entry('covered', { cover: 'a.png' }),
    entry('vector', { cover: 'a.svg' }),
    entry('absent', { cover: 'a.png' }),
    entry('broken', { cover: 'a.png' }),
    entry('paged', { cover: '/archive/' }),
    entry('draft', { draft: true }),
  ];

  beforeAll(async () => {
    const files = {
      'covered/a.png': await photo(60, 40).png().toBuffer(),
      'vector/a.svg': svg(''),
      'broken/a.png': 'x',
    };
    site = siteOf(ENTRIES, {}, files);
    result = await site.build();
  });

  test('has a PNG of 1200×630 for the home page, and for each post with no usable cover', async () => {
    for (const path of ['/', ...['plain', 'vector', 'absent', 'broken', 'paged'].map((slug) => `/posts/${slug}/`)]) {
      const card = await sharp(served(site, imageOf(site, path))).metadata();
      expect(card, path).toMatchObject({ format: 'png', width: 1200, height: 630 });
    }
    expect(imageOf(site, '/posts/covered/')).toMatch(/\/a\.png$/);
    // The home page has one, and neither the draft nor the post with a cover does.
    expect(site.list('dist/files/cards')).toHaveLength(ENTRIES.length - 1);
  });

  test('warns of each cover that names no picture', () => {
    const ofCovers = result.diagnostics.filter(({ message }) => message.startsWith('The cover'));
    expect(ofCovers.map(({ post }) => /absent|broken|paged/.exec(post)?.[0]).sort()).toEqual([
      'absent',
      'broken',
      'paged',
    ]);
  });

  test('shows the title, the date and the author', () => {
    const cards = ['plain', 'later', 'guest', 'scripts'].map((slug) => cardOf(site, slug).toString('base64'));
    expect(new Set(cards).size).toBe(4);
  });

  test('leaves off an emoji, and the whole of a title that it cannot draw', () => {
    expect(cardOf(site, 'emoji').equals(cardOf(site, 'plain'))).toBe(true);
    expect(cardOf(site, 'chinese').equals(cardOf(site, 'thai'))).toBe(true);
    const notices = result.diagnostics.filter(({ message }) => message.includes('card'));
    expect(notices).toMatchObject([{ severity: 'notice', message: expect.stringContaining('left off 2 cards') }]);
  });

  test.each(['long', 'unbroken'])('keeps a title that is %s clear of the edges and the byline', async (slug) => {
    const part = (card, area) => sharp(card).extract(area).raw().toBuffer();
    for (const area of [
      { left: 1130, top: 0, width: 70, height: 630 },
      { left: 0, top: 0, width: 1200, height: 135 },
      { left: 0, top: 470, width: 1200, height: 160 },
    ]) {
      expect((await part(cardOf(site, slug), area)).equals(await part(cardOf(site, 'plain'), area))).toBe(true);
    }
  });

  test('takes its cards from the cache, without loading what draws them', async () => {
    const before = site.output();
    const { env, wasAsked } = without('@takumi-rs/core', 'fontkit', 'sharp');
    site.remove('dist');
    expect((await site.run(['build'], { env })).code).toBe(0);
    expect([site.output(), wasAsked()]).toEqual([before, false]);
  });

  test('draws the same bytes elsewhere, and a new card at the same URL for a new title', async () => {
    const other = siteOf([entry('scripts', { title: 'Before' })]);
    await other.build();
    const url = imageOf(other, '/posts/scripts/');
    other.write('posts.json', [{ ...ENTRIES.find(({ slug }) => slug === 'scripts'), path: 'scripts' }]);
    await other.run(['build'], { env: { TZ: 'Pacific/Auckland', LC_ALL: 'tr_TR.UTF-8' } });
    expect(served(other, url).equals(cardOf(site, 'scripts'))).toBe(true);
  });
});

test('the built-in font has the letters of the Latin, Greek and Cyrillic alphabets', async () => {
  const renderer = await CardRenderer.load();
  const ranges = [
    [0x21, 0x7e],
    [0xc0, 0x17f],
    [0x218, 0x21b],
    [0x1ea0, 0x1ef9],
    [0x391, 0x3a1],
    [0x3a3, 0x3ce],
    [0x400, 0x45f],
  ];
  for (const [first, last] of ranges) {
    const title = String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
    const text = { title, siteName: 'Pots', host: 'ann.example', dates: [], language: 'en', direction: 'ltr' };
    expect((await renderer.draw(text)).lacksTitle, title).toBe(false);
  }
});

testWith('dejaVu')("a font of the site's own draws more scripts", async () => {
  const entries = [entry('hebrew', { title: 'כדים' }), entry('georgian', { title: 'ქოთნები' })];
  const site = siteOf(entries, { cards: { font: 'own.ttf' } }, { 'own.ttf': readFileSync(found.dejaVu) });
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(cardOf(site, 'hebrew').equals(cardOf(site, 'georgian'))).toBe(false);
});

test.each([
  ['is missing', {}, 'no such file'],
  ['is no font', { 'own.ttf': 'Not a font at all.' }, 'not a font'],
])('a font that %s is an error', async (_, files, words) => {
  const { ok, diagnostics } = await siteOf([entry('a')], { cards: { font: 'own.ttf' } }, files).build();
  expect([ok, diagnostics]).toMatchObject([
    false,
    [{ file: 'site.config.ts', message: expect.stringContaining(words) }],
  ]);
});

test('without the renderer there is a warning, and no page names a card', async () => {
  const site = siteOf([entry('a')]);
  const { code, stderr } = await site.run(['build'], { env: without('@takumi-rs/core').env });
  expect([code, stderr]).toEqual([0, expect.stringContaining('2 cards could not be drawn')]);
  expect(imageOf(site, '/posts/a/')).toBeUndefined();
  await site.build();
  expect(cardOf(site, 'a').length).toBeGreaterThan(0);
});
