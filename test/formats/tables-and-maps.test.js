import { beforeAll, describe, expect, test } from 'vitest';
import { buildFolders, feature, geojson } from './samples.js';

const PLAIN = [
  ['glaze', 'cone'],
  ['café, "dark"', '6'],
  ['ash', '10'],
];
const SAME_TABLE = {
  commas: 'glaze,cone\n"café, ""dark""",6\nash,10\n',
  semicolons: 'glaze;cone\r\n"café, ""dark""";6\r\n;\r\nash;10',
  bars: '\uFEFFglaze|cone\rcafé, "dark"|6\rash|10\r',
  padded: 'glaze, "cone"\n"café, ""dark""", 6\nash, 10\n',
  trailing: 'glaze,cone,\n"café, ""dark""",6,\nash,10,\n',
  declared: 'sep=:\nglaze:cone\ncafé, "dark":6\nash:10\n',
  titled: 'My glazes,\n\nglaze,cone\n"café, ""dark""",6\nash,10\n',
  commented: '# Source: Leach, 1940\n#\n# Fired by Ann, Bo\nglaze,cone\n"café, ""dark""",6\nash,10\n',
  licensed: `${'# Free to use, with credit, by anyone\n# Ask first\n'.repeat(30)}glaze,cone\n"café, ""dark""",6\nash,10\n`,
  'utf-16': Buffer.from('\uFEFFglaze\tcone\ncafé, "dark"\t6\nash\t10\n', 'utf16le'),
  western: Buffer.from('glaze;cone\ncafé, "dark";6\nash;10\n', 'latin1'),
};
/** "имя;цена", "чашка;1,5" and "тарелка;2,5" in Windows-1251. */
const CYRILLIC = Buffer.from('e8ecff3bf6e5ede00af7e0f8eae03b312c350af2e0f0e5ebeae03b322c350a', 'hex');
const LONG = `n,note\n${Array.from({ length: 1234 }, (_, n) => `${n},"two\nlines"\n`).join('')}`;

const square = (x, y, size) => [
  [x, y],
  [x + size, y],
  [x + size, y + size],
  [x, y + size],
  [x, y],
];
const TOPOLOGY = JSON.stringify({
  type: 'Topology',
  arcs: [square(0, 0, 1)],
  objects: { land: { type: 'Polygon', arcs: [[0]], properties: { name: 'Field' } } },
});
const PLACES = geojson(feature('Point', [-2.2, 53], 'Stoke <b>'), feature('Point', [-5.5, 50.2], 'St Ives'));

let built;
beforeAll(async () => {
  built = await buildFolders({
    ...Object.fromEntries(Object.entries(SAME_TABLE).map(([slug, table]) => [slug, { 'a.csv': table }])),
    cyrillic: { 'post.md': '[Prices](a.csv)', 'a.csv': CYRILLIC },
    tabs: { 'a.tsv': 'size\tnote\n"12\t<script>*a*</script> :smile:\n' },
    numpy: { 'a.csv': '# Made by savetxt, today\n# time,heat\n1,20\n2,90\n' },
    wide: { 'a.csv': 'a,b,c,d,e,f,g\n1,2,3,4,5,6,7\n' },
    long: { 'a.csv': LONG },
    open: { 'a.csv': `${LONG}1,"oops\n` },
    places: { 'a.geojson': PLACES },
    anticlockwise: { 'a.geojson': geojson(feature('Polygon', [square(0, 0, 1)], 'Field')) },
    clockwise: { 'a.geojson': geojson(feature('Polygon', [square(0, 0, 1).reverse()], 'Field')) },
    topology: { 'a.topojson': TOPOLOGY },
    fiji: { 'a.geojson': geojson(...[178, 179.5, -179].map((x) => feature('Point', [x, -17]))) },
    spot: { 'a.geojson': geojson(feature('Point', [-1.55, 53.8])) },
    fences: {
      'post.md': `Hi.\n\n~~~geojson\n${PLACES}\n~~~\n\n~~~topojson\n${TOPOLOGY}\n~~~\n\n~~~geojson\n{,}\n~~~\n`,
    },
    unknown: { 'a.geojson': '{ "type": "Circle" }' },
  });
});

const rowsOf = (slug) =>
  built
    .body(slug)
    .all('tr')
    .map((row) => row.texts('th, td'));

describe('a table', () => {
  test.each(Object.keys(SAME_TABLE))('is the same when it is saved as: %s', (slug) => {
    expect(rowsOf(slug)).toEqual(PLAIN);
    expect(built.body(slug).attrs('th', 'scope')).toEqual(['col', 'col']);
    expect(built.messages(slug)).toEqual([]);
  });

  test("in a country's old encoding is read, with one warning that this is a guess", () => {
    expect(rowsOf('cyrillic')[1]).toEqual(['чашка', '1,5']);
    expect(built.messages('cyrillic')).toEqual([expect.stringContaining('read as windows-1251, which is a guess')]);
  });

  test('may have its header in the last comment, as NumPy writes it', () => {
    expect(rowsOf('numpy').map(String)).toEqual(['# time,heat', '1,20', '2,90']);
  });

  test('is summarised by its first columns', () => {
    expect(built.item('wide').summary).toBe('A table of a, b, c, d, e, f… Rows: 1');
  });

  test('shows its values as text', () => {
    expect(rowsOf('tabs')[1]).toEqual(['"12', '<script>*a*</script> :smile:']);
  });

  test('that is long shows its first rows, counts the rest and links the file', () => {
    const body = built.body('long');
    expect(body.all('tbody tr')).toHaveLength(200);
    expect(body.text('.file-remarks')).toMatch(/^The first 200 of 1,?234 rows/);
    expect(built.served(body.attr('a[download]', 'href')).toString()).toBe(LONG);
    expect(built.item('long').summary).toMatch(/^A table of n, note\. Rows: 1,?234$/);
  });

  test('that cannot be read is shown as source, with the line of the fault', () => {
    expect(built.body('open').text('pre')).toContain('1,"oops');
    expect(built.messages('open')).toEqual([expect.stringMatching(/a\.csv:2470 .*never closed/)]);
  });
});

describe('a map', () => {
  const numbersOf = (slug, name) => built.body(slug).attrs('circle', name).map(Number);

  test('fits its features, with north at the top, and names them', () => {
    expect(numbersOf('places', 'cy')).toEqual([32, 448]);
    expect(numbersOf('places', 'cx')[0]).toBeGreaterThan(numbersOf('places', 'cx')[1]);
    expect(built.body('places').texts('svg text')).toEqual(['Stoke <b>', 'St Ives', '50 km']);
    expect(built.item('places').summary).toBe('A map of Stoke <b>, St Ives');
    expect(built.item('places').content_html).toMatch(/<g fill="#\w+"><circle/);
  });

  test.each(['anticlockwise', 'clockwise', 'topology'])('draws the same square from: %s', (slug) => {
    const corners = built
      .body(slug)
      .attr('svg path', 'd')
      .match(/[\d.]+,[\d.]+/g);
    expect(new Set(corners)).toEqual(new Set(['92,448', '508,448', '508,32', '92,32']));
  });

  test('keeps places on both sides of the 180th meridian together', () => {
    expect(numbersOf('fiji', 'cx')).toEqual([32, 300, 568]);
  });

  test('of one spot says where that is', () => {
    expect(built.body('spot').texts('svg text')).toEqual(['53.8°N 1.55°W']);
  });

  test('can be a fence, which stays code where it cannot be read', () => {
    const body = built.body('fences');
    expect(body.attrs('svg', 'aria-label')).toEqual(['A map of Stoke <b>, St Ives', 'A map of Field']);
    expect([body.texts('pre'), built.item('fences').summary]).toEqual([['{,}'], 'Hi.']);
    expect(built.messages('fences')).toEqual([expect.stringMatching(/post\.md:12 The map is shown as code/)]);
  });

  test('that cannot be read is shown as source, with the cause', () => {
    expect(built.body('unknown').text('pre')).toBe('{ "type": "Circle" }');
    expect(built.messages('unknown')).toEqual([expect.stringContaining('"Circle" is not a type of GeoJSON')]);
  });
});
