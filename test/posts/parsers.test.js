import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Problem } from '../../lib/base/diagnostic.js';
import { parseGistReference } from '../../lib/config/gist-url.js';
import { readFlatYaml } from '../../lib/formats/metadata/flat-yaml.js';
import { parseData } from '../../lib/formats/metadata/parse-data.js';
import { readDate } from '../../lib/posts/dates.js';
import { documentOf } from '../../lib/posts/prose-files.js';
import { readPost } from '../../lib/posts/read-post.js';
import { runs } from '../support/random.js';

const textOf = (...pieces) =>
  fc
    .array(
      fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 3 })),
      { maxLength: 16, size: 'max' },
    )
    .map((all) => all.join(''));

async function read(source) {
  const bytes = Buffer.from(source);
  const gist = { description: '', files: [{ name: 'a.md', size: bytes.length }] };
  try {
    const post = await readPost(
      { metadata: {} },
      gist,
      { timeZone: 'UTC', url: 'https://a.example' },
      () => bytes,
      () => {},
    );
    return documentOf(post.documents[0], () => bytes);
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

test('any file gives a post whose body is its end, or a diagnostic with a fix', async () => {
  const keys = ['title', 'date', 'tags', 'draft', 'author', 'aliases', 'image', 'canonical_url', '__proto__', '<<'];
  const marks = [
    '---\n',
    '\n---\n',
    '+++\n',
    '\n+++\n',
    ';;;\n',
    '...\n',
    '{',
    '}',
    '[',
    ']',
    '"',
    "'",
    '\n',
    ',',
    ' ',
    '*a',
    '&a ',
    '!',
    '#',
    '/',
    '010',
    '? ',
  ];
  const source = fc.tuple(
    fc.constantFrom('', '---\n', '+++\n', '{'),
    textOf(...marks, ...keys.flatMap((key) => [`\n${key}: `, `${key} = `])),
    fc.constantFrom('', '\n---\n', '\n+++\n', '}\n'),
  );
  const property = fc.asyncProperty(
    source.map((parts) => parts.join('').replace(/[\0\r\uFEFF]/g, '')),
    async (text) => {
      const result = await read(text);
      if (result instanceof Problem) expect(result.diagnostics.every(({ file, hint }) => file && hint)).toBe(true);
      else expect(text.endsWith(result.text)).toBe(true);
    },
  );
  await fc.assert(property, runs(1700));
});

test.each([' ', '\n', '{', '"', '/*', '[', 'a: ', ',', '-', "'", ', "'])(
  'a megabyte of %j ends in a post or a diagnostic',
  async (piece) => {
    for (const opening of ['', '---\n', '---\ntitle: ', '+++\ntitle = ', '{ title: ', 'title: ']) {
      for (const size of [1_000_000, 19_000]) {
        const result = await read(
          `${opening}${piece.repeat(size / piece.length)}x\n${opening.startsWith('+') ? '+++' : '---'}\n}`,
        );
        expect(result.name ?? result.diagnostics).not.toHaveLength(0);
      }
    }
  },
);

test('any text gives a date that names its own moment, or a reason', () => {
  const time = textOf(' 10:30', 'T23:59:59', '.5', ' pm', 'Z', ' -0800', '+14:00', ' GMT', ' (x)', ' 2024', ' ');
  const day = fc.oneof(
    fc.constantFrom('2024-03-01', '9999-12-31', '1 Mar 1000'),
    textOf('2024', '03', '1', '31', '-', '/', ' ', 'Mar', 'st', 'Fri, '),
  );
  const property = fc.property(
    day,
    fc.oneof(fc.constant(''), time),
    fc.constantFrom('UTC', 'Asia/Kathmandu'),
    (start, end, zone) => {
      const date = readDate(start + end, zone);
      if (date.iso) expect(Date.parse(date.iso)).toBe(date.time);
      else expect(date.message).toMatch(/^The date /);
    },
  );
  fc.assert(property, runs(1700));
});

test('any address gives an id that it holds, or nothing', () => {
  const address = textOf(
    'https://',
    'gist.github.com',
    '/',
    'ann',
    '0123456789abcdef0123',
    '4370358',
    '.js',
    '?file=',
    '#',
    '%',
    'raw',
    '@',
    ':',
    '<script src="',
  );
  const property = fc.property(address, (text) => {
    expect(parseGistReference(text)?.id ?? '0').toMatch(/^[\da-f]{1,32}$/);
  });
  fc.assert(property, runs(1700));
});

test('where the quick reader of flat YAML gives anything, it is what the library gives', () => {
  const value = textOf(
    'a',
    'é',
    '1',
    '.',
    '0',
    'e',
    ' ',
    ':',
    '#',
    '"',
    "'",
    '\\',
    ',',
    '[',
    ']',
    '-',
    '/',
    'true',
    'null',
    'False',
    '\t',
    '?',
  ).map((text) => text.slice(0, 6));
  const line = fc.tuple(
    fc.constantFrom('a: ', 'title: ', 'b:', 'b:\n- ', '- ', '  - ', 'c: [a, ', 'null: ', ''),
    fc.oneof(value, fc.constantFrom('x', '1', '1.0', 'x]', '"x"', '', String.raw`"a\"b\\"`, String.raw`"a\nb"`)),
  );
  let flats = 0;
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
    const text = `${lines.map((parts) => parts.join('')).join('\n')}\n`;
    const flat = readFlatYaml(text);
    if (flat && ++flats) expect(flat).toEqual(parseData('yaml', text, expect.unreachable));
  });
  const settings = runs(13_500);
  fc.assert(property, settings);
  expect(flats).toBeGreaterThan(settings.numRuns / 20);
});
