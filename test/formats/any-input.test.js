import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blobHash } from '../../lib/base/hash.js';
import { renderPage } from '../render/render.js';
import { runs } from '../support/random.js';
import { code, displayed, feature, geojson, notebook, PIXEL, printed, raw, text } from './samples.js';

const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((some) => some.join(''));

const HTML = [
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '<a href="javascript:alert(1)">',
  '</div>',
  '<b>',
];
const WORDS = soupOf([
  ...HTML,
  'a',
  'é',
  '窯',
  '1',
  ' ',
  '&amp;',
  '*',
  '`',
  '$',
  '"',
  ',',
  ';',
  '\\',
  '<!--',
  ':smile:',
]);
const tidy = (words) => words.replace(/\s+/g, ' ').trim();

/** Renders one file, and checks that the page runs nothing and that each warning says where, why and what to do. */
async function show(name, content) {
  const rendered = await renderPage({ [name]: content });
  const { page, warnings, html } = rendered;
  expect(page.has('script, style, iframe, [onerror]')).toBe(false);
  expect(page.links().join(' ')).not.toContain('javascript:');
  expect(html).not.toMatch(/NaN|undefined|\[object /);
  for (const { file, message, hint } of warnings) {
    expect({ file, message, hint }).toEqual({
      file: name,
      message: expect.stringMatching(/\.$/),
      hint: expect.any(String),
    });
    expect(message).not.toMatch(/undefined|Cannot read|is not a function/);
  }
  return rendered;
}

/** The JSON of a valid sample, with one of its values replaced by anything. */
function damaged(sample) {
  let places = 0;
  JSON.parse(sample, (_, value) => (places++, value));
  return fc.tuple(fc.nat(places - 1), fc.jsonValue({ maxDepth: 2 })).map(([place, other]) => {
    let at = 0;
    return JSON.stringify(JSON.parse(sample, (_, value) => (at++ === place ? other : value)));
  });
}

const holds = (arbitrary, count, check) => fc.assert(fc.asyncProperty(arbitrary, check), runs(count));

test('any notebook gives a page or a clear message', async () => {
  const outputs = [printed(['a']), displayed({ 'image/png': PIXEL }, { 'image/png': { width: 2 } })];
  outputs.push(
    { output_type: 'error', ename: 'E', evalue: 'v', traceback: ['t'] },
    displayed({ 'text/html': ['<b>a</b>'] }),
  );
  const pasted = text(['![](attachment:a.png)'], { attachments: { 'a.png': { 'image/png': PIXEL } } });
  const sample = notebook([raw('r'), pasted, code(['x'], outputs, { tags: ['a'] })], { kernelspec: { language: 'r' } });
  const markup = soupOf([...HTML, ...'$ $$ \\begin{a} \\end{a} \\\\( \\\\) ` # > - x \x1b[ 31m'.split(' '), ' ', '\n']);
  const written = markup.map((soup) => {
    const bundles = ['text/html', 'text/markdown', 'text/latex', 'text/plain'].map((type) =>
      displayed({ [type]: soup }),
    );
    return notebook([text(soup), code(soup, [printed(soup), ...bundles])]);
  });
  await holds(fc.oneof(damaged(sample), written), 70, async (content) => void (await show('a.ipynb', content)));
});

test("a notebook's code and what it printed stay text, and a hidden cell stays out of the download", () =>
  holds(
    WORDS.map((words) => `a${words}z`),
    17,
    async (words) => {
      const cells = [code(words, [printed(words)]), code(`SECRET${words}`, [], { tags: ['remove-cell'] })];
      const { page, assets } = await show('a.ipynb', notebook(cells));
      expect(page.all('pre').map((block) => block.rawText())).toEqual([words, words]);
      const [{ file }] = assets;
      expect(JSON.parse(file.bytes).cells.map(({ source }) => source.join(''))).toEqual([words]);
      expect(file.hash).toBe(blobHash(file.bytes));
    },
  ));

test('any CSV gives a table or a clear message', () =>
  holds(
    soupOf([...HTML, ...'a 1 , ; | " "" # sep= é'.split(' '), ' ', '\t', '\n', '\n', '\r']),
    100,
    async (content) => {
      const { page, warnings } = await show('a.csv', content);
      expect(page.has('table') || warnings.length > 0).toBe(true);
    },
  ));

test("a table's values stay text, whatever its separator", () => {
  const value = fc.array(WORDS, { minLength: 1, maxLength: 2 }).map((lines) => `a${lines.join(' \n')}`.slice(0, 200));
  const rows = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 5 });
  return holds(fc.tuple(rows, fc.constantFrom(',', ';', '\t', '|')), 35, async ([values, separator]) => {
    const table = [['x', 'y'], ...values];
    const lines = table.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator));
    const { page } = await show('a.csv', lines.join('\n'));
    expect(page.all('tr').map((row) => row.texts('th, td'))).toEqual(table.map((row) => row.map(tidy)));
    expect(page.text('.file-remarks')).toContain(`Rows: ${values.length} `);
  });
});

test('any GeoJSON or TopoJSON gives a map or a clear message', () => {
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
  ];
  const sample = geojson(feature('MultiPolygon', [[ring]], 'A'), feature('Point', [2, 2], 'B'));
  const objects = { a: { type: 'GeometryCollection', geometries: [{ type: 'Polygon', arcs: [[0]] }] } };
  const topology = JSON.stringify({
    type: 'Topology',
    transform: { scale: [1, 1], translate: [0, 0] },
    arcs: [ring],
    objects,
  });
  return holds(fc.oneof(damaged(sample), damaged(topology)), 100, async (content) => {
    const { page, warnings } = await show('a.geojson', content);
    expect(page.has('svg') || warnings.length > 0).toBe(true);
  });
});

test("a map's shapes lie within it, and its names stay text", () => {
  const angle = (most) => fc.double({ min: -most, max: most, noNaN: true });
  const positions = fc.array(fc.tuple(angle(180), angle(90)), { minLength: 1, maxLength: 5 });
  return holds(fc.tuple(positions, WORDS), 70, async ([ring, words]) => {
    const name = `a${words}`.slice(0, 90);
    const { page } = await show(
      'a.geojson',
      geojson(feature('MultiPoint', ring, name), feature('Polygon', [ring], 'B')),
    );
    const [, , width, height] = page.attr('svg', 'viewBox').split(' ').map(Number);
    for (const { attributes } of page.all('circle')) {
      expect([attributes.cx > 0, attributes.cx < width, attributes.cy > 0, attributes.cy < height]).not.toContain(
        false,
      );
    }
    expect(page.text('circle title')).toBe(tidy(name));
  });
});

test('any AsciiDoc gives a page or a clear message', () => {
  const blocks = [
    '= T',
    '== S',
    '----',
    '++++',
    '====',
    '|===',
    '////',
    '[source,js]',
    '[stem]',
    '[NOTE]',
    '.Title',
    '[#a]',
  ];
  const inline =
    '* . | 2+| _ ` {a} << >> +++ [ ] pass:[ footnote:[ latexmath:[ link:javascript:a[ image::a[ a:: x'.split(' ');
  const pieces = [...blocks.map((line) => `\n${line}\n`), ...inline, ...HTML, '\n:a: ', ' ', '\n', '\n\n'];
  return holds(soupOf(pieces), 35, async (content) => void (await show('a.adoc', content)));
});

test("an AsciiDoc listing's code stays text", () =>
  holds(
    WORDS.map((words) => `a${words}z`),
    10,
    async (words) => {
      expect((await show('a.adoc', `[source,js]\n----\n${words}\n----\n`)).page.rawText('pre')).toBe(words);
    },
  ));

test('any MDX or Quarto file gives a page, and keeps the words that follow its last tag', () => {
  const pieces = [
    '<A',
    '<A>',
    '</A>',
    '/>',
    '{',
    '}',
    '"',
    '{/*',
    '*/}',
    '`',
    'import a from "b"',
    '::: {.a}',
    ':::',
    'x',
    ' ',
    '\n',
    '\n\n',
  ];
  return holds(fc.tuple(soupOf(pieces), fc.constantFrom('a.mdx', 'a.qmd')), 50, async ([soup, name]) => {
    const { page } = await show(name, `${soup}\n\nLast words.`);
    if (!/\{|```/.test(soup)) expect(page.text()).toContain('Last words.');
  });
});
