import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { corpusPath, testWith } from '../support/needs.js';
import { runs } from '../support/random.js';
import { renderComment, renderPage } from './render.js';

const fence = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`;
const SHAPES = /^(?:svg|g|defs|linearGradient|stop|path|rect|circle|ellipse|line|polyline|polygon|text|tspan)$/;

function expectOnlyShapes(page) {
  for (const { tag, attributes } of page.all('svg *')) {
    expect(tag).toMatch(SHAPES);
    expect(Object.keys(attributes).join(' ')).not.toMatch(/\b(?:on|href|class)/);
    expect(Object.values(attributes).join(' ')).not.toMatch(/var\(|url\((?!#)|position/);
  }
}

afterEach(() => vi.useRealTimers());

test.each([
  ['graph TD\nA[Wedge] --x B@{ shape: doc, label: "Throw" }', 'Throw'],
  ['stateDiagram-v2\nA --> B\nnote right of A\n  Careful\nend note', 'Careful'],
  ['classDiagram\nA <|-- B\nnote for A "Abstract"', 'Abstract'],
  ['sequenceDiagram\nA->>B: Hello', 'Hello'],
  ['erDiagram\nORDER }o--|| USER : has', 'ORDER'],
  ['flowchart LR\nA --> s\nmermaid s["Inner"] {\nsequenceDiagram\nAnn->>Bo: Nested\n}', 'Nested'],
  ['pie\n"Clay": 3\n"Glaze": 1', 'Clay'],
  ['mindmap\n  root\n    Stoneware', 'Stoneware'],
  ['---\nconfig:\n  gitGraph:\n    mainBranchName: trunk\n---\ngitGraph\ncommit\ncheckout trunk', 'trunk'],
])('%j is drawn', async (source, word) => {
  const { page, warnings } = await renderPage(fence(source));
  expect(page.texts('figure.diagram svg text')).toContain(word);
  expect(page.one('svg[role=img]').attributes['aria-label']).toContain(word);
  expect(warnings).toEqual([]);
});

test('a diagram needs no stylesheet, and its ids do not clash with those of another', async () => {
  const { page, html } = await renderPage(fence('sankey\nClay,Pots,3').repeat(2));
  expect(page.all('svg').map((svg) => svg.all('rect')[0].attributes.fill)).toEqual(['#fff', '#fff']);
  expect(html).not.toMatch(/<style|var\(/);
  const ids = page.all('svg [id]').map(({ attributes }) => attributes.id);
  expect(new Set(ids).size).toBe(2);
  expect([...html.matchAll(/url\(#([^)]+)/g)].map(([, id]) => id)).toEqual(ids);
});

test('accTitle and accDescr name it for a screen reader', async () => {
  const { page } = await renderPage(fence('graph LR\naccTitle: Steps\naccDescr: From clay to pot\nA --> B'));
  expect(page.one('svg[role=img]').attributes['aria-label']).toBe('Diagram: Steps. From clay to pot');
});

test("one with the author's own colours is not darkened", async () => {
  const { page } = await renderPage(fence('graph LR\nA --> B\nstyle A fill:#f9f') + fence('graph LR\nA --> B'));
  expect(page.all('figure').map(({ attributes }) => attributes.class)).toEqual(['diagram diagram-light', 'diagram']);
});

test('a file is drawn under its name, and a fault is reported at its line', async () => {
  const { page, warnings } = await renderPage({
    'a.mmd': 'graph LR\nOne --> Two',
    'b.mermaid': 'graph LR\nA --> B\nC --> (',
    'post.md': `Text\n\n${fence('graph LR\nA --> (')}`,
  });
  expect(page.texts('#file-a-mmd svg text')).toEqual(['One', 'Two']);
  expect(page.text('#file-b-mermaid pre')).toContain('C --> (');
  const message = expect.stringContaining('shown as code');
  expect(warnings).toMatchObject([
    { file: 'post.md', line: 5, message },
    { file: 'b.mermaid', line: 3, message },
  ]);
});

test('a Gantt chart is the same on any day', async () => {
  const hours = 'gantt\ndateFormat HH:mm\nFire: 00:00, 8h';
  const charts =
    fence('gantt\ndateFormat YYYY-MM-DD\nDry: 2024-03-01, 9d') +
    fence(hours) +
    fence(`graph LR\nmermaid g {\n${hours}\n}`);
  const on = async (day) => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(day) });
    return (await renderPage(charts)).html;
  };
  const during = await on('2024-03-04');
  expect(during).toBe(await on('2031-07-20'));
  expect(during.match(/<svg/g)).toHaveLength(4);
  expect(during).not.toContain('stroke="red"');
});

test('themes, security settings, click handlers and outside URLs do nothing', async () => {
  const plain = 'flowchart LR\nA --> B';
  const settings = '"theme": "dark", "securityLevel": "loose", "themeCSS": "*{display:none}", "fontFamily": "x"';
  const { html } = await renderPage(fence(plain));
  for (const source of [
    `%%{init: {${settings}, "themeVariables": {"textColor": "#fff"}}}%%\n${plain}`,
    `---\nconfig:\n  flowchart:\n    theme: dark\n---\n${plain}`,
    `${plain}\nclick A call go()`,
  ]) {
    expect((await renderPage(fence(source))).html).toBe(html);
  }
  const linked = await renderPage(
    fence(
      `${plain}\nclick B "https://e.example"\nC["<a href='https://e.example'>Shop</a>"]\nD@{ img: "https://e.example/a.png" }`,
    ),
  );
  expectOnlyShapes(linked.page);
  expect(linked.page.texts('svg text')).toEqual(expect.arrayContaining(['B', 'Shop']));
  expect(linked.html).not.toContain('e.example');
  expect(linked.warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining('pictures'));
});

test.each([
  ['too long', `graph LR\n${'A --> B\n'.repeat(7000)}`, /over the limit of 50000/],
  [
    'too dense',
    `graph LR\n${[0, 1].map((side) => Array.from({ length: 60 }, (_, n) => `n${side}${n}`).join(' & ')).join(' --> ')}`,
    /2000/,
  ],
  ['of no known type', 'sketch\nA --> B', /does not start with a type/],
  ['empty', 'graph LR', /nothing to draw/],
])('one that is %s stays as code, with a warning', async (_, source, reason) => {
  const { page, warnings } = await renderPage(fence(source));
  expect(page.one('pre').rawText()).toBe(`${source}\n`);
  expect(warnings).toMatchObject([{ message: expect.stringMatching(reason) }]);
});

test("a reader's comment keeps its diagram as code", async () => {
  expect(await renderComment(fence('graph LR\nA --> B'))).not.toContain('<svg');
});

test('any source gives shapes, or itself as code with a warning', async () => {
  const types = [
    'graph TD',
    'sequenceDiagram',
    'classDiagram',
    'stateDiagram-v2',
    'pie',
    'gantt',
    'mindmap',
    'timeline',
  ];
  const lines = fc.oneof(
    fc.constantFrom('A --> B', 'A->>B: hi', '"a": 1', 'a: 2024-01-01, 1e9d', 'style A fill:url(//e.example)', 'end'),
    fc.string({ maxLength: 12 }).map((label) => `A["<img src=x onerror=go()>${label.replaceAll('`', '')}"]`),
    fc.stringMatching(/^[A-C[\](){}<>"|:;%@& -]{0,12}$/),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...types),
    fc.array(lines, { maxLength: 3 }),
    async (type, rest) => {
      const { page, warnings } = await renderPage(fence([type, ...rest].join('\n')));
      if (page.has('svg')) return expectOnlyShapes(page);
      expect(page.text('pre')).toContain(type);
      expect(warnings).toHaveLength(1);
    },
  );
  await fc.assert(property, runs(50));
});

testWith('corpus')("all but one of the examples from Mermaid's manual are drawn", async () => {
  const examples = JSON.parse(readFileSync(corpusPath('formats/mermaid/diagrams.json'), 'utf8'));
  const { page } = await renderPage(examples.map(({ source }) => fence(source)).join('\n'));
  expect(page.all('figure.diagram')).toHaveLength(examples.length - 1);
  expectOnlyShapes(page);
});
