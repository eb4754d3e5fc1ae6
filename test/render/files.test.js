import { describe, expect, test } from 'vitest';
import { gistOf, OWN_ID, png, render, renderPage } from './render.js';

const underBlog = { settings: { url: 'https://ann.example/blog', basePath: '/blog' } };

describe("a gist's files", () => {
  test('follow the main one: documents, then code, pictures and downloads', async () => {
    const files = { 'post.md': 'Main', 'My notes.md': 'More', Dockerfile: 'FROM a', 'my_app.js': 'let a' };
    const { page } = await renderPage({ ...files, 'a.png': png(2, 1), 'b.zip': Buffer.alloc(9) });
    expect(page.ids().filter((id) => !id.endsWith('-L1'))).toEqual([
      'file-my-notes-md',
      'file-dockerfile',
      'file-my_app-js',
      'file-a-png',
      'file-b-zip',
    ]);
    expect(page.texts('.code-file .hljs-keyword')).toEqual(['FROM', 'let']);
    expect(page.has('.gist-image img[width=2]')).toBe(true);
    expect(page.attr('.gist-download a', 'download')).toBe('b.zip');
  });

  test('that are downloads are not put in a paragraph within a paragraph', async () => {
    const { html } = await render({ 'post.md': 'Get <gist file="b.zip"></gist> now', 'b.zip': Buffer.alloc(9) });
    expect(html).toMatch(/^<p>Get <\/p><p class="gist-download".*<\/p><p> now<\/p>$/);
  });

  test('make a post without any Markdown, and stay text', async () => {
    const { page, title } = await renderPage({ '<b>.php': '<?php echo "<i>";' }, { metadata: { title: undefined } });
    expect([title, page.text('figcaption'), page.text('code')]).toEqual(['Fallback', '<b>.php', '<?php echo "<i>";']);
  });

  test.each(['<gist file="a.py"></gist>', '<gist file="a.py"/>', `{% gist ${OWN_ID} a.py %}`])(
    'move to %s',
    async (tag) => {
      const { page } = await renderPage({ 'post.md': `One\n${tag}\nTwo`, 'a.py': 'pass' });
      expect(page.texts('p, figure#file-a-py code, figure figcaption')).toEqual(['One', 'a.py', 'pass', 'Two']);
    },
  );

  test('that are missing earn a warning', async () => {
    const { warnings } = await render('\n<gist file="b.py"></gist>');
    expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('"b.py"') }]);
  });

  test('are reached by links to them', async () => {
    const { links, ids } = await render({
      'post.md': `## Use\n[1](b.md) [2](./b.md#use) [3](a.py) [4](#file-a-py-L2) [5](https://gist.github.com/${OWN_ID}#file_a.py)`,
      'b.md': '## Use\n[6](post.md) [7](post.md#use)',
      'a.py': 'pass',
    });
    const targets = ['file-b-md', 'use-1', 'file-a-py', 'file-a-py', 'file-a-py', 'file-post-md', 'use'];
    const onPage = links.filter(({ href }) => href.startsWith('#'));
    expect(onPage.map(({ href }) => href.slice(1))).toEqual(targets);
    expect(ids).toEqual(expect.arrayContaining(targets));
    expect(onPage.at(-1)).toMatchObject({ file: 'b.md', line: 2 });
  });

  test('become downloads when too long to show, under a name that nothing runs', async () => {
    const { assets, page } = await renderPage({ 'big.html': '<p>'.repeat(400_000) });
    expect(assets[0].path).toMatch(/\/big\.html\.txt$/);
    expect(page.attr('a', 'download')).toBe('big.html');
  });
});

describe('a picture', () => {
  test('is copied once, under any name that the author used', async () => {
    const name = 'caf%C3%A9%20%231.png';
    const urls = [name, `<./café %231.png>`, `https://gist.github.com/ann/${OWN_ID}/raw/${name}`];
    urls.push(`https://gist.githubusercontent.com/ann/${OWN_ID}/raw/${'f'.repeat(40)}/${name}`);
    const source = urls.map((url) => `![a](${url})`).join('\n');
    const { page, assets } = await renderPage({ 'post.md': source, 'café #1.png': png(40, 30) }, underBlog);
    const folder = '/files/72231043bc18/4a905d83';
    expect(assets.map(({ path }) => path)).toEqual([`${folder}/café -1.png`]);
    const attributes = {
      src: `/blog${folder}/caf%C3%A9%20-1.png`,
      alt: 'a',
      width: '40',
      height: '30',
    };
    const lazy = { ...attributes, loading: 'lazy' };
    expect(page.all('img').map((image) => image.attributes)).toEqual([attributes, lazy, lazy, lazy]);
  });

  test("keeps the author's width, and works in <picture>", async () => {
    const source = '<picture><source srcset="a.png 1x, a.png 2x"><img src="a.png" width="20"></picture>';
    const { page } = await renderPage({ 'post.md': source, 'a.png': png(40, 30) });
    const { src, height, alt } = page.one('img').attributes;
    expect([height, alt, page.attr('source', 'srcset')]).toEqual(['15', '', `${src} 1x, ${src} 2x`]);
  });

  const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 4">${content}</svg>`;

  test('in SVG is copied when it is inert', async () => {
    const { page } = await renderPage({ 'a.svg': `<?xml version="1.0" encoding="UTF-8"?>${svg('<use href="#a"/>')}` });
    expect(page.one('img').attributes).toMatchObject({
      src: expect.stringMatching(/a\.svg$/),
      width: '8',
      height: '4',
    });
  });

  test.each([
    '<script>alert(1)</script>',
    '<g onload="alert(1)"/>',
    '<s:script xmlns:s="http://www.w3.org/2000/svg">alert(1)</s:script>',
    '<a href="javascript:alert(1)"/>',
    '<foreignObject/>',
    '<set attributeName="href" to="javascript:alert(1)"/>',
  ])('in SVG with %s is never served as a page', async (content) => {
    const { page, assets } = await renderPage({ 'post.md': '![a](a.svg) [b](a.svg)', 'a.svg': svg(content) });
    expect(page.attr('img', 'src')).toMatch(/^data:image\/svg\+xml;base64,/);
    expect(assets.map(({ path }) => path.split('/').at(-1))).toEqual(['a_svg.bin']);
  });
});

describe('the metadata', () => {
  const files = { 'post.md': 'Text', 'c.png': png(4, 3), 'look.css': 'p {}', 'run.js': 'go()' };
  const metadata = { cover: './c.png', style: 'look.css', script: 'run.js' };

  test('names a cover and a stylesheet, which are not shown again', async () => {
    const { cover, stylesheet, script, page, warnings } = await renderPage(files, { metadata });
    expect(cover).toEqual({ url: expect.stringMatching(/c\.png$/), width: 4, height: 3 });
    expect([stylesheet, script]).toEqual([expect.stringMatching(/look\.css$/), undefined]);
    expect(page.texts('figcaption')).toEqual(['run.js']);
    expect(warnings).toMatchObject([{ message: 'The script "run.js" is not run.' }]);
  });

  test('names a script on a trusting site', async () => {
    expect((await render(files, { metadata, settings: { html: 'trusted' } })).script).toMatch(/run\.js$/);
  });
});

test('links within the site get its sub-path exactly once, and are all listed', async () => {
  const source = '[a](/posts/a/) [b](/blog/posts/a/) [c](/blogroll) [d](/) [e](gone.txt) [f](#gone) [g](//a.example/)';
  const { links, warnings } = await render(source, underBlog);
  const expected = ['/blog/posts/a/', '/blog/posts/a/', '/blog/blogroll', '/blog/', 'gone.txt', '#gone'];
  expect([links.map(({ href }) => href), warnings]).toEqual([expected, []]);
});

test('a local post reaches the posts and pictures beside it', async () => {
  const [picture] = gistOf({ 'a.png': png(1, 1) }).files;
  const lookups = {
    postOfFile: (link) => (link === '../b c.md' ? '/posts/b c/' : undefined),
    localFile: (link) => (link === 'img/a.png' ? picture : undefined),
  };
  const { links } = await render('[b](../b%20c.md#part) ![a](img/a.png)', { gist: {}, lookups });
  expect(links.map(({ href }) => href)).toEqual(['/posts/b%20c/#part', '/files/72231043bc18/a.png']);
});

test('a post that refers to nothing else asks nothing of its lookups', async () => {
  const refuse = () => expect.unreachable();
  const lookups = { embed: refuse, gist: refuse, postOfFile: refuse, localFile: refuse };
  const { links } = await render(
    { 'post.md': '[a](/a/) [b](#b) [c](https://a.example) ![d](d.png)', 'd.png': png(1, 1) },
    { lookups },
  );
  expect(links).toHaveLength(3);
});

test('a video of the gist that is written as a picture gets a player', async () => {
  const files = { 'post.md': '![](a.m4v)\n\n![[b.ogv]]', 'a.m4v': Buffer.alloc(4), 'b.ogv': Buffer.alloc(4) };
  const { page } = await renderPage(files);
  expect(page.attrs('video', 'src')).toEqual([expect.stringMatching(/a\.m4v$/), expect.stringMatching(/b\.ogv$/)]);
});
