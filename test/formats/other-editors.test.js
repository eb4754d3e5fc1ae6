import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { png, render, renderComment, renderPage } from '../render/render.js';
import { runs } from '../support/random.js';

const htmlOf = async (source, options) => (await render(source, options)).html;

describe.each([false, true])('with referenceParser: %s', (referenceParser) => {
  const options = { settings: { referenceParser } };
  const link = (url) => `<a href="${url}">${url}</a>`;

  test.each([
    ['見てhttps://e.example/a。次の文', `見て${link('https://e.example/a')}。次の文`],
    ['https://a.example、https://b.example/c）', `${link('https://a.example')}、${link('https://b.example/c')}）`],
    ['https://a.example，**粗**和`码`', `${link('https://a.example')}，<strong>粗</strong>和<code>码</code>`],
    ['「https://a.example/?q=1」と', `「${link('https://a.example/?q=1')}」と`],
    ['[窯](https://a.example/a。b)', '<a href="https://a.example/a%E3%80%82b">窯</a>'],
    ['`https://a.example。`', '<code>https://a.example。</code>'],
    ['**「窯」**です', '<strong>「窯」</strong>です'],
    [
      'これは**重要。**次は*（注）*と~~「旧」~~だ',
      'これは<strong>重要。</strong>次は<em>（注）</em>と<del>「旧」</del>だ',
    ],
    ['**가마(kiln)**는', '<strong>가마(kiln)</strong>는'],
    ['Dry 3~5 days, fire 6~8 hours', 'Dry 3~5 days, fire 6~8 hours'],
    ['3일~5일, 10%~20%, $3~$5, ３~５', '3일~5일, 10%~20%, $3~$5, ３~５'],
    ['~~3~5~~ and ~old~ and 1~~2~~3', '<del>3~5</del> and <del>old</del> and 1<del>2</del>3'],
    ['[[No such *post*]] and \\[[x]] and [[1]](/a)', '[[No such *post*]] and [[x]] and <a href="/a">[1]</a>'],
    ['[[[a]]]: /b', '[[[a]]]: /b'],
    ['It said \x1b[1;32mok\x1b[0m and `\x1b[31mno`', 'It said ok and <code>no</code>'],
    ['Write [TOC] or `[TOC]`', 'Write [TOC] or <code>[TOC]</code>'],
  ])('%s', async (written, html) => expect(await htmlOf(written, options)).toBe(`<p>${html}</p>`));
});

test('a range keeps its tilde in the summary', async () =>
  expect((await render('Dry 3~5 days, fire 6~8 hours')).summary).toBe('Dry 3~5 days, fire 6~8 hours'));

test('3,000 reference links are all links', async () => {
  const html = await htmlOf(`${'[a]\n\n'.repeat(3000)}[a]: https://e.example/${'long/'.repeat(10)}`);
  expect(html.split('<a href')).toHaveLength(3001);
});

test.each(['[TOC]', '[[_TOC_]]', '[[toc]]', '{:toc}', '* Stand-in\n{:toc}', '1. Stand-in\n{:toc .wide}'])(
  '%j gives the contents, once',
  async (mark) => {
    const { page, summary } = await renderPage(`# The title\n\n${mark}\n\nWords.\n\n## A\n\n### B\n\n${mark}\n\n## C`);
    expect(page.attrs('nav a', 'href')).toEqual(['#a', '#b', '#c']);
    expect(page.texts('nav ul ul a')).toEqual(['B']);
    expect([page.texts('p'), page.text(), summary]).toEqual([['Words.'], 'ABC Words. A B C', 'Words.']);
  },
);

test('the contents part a paragraph, and are left out where there are no headings', async () => {
  expect((await renderPage('Before\n[TOC]\nafter\n\n## A')).page.texts('p')).toEqual(['Before', 'after']);
  expect((await htmlOf('[TOC]\n\nWords.')).trim()).toBe('<p>Words.</p>');
});

test("a heading has the id that it asks for, and GitHub's too", async () => {
  const written =
    '## Fire\n\n## Firing {#fire}\n\n## *Glaze* {: #my_glaze .wide}\n\n## Kept \\{#x}\n\n[a](#firing-fire)';
  const { page, headings } = await renderPage(written);
  expect(headings.map(({ id, text }) => `${id} ${text}`)).toEqual([
    'fire-1 Fire',
    'fire Firing',
    'my_glaze Glaze',
    'kept-x Kept {#x}',
  ]);
  expect([page.has('#fire #firing-fire'), page.attr('p a', 'href')]).toEqual([true, '#firing-fire']);
});

test.each([
  ['![[pot.png]]', { alt: '', width: '600', height: '400' }],
  ['![[Pot.PNG|300]]', { alt: '', width: '300', height: '200' }],
  ['![[attachments/pot.png|A pot|30x40]]', { alt: 'A pot', width: '30', height: '40' }],
  ['|a|\n|-|\n|![[pot.png\\|300]]|', { width: '300' }],
  ['![A pot|300](pot.png)', { alt: 'A pot', width: '300', height: '200' }],
  ['![300](pot.png)', { alt: '300', width: '600' }],
  ['![A pot](assets/pot.png)', { alt: 'A pot', width: '600' }],
  ['<img src="../images/pot.png">', { width: '600' }],
])('%j shows the picture', async (written, attributes) => {
  const { page, warnings } = await renderPage({ 'post.md': written, 'pot.png': png(600, 400) });
  expect(page.all('img')).toMatchObject([{ attributes: { ...attributes, src: expect.stringMatching(/^\/files/) } }]);
  expect(warnings).toEqual([]);
});

test('a picture that the gist lacks stays as typed, with a warning', async () => {
  const { html, warnings } = await render('\n![[pot.png|300]]');
  expect(html).toBe('<p>![[pot.png|300]]</p>');
  expect(warnings).toMatchObject([{ line: 2, message: 'The post has no file "pot.png" to show here.' }]);
});

test("a wiki link leads to a heading or a file of the post's own", async () => {
  const written = '[[#Set up]] [[tips#Slowly|how]] [[kiln.py]]\n\n## Set up';
  const { page } = await renderPage({ 'post.md': written, 'tips.md': '## Slowly', 'kiln.py': 'x = 1' });
  expect(page.one('p').links()).toEqual(['#set-up', '#slowly', '#file-kiln-py']);
  expect(page.text('p')).toBe('Set up how kiln.py');
});

test.each([
  'https://e.example/firing.mp4',
  '<https://e.example/firing.WEBM?t=1>',
  '![](https://e.example/firing.mov)',
  'https://github.com/user-attachments/assets/01234567-89ab-cdef-0123-456789abcdef',
  'https://github.com/ann/kiln/assets/1234/01234567-89ab-cdef-0123-456789abcdef',
])('%s alone is a player that waits to be started', async (written) => {
  const { page } = await renderPage(`Look:\n\n${written}`);
  const src = /https:[^>)]+/.exec(written)[0];
  expect(page.one('video').attributes).toEqual({ src, controls: '', preload: 'none', 'aria-label': 'Video' });
});

test.each([
  'See https://e.example/firing.mp4',
  '[The firing](https://e.example/firing.mp4)',
  'https://github.com/ann/kiln/blob/main/firing.mp4',
  'https://e.example/?file=firing.mp4',
])('%s stays a link', async (written) => expect(await htmlOf(written)).not.toContain('<video'));

test.each([
  ['<iframe src="https://pens.example/a" title="A pen"></iframe>', '<a href="https://pens.example/a">A pen</a>'],
  ['<iframe src="//maps.example/e">No frames</iframe>', '<a href="https://maps.example/e">https://maps.example/e</a>'],
  ['See <iframe src="/demo/"></iframe>.', 'See <a href="/demo/">/demo/</a>.'],
])('%s becomes a link, with a warning', async (written, html) => {
  const message = '<iframe> is not allowed from that address, so it is a link.';
  expect(await render(written)).toMatchObject({ html: `<p>${html}</p>`, warnings: [{ line: 1, message }] });
});

test.each(['about:blank', 'javascript:alert(1)//', 'data:text/html,a', ''])('a frame of %j is left out', async (src) =>
  expect(await htmlOf(`<iframe src="${src}"></iframe>`)).toBe(''),
);

test("a reader's comment gets no contents, wiki link, heading id or player", async () => {
  const html = await renderComment('[TOC]\n\n## A {#b}\n\n![[pot.png]]\n\nhttps://e.example/a.mp4');
  expect(html).toMatch(/^<p>\[TOC\]<\/p>\s<h\d[^>]*>A \{#b\}<\/h\d>\s<p>!\[\[pot.png\]\]<\/p>\s<p><a /);
});

test('each parser gives the same for a random mix of these, and no placeholder is left', { timeout: 200000 }, () => {
  const pieces = [
    ...'* ** _ ~ ~~ 3 a 窯 は 가 𠮷 😀 「 」 。 （ ( ) . ` | [ ] ](u) [[ ]] ![[a.png]] %% $ {#a} <b> https://a.b'.split(
      ' ',
    ),
    ...[' ', '\n', '\n\n', '\n> ', '\n- ', '\n## ', '\n[TOC]\n', '\n{:toc}\n', '\n|-|\n', '\n```\n'],
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(soup, async (written) => {
    const body = await render(written);
    expect(body).toEqual(await render(written, { settings: { referenceParser: true } }));
    expect(body.html).not.toMatch(/[\uFDD0-\uFDD3]|%EF%B7|data-(?:wiki|contents|id-text)/);
  });
  return fc.assert(property, runs(170));
});
