import { expect, test } from 'vitest';
import { png, render } from '../render/render.js';
import { build, makeBlog } from './blog.js';

const LOOK = `@import "more.css";
/* url(none.png) */
a { background: URL( 'my%20bg.png?v=2' ), url(./my\\ bg.png); content: "url(none.png)" }
b { background: url(/logo.png), url(https://far.example/a.png), url(data:,a); filter: url(#blur) }
i { background: url(gone.png) }
`;
const filesOf = (slug) => ({
  [`posts/${slug}/look.css`]: LOOK,
  [`posts/${slug}/more.css`]: '@import url(look.css); @font-face { src: url("a.woff2#x") }',
  [`posts/${slug}/my bg.png`]: png(2, 2),
  [`posts/${slug}/a.woff2`]: Buffer.alloc(4),
});

test("the URLs in a post's stylesheet lead to the post's one copy of each file", async () => {
  const post = { style: 'look.css', body: '![](my%20bg.png)' };
  const site = makeBlog(
    { a: post, b: post },
    { config: { url: 'https://ann.example/blog' }, files: { ...filesOf('a'), ...filesOf('b') } },
  );
  const { stderr } = await build(site);
  expect(stderr).toMatch(/look\.css:5\s+The stylesheet names "gone.png"/);
  expect(stderr).not.toContain('none.png');

  const read = (url) => site.read(`dist${decodeURIComponent(url.slice('/blog'.length))}`);
  const page = site.page('/posts/a/');
  const look = read(page.attrs('link[rel=stylesheet]', 'href').at(-1));
  const more = /@import "(.*)"/.exec(look)[1];
  const picture = page.attr('article img', 'src');
  expect(look).toBe(
    LOOK.replace('more.css', more)
      .replace(/'my%20bg.png\?v=2'|\.\/my\\ bg.png/g, `"${picture}"`)
      .replace('/logo.png', '"/blog/logo.png"'),
  );
  expect(read(/src: url\("(.*)#x"\)/.exec(read(more))[1])).toHaveLength(4);
  expect(site.list('dist/files').filter((file) => file.endsWith('.png'))).toHaveLength(2);
  expect(page.has('.code-file, .gist-download')).toBe(false);
});

test('a stylesheet with large inline pictures is served as it is', async () => {
  const data = `data:,${'x'.repeat(9_000_000)}`;
  for (const url of [data, `"${data}"`]) {
    const files = { 'post.md': 'Hi.', 'look.css': `a { background: url(${url}) }` };
    const { stylesheet, assets } = await render(files, { metadata: { style: 'look.css' } });
    expect(assets.map(({ path }) => path)).toEqual([stylesheet]);
  }
});

test("a stylesheet cannot have the post's Markdown or metadata served", async () => {
  const files = { 'post.md': 'Hi.', 'metadata.json': '{}', 'look.css': 'a { x: url(post.md) url(metadata.json) }' };
  const { stylesheet, assets, warnings } = await render(files, { metadata: { style: 'look.css' } });
  expect(assets.filter(({ name }) => name !== 'look.css')).toEqual([]);
  expect(stylesheet).toMatch(/look\.css$/);
  expect(warnings).toMatchObject(Array(2).fill({ file: 'look.css', message: expect.stringContaining('never served') }));
});
