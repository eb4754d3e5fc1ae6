import { expect, test } from 'vitest';
import { makeSite } from '../support/site.js';

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAEEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const LAYOUTS = { jekyll: ['_posts/2020-01-02-a.md', 'img/p.gif'], hugo: ['content/posts/a.md', 'static/img/p.gif'] };

async function importPost(tool, body) {
  const [post, picture] = LAYOUTS[tool].map((file) => `old/${file}`);
  const head = '---\ntitle: A\ndate: 2020-01-02\nurl: /a/\npermalink: /a/\n---\n';
  const site = makeSite({ files: { [post]: head + body, [picture]: GIF } });
  const { code, stderr } = await site.run(['import', 'old', '--tool', tool]);
  expect(code, stderr).toBe(0);
  return site;
}

async function pageOf(tool, body) {
  const site = await importPost(tool, body);
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  return site.page('/a/');
}

test.each([
  '    <img src="/img/p.gif">',
  '<pre><code>&lt;img src="/img/p.gif"&gt;</code></pre>',
  'Write <code>&lt;img src="/img/p.gif"&gt;</code>.',
  'Write ``<img src="/img/p.gif">``.',
  '- ```\n  <img src="/img/p.gif">\n  ```',
])('the sample %j keeps its link, and real ones move', async (sample) => {
  const page = await pageOf(
    'jekyll',
    `${sample}\n\n![P][p]\n\n<pre><img src="/img/p.gif" alt="Q"></pre>\n\n[p]: /img/p.gif`,
  );
  expect(page.text('.prose code')).toBe('<img src="/img/p.gif">');
  const moved = expect.stringMatching(/^(?!\/img\/).*\.gif$/);
  expect(['P', 'Q'].map((alt) => page.attr(`.prose img[alt="${alt}"]`, 'src'))).toEqual([moved, moved]);
});

test('a post that is nested too deeply is still copied', async () => {
  const site = await importPost('jekyll', `${'>'.repeat(20_000)} ![P](/img/p.gif)`);
  expect(site.list('imported/a')).toEqual(['2020-01-02-a.md']);
});

test.each([
  ['Run <<ls -l>> now.', 'p code', 'ls -l'],
  ['| A |\n| - |\n| <<a`b>> |', 'td code', 'a`b'],
  ['Run: <<\nls\npwd\n>> and wait.', 'pre', 'ls pwd'],
  ['1. <<\nls\n\npwd\n>>\n2. Wait', 'li pre', 'ls pwd'],
  ['- Run\n\n  <<\n  ls\n\n  pwd\n  >>', 'li pre', 'ls pwd'],
  ['<<\n<a\n> >>', 'pre', '<a >'],
  ['> <<\n> ls\n> pwd\n> >>', 'blockquote pre', 'ls pwd'],
])('highlight tags in %j hold their code and no more', async (text, selector, code) => {
  const body = text.replace('<<', '{% highlight sh %}').replace(/>>(?!>)/, '{% endhighlight %}');
  const page = await pageOf('jekyll', `${body}\n\n## After`);
  expect(page.text(`.prose ${selector}`).replace(/\s+/g, ' ')).toBe(code);
  expect(page.text('.prose h2')).toContain('After');
});

test("Hugo's figure keeps its link and all its words", async () => {
  const keys = 'link="https://far.example/" title="The \\"Sea\\"" caption=`At "dawn"` attr="Ann" alt="A ] B"';
  const page = await pageOf('hugo', `{{< figure src="/img/p.gif" ${keys} >}}`);
  expect(page.texts('figcaption p')).toEqual(['The "Sea"', 'At "dawn"', 'Ann']);
  expect(page.attr('figure a[href="https://far.example/"] img', 'alt')).toBe('A ] B');
});
