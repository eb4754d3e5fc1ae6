import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { render, renderComment } from '../render/render.js';
import { corpusPath, testWith } from '../support/needs.js';
import { githubPairs, specExamples, SPECS } from './corpus.js';
import { KNOWN_DIFFERENCES } from './known-differences.js';
import { normalize } from './normalize.js';

const test = testWith('corpus');
const manual = readFileSync(new URL('../../docs/markdown.md', import.meta.url), 'utf8');

async function expectKnownDifferences(suite, examples, compare) {
  const differing = [];
  for (const example of examples) {
    const [ours, theirs] = await compare(example);
    if (ours !== theirs) differing.push(example.name);
  }
  expect(differing.sort()).toEqual(Object.values(KNOWN_DIFFERENCES[suite]).flat().sort());
  expect(manual).toContain(`${examples.length - differing.length} of ${examples.length}`);
}

for (const spec of SPECS) {
  test(`renders the examples of ${spec}`, () =>
    expectKnownDifferences(spec, specExamples(spec), async ({ markdown, html }) => {
      const rendered = await render(markdown, { settings: { html: 'trusted' } });
      return [rendered.html, html].map(normalize);
    }));
}

test('renders what github.com rendered', () =>
  expectKnownDifferences('github', githubPairs(), async ({ name, markdown, html }) => {
    if (!name.endsWith('.comment')) return [(await render(markdown)).html, html].map(normalize);
    // A comment's headings are demoted.
    return [await renderComment(markdown), html].map((side) => normalize(side).replace(/h\d>/g, 'h>'));
  }));

test("gives headings GitHub's ids", async () => {
  const cases = JSON.parse(readFileSync(corpusPath('conformance/github-slugger.json'), 'utf8'));
  const asReferences = (words) => words.replace(/[^]/gu, (character) => `&#${character.codePointAt(0)};`);
  const { ids } = await render(cases.map(({ input }) => `## ${asReferences(input)}`).join('\n\n'));
  // A heading with no letters gets the id "section", as an empty one cannot be linked to.
  expect(ids).toEqual(cases.map(({ expected }) => expected.replace(/^$/, 'section')));
});
