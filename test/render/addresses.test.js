import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldPath } from '../../lib/config/url-path.js';
import { addressOf, hasHarmlessEnding } from '../../lib/render/files/addresses.js';
import { runs } from '../support/random.js';
import { png, render } from './render.js';

const served = (name) => addressOf(name, false);

test.each([
  ['kiln.py', 'kiln.py'],
  ['IMG_1.JPG', '*/IMG_1.JPG'],
  ['a#1?.png', '*/a-1-.png'],
  ['con.txt', '*/-con.txt'],
  ['.bashrc', '*/-bashrc.txt'],
  ['Makefile', '*/Makefile.txt'],
  ['page.html', '*/page.html.txt'],
  ['index.php', '*/index_php.bin'],
])('%s is served as %s', (name, address) => {
  expect(served(name).replace(/^[\da-f]{8}\//, '*/')).toBe(address);
});

test('any two names get addresses that every host holds apart, and that nothing runs', () => {
  const pieces = ['a', 'A', '#', '?', ':', '-', '.', ' ', 'CON', 'nul', '.png', '.html', '.txt', 'é', 'e\u0301'];
  const name = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  const property = fc.property(fc.uniqueArray(name, { maxLength: 40 }), (names) => {
    const addresses = names.map(served);
    expect(new Set(addresses.map(foldPath)).size).toBe(names.length);
    expect(addresses.filter((address) => /[#?:]|[. ]$|(^|\/)(\.|(con|nul) *(\.|$))/i.test(address))).toEqual([]);
    expect(addresses.filter((address) => !hasHarmlessEnding(address))).toEqual([]);
  });
  fc.assert(property, runs(35));
});

test("a picture's address stays when its content and the post's title change", async () => {
  const [before] = (await render({ 'pot.png': png(1, 1) })).assets;
  const [after] = (
    await render({ 'Pot.png': png(3, 3), 'pot.png': png(2, 2) }, { metadata: { title: 'New' } })
  ).assets.slice(1);
  expect([after.name, after.path]).toEqual(['pot.png', before.path]);
  expect(after.hashedPath).toBe(`/assets/${after.file.hash.slice(0, 10)}/pot.png`);
});
