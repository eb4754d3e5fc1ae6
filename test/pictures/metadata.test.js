import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { blobHash } from '../../lib/base/hash.js';
import { stripMetadata } from '../../lib/pictures/metadata/strip.js';
import { preparePicture } from '../../lib/pictures/prepare.js';
import { rasterSize } from '../../lib/pictures/size.js';
import { testWith } from '../support/needs.js';
import { runs } from '../support/random.js';
import { makeSite } from '../support/site.js';
import { photo, post, secretsByExiftool, SERIAL, served, svg, without, withSecrets } from './samples.js';

const FORMATS = ['jpeg', 'png', 'webp', 'avif'];
const pixelsOf = (bytes) => sharp(bytes, { autoOrient: true }).raw().toBuffer({ resolveWithObject: true });
const base64Pictures = (text) => [...text.matchAll(/\/9j\/[\w+/=]+/g)].map(([data]) => Buffer.from(data, 'base64'));

describe.each([
  ['with sharp', []],
  ['without sharp', ['sharp']],
])('%s', (_, missing) => {
  let site, run;

  beforeAll(async () => {
    const small = (format) => withSecrets(photo(60, 40)).withIccProfile('p3').toFormat(format).toBuffer();
    const jpeg = await small('jpeg');
    const data = `data:image/jpeg;base64,${jpeg.toString('base64')}`;
    const cell = { cell_type: 'code', source: 'show()', metadata: {}, execution_count: 1 };
    const outputs = [{ output_type: 'display_data', metadata: {}, data: { 'image/jpeg': jpeg.toString('base64') } }];
    const files = {
      ...Object.fromEntries(await Promise.all(FORMATS.map(async (each) => [`p/small.${each}`, await small(each)]))),
      'p/large.jpg': await withSecrets(photo(1000, 700)).jpeg().toBuffer(),
      'p/two-in-one.jpg': Buffer.concat([jpeg, jpeg]),
      'p/misnamed.dat': jpeg,
      'p/cover.jpg': jpeg,
      'p/scan.tiff': await small('tiff'),
      'p/framed.svg': svg(`<image href="${data}"/>`),
      'p/plots.ipynb': { nbformat: 4, nbformat_minor: 0, metadata: {}, cells: [{ ...cell, outputs }] },
      'p/index.md': post(`![large](large.jpg) ![inline](${data})`, 'cover: cover.jpg'),
      'public/own.jpg': jpeg,
    };
    site = makeSite({ posts: [{ path: 'p' }], files });
    run = await site.run(['build'], { env: without(...missing).env });
  });

  test('no published file but those of public/ has the serial number', () => {
    expect(run.code, run.stderr).toBe(0);
    const tells = (bytes) => [bytes, ...base64Pictures(bytes.toString('latin1'))].some((each) => each.includes(SERIAL));
    expect(site.list('dist').filter((file) => tells(site.bytes(`dist/${file}`)))).toEqual(['own.jpg']);
    expect(site.list('dist/files').length).toBeGreaterThanOrEqual(12);
  });

  testWith('exiftool')('exiftool finds places and serial numbers only in public/', () => {
    expect(secretsByExiftool(site.path('p')).length).toBeGreaterThanOrEqual(8);
    expect(secretsByExiftool(site.path('dist'))).toEqual(['own.jpg']);
  });

  test.each(FORMATS)('a %s keeps its pixels and its colour profile', async (format) => {
    const url = site
      .page('/posts/pots/')
      .attrs('img', 'src')
      .find((src) => src.endsWith(`small.${format}`));
    const before = site.bytes(`p/small.${format}`);
    const after = served(site, url);
    expect(await pixelsOf(after)).toEqual(await pixelsOf(before));
    expect((await sharp(after).metadata()).icc).toEqual((await sharp(before).metadata()).icc);
  });

  test('only a missing sharp earns a warning, and no srcset', () => {
    expect(/sharp could not be loaded, so readers get 1 large picture/.test(run.stderr)).toBe(missing.length > 0);
    expect(site.page('/posts/pots/').has('img[srcset]')).toBe(missing.length === 0);
  });
});

testWith('exiftool')('what exiftool writes into any format is taken out, and the picture stays', async () => {
  const site = makeSite({ posts: [{ path: 'p' }], files: { 'p/index.md': post('Pots.') } });
  const formats = [...FORMATS, 'gif', 'tiff'];
  for (const format of formats) site.write(`p/a.${format}`, await photo(60, 40).toFormat(format).toBuffer());
  const tags = ['-GPSLatitude=51.5', '-XMP:GPSLongitude=3.2', `-SerialNumber=${SERIAL}`, `-Comment=${SERIAL}`];
  execFileSync('exiftool', ['-q', '-m', '-overwrite_original', ...tags, ...formats.map((each) => `a.${each}`)], {
    cwd: site.path('p'),
  });
  expect(secretsByExiftool(site.path('p'))).toHaveLength(formats.length);
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(secretsByExiftool(site.path('dist'))).toEqual([]);
  const published = site.list('dist/files').map((file) => site.bytes(`dist/files/${file}`));
  expect(published).toHaveLength(formats.length);
  for (const bytes of published) {
    expect(bytes.includes(SERIAL)).toBe(false);
    expect((await pixelsOf(bytes)).info).toMatchObject({ width: 60, height: 40 });
  }
});

test('the hashed address that version 0.1 gave a photo serves it stripped too', async () => {
  const files = { 'p/index.md': post('![a](a.jpg)'), 'p/a.jpg': await withSecrets(photo(60, 40)).jpeg().toBuffer() };
  const site = makeSite({ posts: [{ path: 'p' }], files });
  await site.build();
  const [[key, { slug, paths, feedId }]] = Object.entries(site.json('urls.lock.json').posts);
  site.write('urls.lock.json', { version: 1, posts: { [key]: { slug, paths, feedId } } });
  await site.build();
  const old = served(site, `/assets/${blobHash(files['p/a.jpg']).slice(0, 10)}/a.jpg`);
  expect([old.includes(SERIAL), (await pixelsOf(old)).info.width]).toEqual([false, 60]);
});

describe('any picture', () => {
  const pictures = fc.record({
    format: fc.constantFrom('jpeg', 'jpeg', 'png', 'webp', 'avif'),
    width: fc.oneof(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 700, max: 1800 })),
    height: fc.integer({ min: 8, max: 40 }),
    orientation: fc.integer({ min: 1, max: 8 }),
    grain: fc.constantFrom(2, 40, 200),
    hasAlpha: fc.boolean(),
    progressive: fc.boolean(),
  });
  const encode = ({ format, width, height, orientation, grain, hasAlpha, progressive }) => {
    const picture = withSecrets(photo(width, height, undefined, grain).withMetadata({ orientation }));
    const options = format === 'avif' ? { effort: 0 } : { progressive };
    return (hasAlpha ? picture.ensureAlpha(0.5) : picture).toFormat(format, options).toBuffer();
  };

  test('looks the same once stripped, and its copies are upright, narrower and lighter', async () => {
    const holds = async (recipe) => {
      const source = await encode(recipe);
      const clean = stripMetadata(source);
      expect([source.includes(SERIAL), clean.includes(SERIAL)]).toEqual([true, false]);
      expect(stripMetadata(clean).equals(clean)).toBe(true);
      const before = await pixelsOf(source);
      const { data, info } = await pixelsOf(clean);
      expect(data.equals(before.data)).toBe(true);
      expect(rasterSize(clean)).toEqual({ width: info.width, height: info.height });
      const { copies, fault } = await preparePicture(source, 'a.jpg');
      expect(fault).toBeUndefined();
      for (const { width, bytes } of copies) {
        const copy = await sharp(bytes).metadata();
        expect([copy.width, copy.exif, copy.xmp]).toEqual([width, undefined, undefined]);
        expect(Math.abs(copy.height - (info.height * width) / info.width)).toBeLessThanOrEqual(1);
        expect(width).toBeLessThanOrEqual(info.width);
        expect(bytes.length).toBeLessThan(clean.length);
      }
    };
    await fc.assert(fc.asyncProperty(pictures, holds), runs(14));
  });

  test('can be cut short or scrambled, and nothing throws', async () => {
    const sources = await Promise.all(
      [...FORMATS, 'gif', 'tiff'].map((format) => withSecrets(photo(40, 30)).toFormat(format).toBuffer()),
    );
    const damage = fc.array(fc.tuple(fc.nat(700), fc.nat(255)), { maxLength: 6 });
    const survives = async (source, changes, length) => {
      const bytes = Buffer.from(source.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      expect(stripMetadata(bytes)).toBeInstanceOf(Buffer);
      expect((await preparePicture(bytes, 'a.png')).copies).toBeInstanceOf(Array);
    };
    const lengths = fc.option(fc.nat(1500), { nil: undefined, freq: 2 });
    await fc.assert(fc.asyncProperty(fc.constantFrom(...sources), damage, lengths, survives), runs(140));
  });
});
