import { beforeAll, describe, expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { listen } from '../support/loopback.js';
import { makeSite } from '../support/site.js';
import { buildFolders, code, displayed, feature, geojson, notebook, PIXEL, text } from './samples.js';

const guide = (url) => `= Wood *firing*
Ann Lee <ann@example.org>
v1.0, 2024-03-01
:tags: kilns, wood
:allow-uri-read:

// SECRET
Heat is latexmath:[Q < 1]. See <<Stoking>> and link:../r/a.Rmd[the sums].

== Stoking

NOTE: Wear gloves.

[source,ruby]
----
def stoke; end
----

include::../../private.txt[]

include::${url}/remote.adoc[]

++++
<script>alert(1)</script><b onclick="alert(2)">Bold</b>
++++
`;

const MDX = `import { Tabs } from './tabs'

Hello {/* SECRET */}<Badge text="a > b" />\`<Kept />\`.

<Tabs items={[
  { label: 'One' },
]}>
    <Tab>
        Some **bold** words.

        - A list
    </Tab>
</Tabs>

<Title>End</Title>
`;

const front = (yaml) => `---\ntitle: Sums\n${yaml}\n---\nWords.\n\n\`\`\`{r sums, echo=FALSE}\nif (a) b\n\`\`\`\n`;
const R_DATES = {
  r: 'date: "`r Sys.Date()`"',
  bare: 'date: `r format(Sys.time(), "%d %B: %Y")`',
  tag: 'date: !r Sys.Date()\nparams:\n  days: !r c(1, 2)\n  list: !r [1]',
};

let built, other;
const requests = [];
const QUARTO = [
  ['.callout-tip title="Mind the *kiln*"', 'Go slowly.'],
  ['.hidden', 'SECRET'],
  ['#aside .hidden .wide', 'SECRET'],
  ['.content-hidden when-format="html"', 'SECRET'],
  ['.content-hidden unless-format="pdf"', 'SECRET'],
  ['.content-visible when-profile="teacher"', 'SECRET'],
  ['.content-visible unless-format=html', 'SECRET'],
  ['.content-hidden when-format="pdf"', 'One'],
  ['.content-visible when-format="html:js"', 'Two'],
  ['.hidden-gem', 'Three'],
]
  .map(([attributes, words]) => `\n::: {${attributes}}\n${words}\n:::\n`)
  .join('');

beforeAll(async () => {
  const server = await listen((request, response) => response.end(`SECRET ${requests.push(request.url)}`));
  const github = await startGitHub();
  const cells = [
    text('# Inner\n\n![Pot](pot.png) [Up](#Inner)\n\n<gist file="inner.ipynb"></gist>'),
    code('SECRET', [displayed({ 'image/png': PIXEL })], { tags: ['remove-input'] }),
  ];
  other = github.add({
    files: {
      'a.adoc': '---\nnote: SECRET\n---\n= Guide\n\n// SECRET\n*Strong*',
      'draft.adoc': '= SECRET\n:draft:\n\nSECRET',
      'draft.ipynb': notebook([text('SECRET')], { draft: true }),
      'inner.ipynb': notebook(cells),
      'map.geojson': geojson(feature('Point', [1, 2], 'Here')),
      'pot.png': Buffer.from(PIXEL, 'base64'),
      'table.csv': 'a,b\n1,2\n',
    },
  });
  const plain = github.add({
    files: { 'a.org': '#+title: Org\n* One', 'b.rst': 'Two\n===', 'c.stl': Buffer.alloc(84) },
  });
  const posts = {
    guide: { 'guide.adoc': guide(server.url), '../../private.txt': 'SECRET' },
    beside: { 'post.md': 'Hi.', 'more.asciidoc': '= More\n\nWords.' },
    draft: { 'a.adoc': '= Soon\n:page-draft: true\n\nSECRET' },
    large: { 'a.adoc': `= Large\n\n// SECRET\n${'== A\n\n'.repeat(2001)}` },
    ...Object.fromEntries(Object.entries(R_DATES).map(([slug, yaml]) => [slug, { 'a.Rmd': front(yaml) }])),
    foreign: { 'a.md': front('gem: !ruby/object:Gem\n  name: kiln') },
    quarto: { 'a.qmd': front('date: today') + QUARTO },
    live: {
      'a.livemd': '<!-- livebook:{"persist_outputs":true} -->\n\n# Live\n\n```elixir\ndefmodule A do end\n```\n',
    },
    mdx: { 'a.mdx': MDX },
    embed: { 'post.md': `{% gist ${other.id} %}` },
  };
  built = await buildFolders(posts, { github, listed: [{ id: plain.id, slug: 'plain' }] });
  await server.close();
});

test('nothing that is hidden or included reaches the site', () => {
  expect(built.everything()).not.toContain('SECRET');
  expect(built.item('draft')).toBeUndefined();
  expect(requests).toEqual([]);
});

describe('AsciiDoc', () => {
  test('is a post with its title, date, author and tags', () => {
    expect(built.item('guide')).toMatchObject({
      title: 'Wood firing',
      date_published: expect.stringMatching(/^2024-03-01/),
      authors: [{ name: 'Ann Lee' }],
      tags: ['kilns', 'wood'],
    });
    const body = built.body('guide');
    expect(body.texts('annotation, h2, .markdown-alert-note p, .hljs-keyword')).toEqual([
      'Q < 1',
      'Stoking',
      'Note',
      'Wear gloves.',
      'def',
      'end',
    ]);
    expect(body.links().slice(0, 2)).toEqual(['#stoking', '/posts/r/']);
  });

  test('is sanitised, and warns of each include', () => {
    expect(built.body('guide').html()).toContain('<b>Bold</b>');
    expect(built.body('guide').html()).not.toContain('alert(');
    expect(built.messages('guide').join('\n')).toMatch(/adoc:19 The include of .*\n.*adoc:21 The include of/);
  });

  test('beside Markdown is a section with one heading', () => {
    expect(built.body('beside').texts('section h2')).toEqual(['More']);
  });

  test('past a limit is shown as source', () => {
    expect(built.body('large').text('pre')).toMatch(/^= Large == A/);
    expect(built.messages('large')).toEqual([expect.stringContaining('2,000 sections')]);
  });
});

describe("Markdown's dialects", () => {
  test.each([...Object.keys(R_DATES), 'quarto'])(
    'a computed date counts as absent, and a chunk is code: %s',
    (slug) => {
      expect(built.item(slug).title).toBe('Sums');
      expect(built.body(slug).texts('code.language-r .hljs-keyword')).toEqual(['if']);
      expect(built.messages(slug)).toEqual([]);
    },
  );

  test("another program's YAML tag costs only its own key", () => {
    expect(built.item('foreign').title).toBe('Sums');
    expect(built.messages('foreign')).toEqual([expect.stringMatching(/^warning.*a\.md:3 .*"!ruby\/object:Gem"/)]);
  });

  test("Quarto's callouts are alerts, and Livebook's heading is the title", () => {
    expect(built.body('quarto').texts('.markdown-alert-tip p')).toEqual(['Tip', 'Mind the kiln Go slowly.']);
    expect(built.body('quarto').texts('p').slice(-3)).toEqual(['One', 'Two', 'Three']);
    expect([built.item('live').title, built.body('live').text('.hljs-keyword')]).toEqual(['Live', 'defmodule']);
  });

  test('MDX keeps the Markdown within its components, and names each one', () => {
    const body = built.body('mdx');
    expect(body.texts('p, li')).toEqual(['Hello <Kept />.', 'Some bold words.', 'A list', 'End']);
    expect(
      built.messages('mdx').map((message) => /:(\d+) The component <(\w+)>/.exec(message).slice(1).join(' ')),
    ).toEqual(['3 Badge', '5 Tabs', '8 Tab', '15 Title']);
  });
});

test('an embed draws each kind of file, with the pictures of its own gist', () => {
  const body = built.body('embed');
  expect(body.texts('.code-file figcaption')).toEqual(['a.adoc', 'inner.ipynb', 'map.geojson', 'table.csv']);
  expect(body.texts('.drawn-file strong, h2, circle title, td')).toEqual([
    'Guide',
    'Strong',
    'Inner',
    'Here',
    '1',
    '2',
  ]);
  const pictures = body.attrs('.drawn-file img', 'src').map((url) => built.served(url).toString('base64'));
  expect(pictures).toEqual([PIXEL, PIXEL]);
  expect(body.attr('.drawn-file p a', 'href')).toBe('#inner');
  expect(built.messages('embed')).toEqual([expect.stringContaining('An embed within an embedded file is left out')]);
});

test('a file that only GitHub renders is source or a download, with a notice and a link there', () => {
  const body = built.body('plain');
  expect(body.texts('pre')).toEqual(['#+title: Org * One', 'Two ===']);
  expect(body.text('.gist-download')).toBe('Download c.stl (84 B) · See it on GitHub');
  const anchors = body.links().flatMap((href) => /^https?:.*#(.*)/.exec(href)?.[1] ?? []);
  expect(anchors).toEqual(['file-a-org', 'file-b-rst', 'file-c-stl']);
  expect(built.messages('plain')).toEqual(Array(3).fill(expect.stringMatching(/^notice.*GitHub renders this kind/)));
});

test('an unclosed block in an AsciiDoc list gives one warning, and Asciidoctor prints nothing itself', async () => {
  const site = makeSite({ posts: [{ path: 'a' }], files: { 'a/a.adoc': '= T\n\n* a\n+\n----\ncode\n' } });
  const { code, stderr } = await site.spawn(['build']);
  expect([code, stderr.match(/.*unterminated.*/g)]).toEqual([0, [expect.stringContaining('Asciidoctor says')]]);
});
