import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../support/html.js';
import { runs } from '../support/random.js';
import { render, renderComment, renderPage } from './render.js';

const trusted = { settings: { html: 'trusted' } };

function expectInert(html) {
  const body = parseHtml(`<body>${html}`).one('body');
  expect(body.all('script, style, iframe, object, embed, form, base, meta, link').map(({ tag }) => tag)).toEqual([]);
  for (const [name, value] of body.all('*').flatMap(({ attributes }) => Object.entries(attributes))) {
    expect(name).not.toMatch(/^on|srcdoc|formaction/);
    if (/href|src|poster/.test(name)) expect(value.replace(/\s/g, '')).not.toMatch(/^(javascript|vbscript|data:text)/i);
  }
}

const SCRIPTED = [
  '<script>alert(1)</script>',
  'a <script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '[a](javascript:alert(1))',
  '[a][b]\n\n[b]: JaVaScRiPt:alert(1)',
  '<a href=" java&#9;script:alert(1)">a</a>',
  '![a](data:text/html,x)',
  '<video poster="javascript:alert(1)"></video>',
  '<svg><a href="javascript:alert(1)"><text>a</text></a></svg>',
  '<math><mtext><img src=x onerror=alert(1)></mtext></math>',
  '<iframe src="https://www.youtube.com.evil.example/embed/a"></iframe>',
  '<iframe srcdoc="<script>alert(1)</script>"></iframe>',
  '<form action="/x"><button formaction="javascript:alert(1)">a</button></form>',
  '<meta http-equiv="refresh" content="0;url=/x">',
  '<style>body { display: none }</style>',
  '$\\href{javascript:alert(1)}{a}$',
];

describe('a gist is data', () => {
  test.each(SCRIPTED)('%j runs nothing, and earns a warning with its line', async (source) => {
    const { html, warnings } = await render(`Text\n\n${source}`);
    expectInert(html);
    expect(warnings[0]).toMatchObject({ severity: 'warning', file: 'post.md', line: 3 });
  });

  test.each(SCRIPTED)('%j runs nothing in a comment, even on a trusting site', async (source) => {
    expectInert(await renderComment(source, trusted));
  });

  test("a diagram's labels and styles stay inert", async () => {
    const diagram = 'graph TD\nA["<img src=x onerror=alert(1)>"] --> B\nstyle B fill:red" onload="alert(1)';
    expectInert((await render(`\`\`\`mermaid\n${diagram}\n\`\`\``)).html);
  });

  test("html: 'trusted' lets HTML through", async () => {
    const source = '<script>if (a < b) go()</script>\n\n<p class="x" onclick="go()">a <script>go("*b*")</script></p>';
    expect(await render(source, trusted)).toMatchObject({ html: source.replace('\n\n', '\n'), warnings: [] });
  });

  test('what GitHub allows is kept, with no warning', async () => {
    const { page, warnings } = await renderPage(
      '<details open><summary>More</summary>\n\n<kbd>K</kbd> <img width="9" src="https://a.example/a.png">\n\n</details>\n' +
        '<picture><source media="print" srcset="https://a.example/b.png 2x"></picture><!-- note -->',
    );
    expect(page.all('details[open] kbd, details img[width=9], picture source[srcset]')).toHaveLength(3);
    expect(warnings).toEqual([]);
  });

  test('a video player stays, with a title', async () => {
    const { page, warnings } = await renderPage('<iframe src="//www.youtube.com/embed/a_1" frameborder="0"></iframe>');
    expect(page.one('iframe.video').attributes).toMatchObject({
      src: 'https://www.youtube.com/embed/a_1',
      title: 'Video',
    });
    expect(warnings).toEqual([]);
  });

  test('a warning that repeats is given once, with each line', async () => {
    const { warnings } = await render('<p style="a">1</p>\n<p style="b">2</p>\n\n<p style="c">3</p>');
    expect(warnings).toMatchObject([{ line: 1, message: expect.stringMatching(/"style".*lines 2, 4\.$/) }]);
  });
});

describe.each(['safe', 'trusted'])('with html: %s, ill-formed HTML', (html) => {
  const pageAround = async (source) => {
    const rendered = await render(source, { settings: { html } });
    return parseHtml(`<div id="page"><article>${rendered.html}</article><footer>End</footer></div>`);
  };

  const OPENINGS = [
    '<!--',
    '<script>',
    '<style>',
    '<textarea>',
    '<plaintext>',
    '<title>',
    '<pre>',
    '<iframe>',
    '<select>',
  ];
  const OTHERS = [
    '</div>',
    '</article>',
    '<table>',
    '<col>',
    '<template>',
    '<svg>',
    '<video>',
    '<b>',
    '<a href="x',
    '<?',
  ];

  test.each([...OPENINGS, ...OTHERS].flatMap((tag) => [`${tag} one`, `So ${tag} one`, `<div>\n${tag} one\n</div>`]))(
    '%j leaves the rest intact',
    async (source) => {
      const page = await pageAround(`${source}\n\n## Two\n\n*three*`);
      expect(page.text('article')).toContain('one');
      expect([page.text('article h2'), page.text('article em'), page.text('#page footer')]).toEqual([
        'Two',
        'three',
        'End',
      ]);
      expect(page.has('b h2, video h2, table h2, pre h2, svg h2')).toBe(false);
    },
  );

  test('such as generics in prose is shown as it was typed', async () => {
    const words = 'Box<dyn Trait>, Vec<String>, Foo<S>, Option<Table> and <your-name>';
    expect((await pageAround(words)).text('article')).toBe(words);
  });

  test('of any kind leaves the page around it intact', () => {
    const names = 'div p a b table td li script style textarea svg math select noscript article iframe'.split(' ');
    const pieces = [
      ...names.flatMap((name) => [`<${name}>`, `</${name}>`]),
      '<!--',
      '-->',
      '\n',
      '\n\n',
      'x',
      '*',
      '<i a="',
      '- ',
    ];
    return fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), async (parts) => {
        const page = await pageAround(parts.join(''));
        expect(page.text('#page footer')).toBe('End');
        if (html === 'safe') expectInert(page.html('article'));
      }),
      runs(670),
    );
  });
});

describe('limits', () => {
  const nested = (depth) => ({
    quotes: `${'> '.repeat(depth)}a`,
    lists: `${'- '.repeat(depth)}a`,
    'indented lists': Array.from({ length: Math.min(depth, 1000) }, (_, level) => `${'  '.repeat(level)}- a`).join(
      '\n',
    ),
    emphasis: `${'*a '.repeat(depth)}b${' a*'.repeat(depth)}`,
    brackets: `${'['.repeat(depth)}a${']'.repeat(depth)}`,
    HTML: `${'<div>'.repeat(depth)}a`,
  });

  test.each(Object.keys(nested(1)))('%s may nest 100 deep, and no deeper', async (kind) => {
    expect((await renderPage(nested(100)[kind])).page.text()).toContain('a');
    for (const depth of [101, 50_000]) {
      await expect(render(nested(depth)[kind])).rejects.toMatchObject({
        diagnostics: [{ file: 'post.md', line: expect.any(Number), message: expect.stringContaining('limit of') }],
      });
    }
  });

  test('code and rules are not nesting', async () => {
    const code = `${'>'.repeat(200)} ${'['.repeat(200)}${']'.repeat(200)}`;
    const { page } = await renderPage(`\`\`\`\n${code}\n\`\`\`\n\n${'* '.repeat(200)}\n\nSign ${'_'.repeat(300)} here`);
    expect([page.text('code'), page.has('hr')]).toEqual([code, true]);
  });

  test('a comment that is past one is shown as text', async () => {
    expect(parseHtml(await renderComment(`${'>'.repeat(5000)} <b>a`)).text('pre')).toMatch(/^>+ <b>a$/);
  });
});
