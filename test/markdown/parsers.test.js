import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testWith } from '../support/needs.js';
import { documentsIn, githubPairs, specExamples, SPECS } from './corpus.js';
import { render, renderComment } from './render.js';

const BY_REFERENCE = { settings: { referenceParser: true } };

async function expectSameFromEach(markdown, name = JSON.stringify(markdown)) {
  expect(await render(markdown), String(name)).toEqual(await render(markdown, BY_REFERENCE));
}

const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));

const MARKDOWN = [
  ...'a word * ** _ __ ~ ~~ ` [ ] ](u) ![ ( ) [a] [^a] < > | \\ &amp; <b> </b> <div> <!-- --> <pre>'.split(' '),
  ...'http://a.b www.a.b a@b.c . ! " $ $$ é 日 😀 - 1'.split(' '),
  ...[' ', ' ', '\n', '\n\n', '\n\nText', '    ', '\t', '\n```\n', '\n[a]: u', '\n[^a]: ', '\n> ', '\n- ', '\n2) '],
  ...['- [ ] ', '\n# ', '\n---\n', '\n|a|b|', '\n|-|-|\n'],
];

const SCANNED = [
  ...'$ $$ $` `$ ` \\ \\$ x 5 { } {% %} {{< >}} gist 123 ann/123 " | [ ](u) <code> </code> <div> <!-- \uFDD0 \uFDD2'.split(
    ' ',
  ),
  ...[' ', ' ', '\n', '\n\n', '\n> ', '\n- ', '\n|-|\n', '{% gist 123 %}', '{{< gist ann 123 "a b.js" >}}', ' $x$ '],
];

for (const folder of ['blogs', 'gists', 'front-matter']) {
  testWith('corpus')(`each parser gives the same for every document in ${folder}`, { timeout: 600_000 }, async () => {
    for (const { name, markdown } of documentsIn(folder)) await expectSameFromEach(markdown, name);
  });
}

testWith('corpus')('each parser gives the same for every conformance example', async () => {
  for (const { name, markdown } of [...SPECS.flatMap(specExamples), ...githubPairs()]) {
    await expectSameFromEach(markdown, name);
  }
});

test.each([
  '/a@b.c',
  '*😀*b',
  '*_*b',
  '_*a**',
  '    code\n2) item',
  '- [x]\n2)',
  '[a[^1]](u)\n\n[^1]: note',
  'http://a.b|c\n-|-',
  'a\n:-\nb\n<x>',
  '[link]: /gone\n\nFirst [link].\n\nOdd /a@b.c, [link], [^n] and $x$.\n\nLast <u onclick="">line</u>.\n\n[^n]: Note',
])('each parser gives the same for %j', (markdown) => expectSameFromEach(markdown));

test('each parser gives the same for random Markdown', () =>
  fc.assert(fc.asyncProperty(soupOf(MARKDOWN), expectSameFromEach), { seed: 5, numRuns: 2000 }));

test('the math and embed scanners finish, and leave no placeholder behind', () =>
  fc.assert(
    fc.asyncProperty(soupOf(SCANNED), async (markdown) => {
      const shown = (await render(markdown)).html + (await renderComment(markdown));
      expect(shown).not.toMatch(markdown.includes('\uFDD0') ? /\uFDD1/ : /\uFDD0|\uFDD1/);
      expect(shown).not.toContain('<gist');
    }),
    { seed: 5, numRuns: 2000 },
  ));
