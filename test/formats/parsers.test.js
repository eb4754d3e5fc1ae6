import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render, renderComment } from '../render/render.js';
import { testWith } from '../support/needs.js';
import { runs } from '../support/random.js';
import { documentsIn, githubPairs, specExamples, SPECS } from './corpus.js';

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

/** Plain blocks, and the raw HTML in which they can land. */
const NEARLY_PLAIN = [
  ...'Words. a&b 1<2 *em* **strong** `c<d` `e\nf` &nbsp; &#32; :tada: [!NOTE] [ref] [^n] ~~old~~ <!--more-->'.split(
    ' ',
  ),
  ...['/', '?a=1&b=2', '%41', '%4', '%5B]', "'", '/é', '/gist', ' "t"'].map((end) => `[x](https://a.b${end})`),
  ...['`:tada:`', '`[!NOTE]`', '`$x$`', '`{% gist 1 %}`', '`https://a.b`', '\n\n> '],
  ...['[](https://a.b)', '[ ](https://a.b)', '[x](/own)', '[x](#top)', 'https://a.b/?c[]', 'long '.repeat(45)],
  ...[' ', ' ', '\n', '\n\n', '\n\n', '\n- ', '\n- ', '\n  - ', '\n\n  ', '\n1. ', '\n3. ', '\n- [x] ', '\n\n# '],
  ...'blockquote details h2 pre table svg iframe textarea template script a b'
    .split(' ')
    .flatMap((tag) => [`\n\n<div><${tag} href="x">\n\n`, `\n\n</${tag}>\n\n`]),
  ...['\n\n<blockquote>\n\n', '\n\n[ref]: https://a.b/ref\n\n', '\n\n[^n]: '],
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
  '__a@b.c~~__',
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
  fc.assert(fc.asyncProperty(soupOf(MARKDOWN), expectSameFromEach), runs(670)));

test.each(['safe', 'trusted'])('each parser gives the same post and comment, with %s HTML', async (html) => {
  const [quick, reference] = [false, true].map((referenceParser) => ({ settings: { html, referenceParser } }));
  const property = fc.asyncProperty(soupOf(NEARLY_PLAIN), async (markdown) => {
    expect(await render(markdown, quick)).toEqual(await render(markdown, reference));
    expect(await renderComment(markdown, quick)).toBe(await renderComment(markdown, reference));
  });
  await fc.assert(property, runs(140));
});

test('Markdown within a trusted <template> keeps its words', async () => {
  const { html } = await render('<template>\n\n*Later*<!-- hidden -->\n\nPlain\n\n</template>', {
    settings: { html: 'trusted' },
  });
  expect(html).toBe('<template>\n<p><em>Later</em></p>\n<p>Plain</p>\n</template>');
});

test('the math and embed scanners finish, and leave no placeholder behind', () =>
  fc.assert(
    fc.asyncProperty(soupOf(SCANNED), async (markdown) => {
      const shown = (await render(markdown)).html + (await renderComment(markdown));
      expect(shown).not.toMatch(markdown.includes('\uFDD0') ? /\uFDD1/ : /\uFDD0|\uFDD1/);
      expect(shown).not.toContain('<gist');
    }),
    runs(670),
  ));
