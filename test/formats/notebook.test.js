import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { buildFolders, code, displayed, notebook, PIXEL, printed, raw, text } from './samples.js';

const TABLE =
  '<style scoped>td { color: red }</style><table class="dataframe"><tr><th>cone</th><td>6</td></tr></table>';
const FAILURE = {
  output_type: 'error',
  ename: 'KeyError',
  evalue: "'x'",
  traceback: ['\x1b[0;31mKeyError\x1b[0m', 'in 1'],
};

const ORDINARY = notebook(
  [
    code('library(kiln)'),
    text([
      '# Firing\n',
      '\n',
      'Heat is $ Q = mc $, for $5 or $10.\n\n',
      '$\\begin{eqnarray} a &=& b \\end{eqnarray}$ \\begin{align} c \\end{align}',
    ]),
    text('![A pot](attachment:my%20pot.png)', { attachments: { 'my pot.png': { 'image/png': PIXEL } } }),
    code('if (hot) plot(x)', [
      printed('10%\r'),
      printed('100%\n\x1b[32mdone\x1b[0m <b>\n'),
      displayed({ 'image/png': `${PIXEL}\n`, 'text/plain': '<Figure>' }, { 'image/png': { width: 40 } }),
      displayed({ 'image/svg+xml': ['<svg width="8" height="4">', '<path d="M0 0h8"/></svg>'] }),
      displayed({ 'text/html': TABLE, 'text/plain': 'cone 6' }),
      displayed({ 'text/latex': '$x^2$', 'image/png': PIXEL, 'text/plain': 'x**2' }),
      displayed({ 'application/vnd.jupyter.widget-view+json': { model_id: '1' }, 'text/plain': 'IntSlider(value=7)' }),
      displayed({ 'text/html': '<script>alert(1)</script><em onclick="alert(2)">Kept</em>' }),
      displayed({ 'application/javascript': 'alert(3)', 'text/plain': '<IPython.core.display.Javascript object>' }),
      displayed({ 'text/html': '<ol class=list-inline><li>4</li><li>5</li></ol>', 'text/plain': '[1] 4 5' }),
      FAILURE,
    ]),
    raw('\\newpage', { format: 'text/latex' }),
    code('fold()', [printed('folded')], { collapsed: true }),
  ],
  { kernelspec: { name: 'ir', language: 'R' }, authors: [{ name: 'Ann Lee' }], date: 1600000000.5, path: 'a/b' },
);

const VERSION_3 = JSON.stringify({
  nbformat: 3,
  metadata: { name: '' },
  worksheets: [
    {
      cells: [
        { cell_type: 'heading', level: 1, source: ['Old'], metadata: {} },
        { cell_type: 'code', language: 'python', input: ['import a'], outputs: [{ output_type: 'pyout', png: PIXEL }] },
        { cell_type: 'code', input: 'SECRET', outputs: [], metadata: { tags: ['remove-cell'] } },
        { cell_type: 'code', input: 'b', outputs: [{ output_type: 'stream', stream: 'stdout', text: ['said'] }] },
      ],
    },
  ],
});

const tagged = (tag) => ({ tags: [tag] });
const HIDING = notebook(
  [
    raw('---\ntitle: Glazes\ndate: 2024-03-01\ntags: [clay]\nnote_to_self: SECRET\n---'),
    text('# SECRET heading\n\nSECRET words', { metadata: tagged('remove-cell') }),
    text('Shown words. <!-- SECRET --> %% SECRET %%', { attachments: { 'SECRET.png': { 'image/png': PIXEL } } }),
    code('SECRET = 1', [printed('SECRET'), displayed({ 'image/png': PIXEL })], tagged('remove_cell')),
    code('SECRET = 2', [printed('visibleoutput'), { ...FAILURE, traceback: ['SECRET = 2'] }], tagged('remove-input')),
    code('visibleinput', [printed('SECRET')], { ...tagged('remove-output'), executionInfo: { user: 'SECRET' } }),
    code('#| include: false\nSECRET = 3'),
  ],
  { widgets: { state: 'SECRET' } },
);

const FROM_LIBRARIES = notebook([
  text('Time it with %%time, or use %%bash. %% A note. %%'),
  code('animate()', [displayed({ 'text/html': '<img><form><input><label>Once</label></form><script>a()</script>' })]),
  code('track()', [displayed({ 'text/html': '<pre style="white-space:pre"></pre>\n', 'text/plain': '' })]),
  code('Latex(table)', [
    displayed({
      'text/latex': '\\begin{tabular}{l}a\\end{tabular}',
      'text/plain': '<IPython.core.display.Latex object>',
    }),
  ]),
]);

let built;
beforeAll(async () => {
  const blank = sharp({ create: { width: 1400, height: 700, channels: 3, background: '#fff' } });
  const widePlot = displayed({ 'image/png': (await blank.png().toBuffer()).toString('base64') });
  const posts = {
    ordinary: { 'firing.ipynb': ORDINARY },
    libraries: { 'a.ipynb': FROM_LIBRARIES },
    old: { 'old.ipynb': VERSION_3 },
    hiding: { 'glazes.ipynb': HIDING },
    sibling: { 'notes.md': '# Notes\n\n[Raw](raw/glazes.ipynb)', 'glazes.ipynb': HIDING },
    placed: { 'post.md': 'Before.\n\n<gist file="a.ipynb"></gist>\n\n[After](a.ipynb#Firing)', 'a.ipynb': ORDINARY },
    excerpt: { 'post.md': '<gist file="a.ipynb" lines="1-40"></gist>', 'a.ipynb': HIDING },
    links: { 'a.ipynb': notebook([text('[Old](../old/old.ipynb)')]) },
    notes: { 'a.ipynb': notebook([text('a[^1]\n\n[^1]: one'), text('b[^1]\n\n[^1]: two'), text('# Noted')]) },
    code: { 'a.ipynb': notebook([code('a = 1\nb = 2', [printed('3')])]) },
    cut: { 'a.ipynb': notebook([text('Readable <!-- SECRET -->')]).slice(0, -30) },
    'cut-hiding': { 'a.ipynb': HIDING.slice(0, -30) },
    binary: { 'a.ipynb': Buffer.alloc(40) },
    log: { 'a.ipynb': notebook([code('train()', [printed(Array.from({ length: 1000 }, (_, n) => `step ${n}\n`))])]) },
    long: { 'a.ipynb': notebook([text('First'), text('$x$ '.repeat(50_000))]) },
    book: { 'a.ipynb': notebook([text('<!--BOOK-->\n<img src="https://far.example/a.png">\n*From a book*')]) },
    wide: { 'a.ipynb': notebook([code('plot()', [widePlot])]) },
    'draft-cell': { 'a.ipynb': notebook([raw('---\ndraft: true\n---'), text('SECRET')]) },
    'draft-metadata': { 'a.ipynb': notebook([text('SECRET')], { draft: true }) },
    'draft-cut': { 'a.ipynb': notebook([raw('---\ndraft: true\n---'), text('SECRET')]).slice(0, -30) },
    'draft-faulty': { 'a.ipynb': notebook([raw('---\ndraft: true\ntitle: a: [\n---'), text('SECRET')]) },
    'draft-sibling': { 'post.md': 'Hi.', 'a.ipynb': notebook([text('SECRET')], { draft: true }) },
  };
  built = await buildFolders(posts, { config: { search: true } });
});

test('an ordinary notebook is a post with its first heading as the title, and gives no warning', () => {
  const body = built.body('ordinary');
  expect(built.item('ordinary')).toMatchObject({ title: 'Firing', authors: [{ name: 'Ann Lee' }] });
  expect(body.has('h1, h2')).toBe(false);
  expect(body.texts('annotation')).toEqual([
    'Q = mc',
    '\\begin{eqnarray} a &=& b \\end{eqnarray}',
    '\\begin{align} c \\end{align}',
    'x^2',
  ]);
  expect(body.text()).toContain('for $5 or $10.');
  expect(body.texts('code.language-r .hljs-keyword')).toEqual(['if']);
  expect(body.text()).not.toContain('newpage');
  expect(body.text('details samp')).toBe('folded');
  expect(built.messages('ordinary')).toEqual([]);
});

test('each output is shown in its richest form that needs no script', () => {
  const output = built.body('ordinary').one('.cell-output');
  expect(output.all('samp').map((samp) => samp.rawText())).toEqual([
    '100%\ndone <b>',
    'IntSlider(value=7)',
    '[1] 4 5',
    'KeyError\nin 1',
  ]);
  expect([output.text('.ansi-green'), output.text('.cell-error .ansi-red')]).toEqual(['done', 'KeyError']);
  expect([output.text('table td'), output.html('em')]).toEqual(['6', 'Kept']);
  expect(output.texts('.cell-note')).toEqual(['This output shows only in a running notebook.']);
  expect(output.html()).not.toMatch(/alert|color: red/);
});

test('controls that need a script are left out, an empty output shows nothing, and other LaTeX than math is text', () => {
  expect(built.body('libraries').texts('.cell-output')).toEqual([
    'This output shows only in a running notebook.',
    '\\begin{tabular}{l}a\\end{tabular}',
  ]);
});

test('cell magics in the text are no note, and a real note gives only a notice', () => {
  expect(built.item('libraries').summary).toBe('Time it with %%time, or use %%bash.');
  expect(built.messages('libraries')).toEqual([expect.stringMatching(/^notice.*note to yourself.*See cell 1/)]);
});

test('pictures are files, which the feed names by their full URLs', () => {
  const body = built.body('ordinary');
  const urls = body.attrs('img', 'src');
  expect(urls.map((url) => url.split('/').at(-1))).toEqual(
    ['1.png', '2.png', '3.svg'].map((end) => `firing-figure-${end}`),
  );
  expect(built.served(urls[1]).toString('base64')).toBe(PIXEL);
  expect(body.attrs('img', 'alt')).toEqual(['A pot', 'Figure 2', 'Figure 3']);
  expect(body.attrs('img', 'width')).toEqual(['1', '40', '8']);
  expect(built.item('ordinary').content_html).toContain(`src="https://ann.example${urls[1]}"`);
});

test('a light plot is served as it is, however wide', () => {
  const { width, srcset } = built.body('wide').one('img').attributes;
  expect([width, srcset]).toEqual(['1400', undefined]);
});

test('a notebook of format 3 is read, and is downloaded in that format', () => {
  const body = built.body('old');
  expect([built.item('old').title, body.text('.hljs-keyword'), body.text('samp')]).toEqual(['Old', 'import', 'said']);
  expect(body.all('img')).toHaveLength(1);
  expect(JSON.parse(built.served(body.attr('a[download]', 'href'))).worksheets[0].cells).toHaveLength(3);
});

test('what is hidden is in no page, feed, search index or download', () => {
  expect(built.everything()).not.toMatch(/secret/i);
  expect(built.everything()).toContain('"content":"Glazes');
  expect(built.item('hiding')).toMatchObject({ title: 'Glazes', summary: 'Shown words.', tags: ['clay'] });
  const body = built.body('hiding');
  expect(body.texts('pre')).toEqual(['visibleoutput', "KeyError: 'x'", 'visibleinput']);
  const { cells } = JSON.parse(built.served(body.attr('a[download]', 'href')));
  expect(cells.map(({ source, outputs }) => [source.join('').trim(), outputs?.length])).toEqual([
    ['Shown words.', undefined],
    ['', 2],
    ['visibleinput', 0],
  ]);
});

test('a draft is left out, even where it cannot be read', () => {
  const drafts = built.site.list('dist/posts').filter((file) => file.startsWith('draft'));
  expect(drafts).toEqual(['draft-sibling/index.html']);
});

test('a notebook beside Markdown is a section, or stands where the Markdown asks for it', () => {
  expect(built.item('sibling').title).toBe('Notes');
  expect(built.body('sibling').texts('section h2')).toEqual(['Glazes']);
  const placed = built.body('placed');
  expect(placed.text()).toMatch(/^Before\. ?a\.ipynb.*Firing.*After$/);
  expect([placed.links().at(-1), placed.attrs('h2', 'id')]).toEqual(['#firing', ['firing']]);
});

test('a link to another notebook leads to its post', () => {
  expect(built.body('links').links()[0]).toBe('/posts/old/');
});

test('each cell has its own footnotes, and their heading is not the title', () => {
  const body = built.body('notes');
  expect(body.attrs('[data-footnote-ref]', 'href').map((id) => body.text(id))).toEqual(['one ↩', 'two ↩']);
  expect(built.item('notes').title).toBe('Noted');
});

test('a notebook with no prose is summarised by its code', () => {
  expect(built.item('code').summary).toBe('Python, 2 lines');
});

test('a notebook that cannot be read is shown as source with the cause, unless it may have hidden cells', () => {
  expect(built.body('cut').text('pre')).toContain('"source": "Readable "');
  expect(built.messages('cut')).toEqual([expect.stringMatching(/^warning.*a\.ipynb:\d+ .*it is cut short/)]);
  expect(built.body('cut-hiding').text()).toBe('a.ipynb');
  expect(built.messages('cut-hiding')).toEqual([expect.stringContaining('may have hidden cells')]);
  expect(built.messages('binary')).toEqual([expect.stringMatching(/^warning.*is not text/)]);
});

test('a cell that is hidden after it was published leaves the site, with its picture', async () => {
  const plot = displayed({ 'image/svg+xml': '<svg><text>SECRET</text></svg>' });
  const withTags = (tags) => notebook([text('# Plot'), code('SECRET', [plot], { tags })]);
  const { site, everything } = await buildFolders({ plot: { 'a.ipynb': withTags([]) } });
  const first = site.output();
  site.remove('dist');
  await site.build();
  expect(site.output()).toEqual(first);
  expect(everything()).toContain('<text>SECRET');
  site.write('posts/plot/a.ipynb', withTags(['remove-cell']));
  await site.build();
  expect(everything()).not.toContain('SECRET');
});

test('a long output loses its middle, and a long notebook its end', () => {
  expect(built.body('log').text('samp')).toMatch(/^step 0 .* step 149 … lines left out: 800 … step 950 .* step 999$/);
  expect(built.body('long').text()).toBe('First The notebook goes on in the download. · Download a.ipynb');
  expect(built.messages('long')).toEqual([expect.stringMatching(/stops early.*2 MB of text and math.*cell 2\./)]);
});

test('the text below a picture that opens a cell is Markdown', () => {
  expect(built.body('book').text('em')).toBe('From a book');
});
