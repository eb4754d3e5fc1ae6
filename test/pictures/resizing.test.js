import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { openBrowser, serveFolder } from '../support/browser.js';
import { parseHtml } from '../support/html.js';
import { testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';
import { colourAt, distance, drawing, photo, post, served, sourcesOf, svg, without } from './samples.js';

const RED = [200, 60, 40];
const BLUE = [30, 60, 200];
const line = (colour) => `<path d="M10 90 190 10" stroke="${colour}" stroke-width="3"/>`;

/** A small PNG whose header claims more pixels than it has. */
async function claiming(width, height) {
  const bytes = await photo(8, 8).png().toBuffer();
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

describe('a post with pictures of every kind', () => {
  let site, result, page;
  const steps = new Set();
  const image = (alt) => page.one(`img[alt=${alt}]`);
  const bytesAt = (url) => served(site, url, '/blog');

  beforeAll(async () => {
    const stripes = Array.from(
      { length: 99 },
      (_, at) => `<rect x="${at * 14}" width="${1 + (at % 5)}" height="800"/>`,
    );
    const frames = await Promise.all([RED, BLUE].map((colour) => photo(800, 20, colour).png().toBuffer()));
    const whole = await photo(900, 600).jpeg().toBuffer();
    const turned = (width, height) => photo(width, height).withMetadata({ orientation: 6 });
    const pictures = {
      'photo.jpg': await photo(4000, 3000, RED, 60).jpeg({ quality: 85 }).toBuffer(),
      'turned.jpg': await turned(1200, 900).jpeg().toBuffer(),
      'turnedpng.png': await turned(80, 40).png().toBuffer(),
      'turnedwebp.webp': await turned(80, 40).webp().toBuffer(),
      'wide.jpg': await photo(900, 300, RED, 8).withIccProfile('p3').jpeg({ quality: 95 }).toBuffer(),
      'screenshot.png': await drawing(stripes.join(''), 1400, 800).flatten({ background: 'white' }).png().toBuffer(),
      'small.png': await photo(300, 200).png().toBuffer(),
      'animation.gif': await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
      'dark.png': await drawing(line('black')).png().toBuffer(),
      'light.png': await drawing(line('white')).png().toBuffer(),
      'vector.svg': svg(line('black'), 2000, 1000),
      'scan.tiff': await photo(8, 8).tiff().toBuffer(),
      'cut.jpg': whole.subarray(0, whole.length / 2),
      'text.png': 'version https://git-lfs.github.com/spec/v1',
      'huge.png': await claiming(30_000, 30_000),
    };
    const body = [
      ...Object.keys(pictures).map((name) => `![${name.split('.')[0]}](${name})`),
      '[![linked](turned.jpg)](https://example.com/)',
      '<img alt="narrow" src="turned.jpg" width="200">',
      '![](turned.jpg#gh-dark-mode-only)',
      '![night](dark.png#gh-dark-mode-only)',
      '![elsewhere](https://example.com/a.png)',
      '`<img src="photo.jpg">`',
    ];
    const files = Object.fromEntries(Object.entries(pictures).map(([name, bytes]) => [`p/${name}`, bytes]));
    site = makeSite({
      config: { url: 'https://ann.example/blog' },
      posts: [{ path: 'p' }],
      files: { ...files, 'p/index.md': post(body.join('\n\n')) },
    });
    result = await site.build({ onProgress: ({ step }) => steps.add(step) });
    page = site.page('/posts/pots/');
  });

  test('gives a photo lighter copies in WebP, and a link to the full one', async () => {
    const sources = sourcesOf(image('photo'));
    expect(sources.map(({ width }) => width)).toEqual([360, 720, 1200, 1600]);
    for (const { url, width } of sources) {
      expect(await sharp(bytesAt(url)).metadata()).toMatchObject({ format: 'webp', width, height: width * 0.75 });
    }
    expect(page.attr('a.full-picture', 'href')).toBe(image('photo').attributes.src);
    expect(steps).toContain('Resizing pictures');
  });

  test('loads all but the first lazily', () => {
    const [first, ...others] = page.all('.prose img').map(({ attributes }) => attributes.loading);
    expect([first, ...new Set(others)]).toEqual([undefined, 'lazy']);
  });

  test('turns a photo upright, and never enlarges it', async () => {
    expect(image('turned').attributes).toMatchObject({ width: '900', height: '1200' });
    expect(sourcesOf(image('turned')).map(({ width }) => width)).toEqual([360, 720, 900]);
    for (const { url } of sourcesOf(image('turned'))) {
      expect(distance(await colourAt(bytesAt(url), 0.9, 0.1), [255, 255, 255])).toBeLessThan(8);
    }
  });

  test('keeps the colour profile in each copy, and so the colours', async () => {
    const copy = bytesAt(sourcesOf(image('wide'))[0].url);
    expect((await sharp(copy).metadata()).icc).toEqual((await sharp(site.bytes('p/wide.jpg')).metadata()).icc);
    expect(distance(await colourAt(copy), RED)).toBeLessThan(8);
  });

  test('offers a screenshot with every pixel as it was', async () => {
    const { url, width } = sourcesOf(image('screenshot')).at(-1);
    const [copy, source] = [bytesAt(url), site.bytes('p/screenshot.png')].map((bytes) => sharp(bytes).raw().toBuffer());
    expect(width).toBe(1400);
    expect((await copy).equals(await source)).toBe(true);
  });

  test('leaves animations, SVG, small pictures and those on other hosts as they are', async () => {
    for (const alt of ['animation', 'vector', 'small', 'elsewhere']) expect(sourcesOf(image(alt))).toEqual([]);
    expect((await sharp(bytesAt(image('animation').attributes.src)).metadata()).pages).toBe(2);
    expect(bytesAt(image('vector').attributes.src)).toEqual(site.bytes('p/vector.svg'));
    expect(image('elsewhere').attributes.src).toBe('https://example.com/a.png');
  });

  test("respects the author's own link and width, and leaves code alone", () => {
    expect(page.has('a[href=https://example.com/] img[srcset]')).toBe(true);
    expect(image('narrow').attributes.sizes).toBe('200px');
    expect(page.text('.prose code')).toBe('<img src="photo.jpg">');
  });

  test('warns of damaged and huge pictures, also from the cache', async () => {
    for (const { ok, diagnostics } of [result, await site.build()]) {
      expect(ok).toBe(true);
      expect(diagnostics).toMatchObject([
        { severity: 'warning', file: 'index.md', message: expect.stringContaining('cannot show "scan.tiff"') },
        { severity: 'warning', file: 'cut.jpg', message: expect.stringContaining('damaged') },
        { severity: 'warning', file: 'text.png', message: expect.stringContaining('damaged') },
        { severity: 'warning', file: 'huge.png', message: expect.stringContaining('64 million pixels') },
      ]);
    }
  });

  test('gives feeds the lasting URL of each picture', () => {
    const [{ content_html: html }] = site.json('dist/feed.json').items;
    expect(html).toContain(`<img src="https://ann.example${image('photo').attributes.src}"`);
    expect(html).not.toMatch(/srcset|dark-mode-only/);
  });

  test('is built again from the cache, to the same bytes, without loading sharp', async () => {
    const before = site.output();
    const { env, wasAsked } = without('sharp');
    site.remove('dist');
    expect((await site.run(['build'], { env })).code).toBe(0);
    expect([site.output(), wasAsked()]).toEqual([before, false]);
  });

  testWith('chromium')('costs a phone under 200 kB a photo, and is upright and legible in the dark', async () => {
    const phone = { viewport: { width: 430, height: 900 }, deviceScaleFactor: 3, colorScheme: 'dark' };
    const { page: tab, missing } = await openBrowser(phone);
    await tab.goto(`${await serveFolder(site.path('dist'), { basePath: '/blog' })}/posts/pots/`);
    const look = (alt, read) => tab.locator(`img[alt=${alt}]`).evaluate(read);
    expect(bytesAt(await look('photo', (img) => img.currentSrc)).length).toBeLessThan(200_000);
    for (const alt of ['turned', 'turnedpng', 'turnedwebp']) {
      const shape = await look(alt, async (img) => {
        await Object.assign(img, { loading: 'eager' }).decode();
        return img.naturalHeight / img.naturalWidth;
      });
      expect(shape, alt).toBeGreaterThan(1.3);
    }
    const grounds = {};
    for (const alt of ['dark', 'vector', 'elsewhere', 'light', 'night', 'photo']) {
      grounds[alt] = (await look(alt, (img) => window.getComputedStyle(img).backgroundColor)) === 'rgb(255, 255, 255)';
    }
    expect(grounds).toEqual({ dark: true, vector: true, elsewhere: true, light: false, night: false, photo: false });
    expect(missing).toEqual([]);
  });
});

test('every URL that a picture has had shows what replaced it, also after a rename or a damaged cache', async () => {
  const site = makeSite({ posts: [{ path: 'p' }] });
  const urls = new Set();
  const publish = async (name, colour, bytes, env) => {
    site.remove('p');
    site.write('p/index.md', post(`![pot](${name})`));
    site.write(`p/${name}`, bytes);
    expect((await site.run(['build'], { env })).code).toBe(0);
    const image = site.page('/posts/pots/').one('.prose img');
    for (const url of [image.attributes.src, ...sourcesOf(image).map((each) => each.url)]) urls.add(url);
    for (const url of urls) expect(distance(await colourAt(served(site, url)), colour), url).toBeLessThan(25);
  };
  const [large, narrower] = await Promise.all(
    [photo(1700, 200, RED), photo(800, 200, BLUE)].map((each) => each.jpeg({ quality: 95 }).toBuffer()),
  );
  await publish('pot.jpg', RED, large);
  expect(urls.size).toBe(5);
  await publish('pot.jpg', BLUE, narrower);
  for (const file of site.list('.gistblog/pictures')) site.write(`.gistblog/pictures/${file}`, 'damaged');
  await publish('jug.jpg', BLUE, narrower);
  await publish('jug.jpg', RED, large, without('sharp').env);
  await publish('jug.jpg', BLUE, await photo(100, 80, BLUE).jpeg().toBuffer());
  expect(site.list('.gistblog/pictures')).toHaveLength(1);
});

test('a preview serves copies and cards, even after a build has pruned the cache', async () => {
  const files = {
    'p/index.md': post('![a](a.jpg)', 'draft: true'),
    'p/a.jpg': await photo(800, 100).jpeg({ quality: 95 }).toBuffer(),
  };
  const site = makeSite({ config: { cards: true }, posts: [{ path: 'p' }], files });
  const [origin] = await site.start(['serve', '--port', '0']).waitFor(/http:\/\/[\w.]+:\d+/);
  const get = async (url) => Buffer.from(await (await fetch(new URL(url, origin))).arrayBuffer());
  const page = parseHtml(String(await get('/posts/pots/')));
  await site.build();
  const urls = [sourcesOf(page.one('.prose img'))[0].url, page.attr('meta[property=og:image]', 'content')];
  const widths = await Promise.all(urls.map(async (url) => (await sharp(await get(url)).metadata()).width));
  expect(widths).toEqual([360, 1200]);
});
