import { expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';
import { png } from './render.js';

/** Builds a site whose first post, "main", has this Markdown. */
async function buildPost(github, markdown, { posts = [], config, main = github.add() } = {}) {
  github.edit(main, { 'post.md': markdown }, { description: 'Main' });
  const site = makeSite({ github, config, posts: [{ id: main.id, slug: 'main' }, ...posts] });
  const { diagnostics } = await site.build();
  const published = Object.keys(site.output()).map((file) => site.read(`dist/${file}`));
  return { site, diagnostics, page: site.page('/posts/main/'), published: published.join('\n') };
}

test('embeds become static code in pages and feeds, and stay text inside code', async () => {
  const github = await startGitHub();
  const { id } = github.add({ files: { 'a.py': 'import first', 'b c.js': 'const second = 2' } });
  const tags = [
    `<script src="https://gist.github.com/ann/${id}.js"></script>`,
    `{% gist ann/${id} a.py %}`,
    `{{< gist ann ${id} "b c.js" >}}`,
    `<div>{% gist ${id} a.py %}</div>`,
  ];
  const { page, site, diagnostics } = await buildPost(
    github,
    `${tags.join('\n\n')}\n\n\`\`\`\n${tags.join('\n')}\n\`\`\``,
  );
  expect(page.texts('figure.code-file figcaption')).toEqual(['a.py', 'b c.js', 'a.py', 'b c.js', 'a.py']);
  expect(page.all('article pre').at(-1).rawText()).toBe(`${tags.join('\n')}\n`);
  expect(site.read('dist/feed.xml')).toContain('second');
  expect(diagnostics).toEqual([]);
});

test('an embed that cannot be fetched becomes a link, with a warning', async () => {
  const { page, diagnostics } = await buildPost(await startGitHub(), 'Text\n\n{% gist 404404 %}');
  expect(page.links()).toContain('https://gist.github.com/404404');
  expect(diagnostics).toMatchObject([{ severity: 'warning', file: 'post.md', line: 3 }]);
});

test('a link to a gist that is a post goes to that post', async () => {
  const github = await startGitHub();
  const { id } = github.add({ files: { 'post.md': '# Other', 'my_app.js': 'go()' } });
  const url = `https://gist.github.com/ann/${id}`;
  const { page, diagnostics } = await buildPost(
    github,
    `[a](${url}) [b](${url}#file-my_app-js-L1) [c](${url}#file-post-md) [d](${url}#gistcomment-1)`,
    { posts: [{ id, slug: 'other' }], config: { url: 'https://ann.example/blog' } },
  );
  const other = '/blog/posts/other/';
  expect(page.links()).toEqual(expect.arrayContaining([other, `${other}#file-my_app-js-L1`, `${url}#gistcomment-1`]));
  expect(diagnostics).toEqual([]);
});

test('the id of a secret gist is never published', async () => {
  const github = await startGitHub();
  const secret = (files) => github.add({ public: false, files });
  const main = secret({ 'a.png': png(1, 1) });
  const post = secret({ 'post.md': '# Post' });
  const embedded = secret({ 'a.py': 'pass' });
  const draft = secret({ 'post.md': '---\ndraft: true\n---\nSoon' });
  const links = [main, post, draft].map(({ id }) => `https://gist.github.com/ann/${id}`);
  const markdown = [
    ...links,
    `## See <${links[2]}>`,
    `[words](${links[2]} "${draft.id}") ![](${links[0]}/raw/a.png) ![](${links[0]}/raw/gone.png)`,
    `{% gist ${embedded.id} %} {% gist ${embedded.id} gone.py %}`,
  ].join('\n\n');
  github.comment(main, { body: `${links[2]} ![](${links[0]}/raw/a.png)` });
  const posts = [post, draft].map(({ id }, index) => ({ id, slug: `other-${index}` }));
  const { page, published, diagnostics } = await buildPost(github, markdown, {
    main,
    posts,
    config: { comments: true },
  });
  for (const { id } of [main, post, draft, embedded]) expect(published).not.toContain(id);
  expect(page.text('article')).toMatch(/a private gist.*words.*pass/);
  expect(page.links()).toContain('/posts/other-0/');
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ line: 5, message: expect.stringContaining('secret gist') }),
  );
});

test('comments are tamed, and none can fail the build', async () => {
  const github = await startGitHub();
  const main = github.add();
  github.comment(main, {
    body: '# Set up\r\none\r\ntwo[^1] ![cat](https://a.example/c.png) {% gist 1 %}\n\n[^1]: Note',
  });
  github.comment(main, { body: `${'> '.repeat(9000)}deep` });
  const { page, diagnostics } = await buildPost(github, '## Set up', {
    main,
    config: { comments: true, html: 'trusted' },
  });
  expect(new Set(page.ids()).size).toBe(page.ids().length);
  expect(page.texts('h3')).toContain('Set up');
  expect(page.html()).toContain('one<br>\ntwo');
  expect(page.attr('a[href="https://a.example/c.png"]', 'rel')).toBe('nofollow ugc');
  expect(page.text()).toMatch(/\{% gist 1 %\}.*deep/);
  expect(diagnostics).toEqual([]);
});

test.each(['draft: true', '  draft: true', 'draft:\n  true', 'published: false', 'draft: true\ntitle: ['])(
  'an embed of a whole gist leaves out a file with %j',
  async (yaml) => {
    const github = await startGitHub();
    const { id } = github.add({ files: { 'a.md': 'Finished', 'b.md': `---\n${yaml}\n---\nUnfinished` } });
    const { page, published } = await buildPost(github, `{% gist ${id} %}`);
    expect(page.texts('figcaption')).toEqual(['a.md']);
    expect(published).not.toContain('Unfinished');
  },
);

test("links to a post's ZIP, history, remote or old revision stay on GitHub", async () => {
  const github = await startGitHub();
  const main = github.add({ files: { 'a.txt': 'Text' } });
  const commit = 'a'.repeat(40);
  const links = [`/archive/${commit}.zip`, '/revisions', '.git', `/${commit}#file-a-txt`].map(
    (end) => `https://gist.github.com/ann/${main.id}${end}`,
  );
  const { page } = await buildPost(github, links.map((link) => `[x](${link})`).join(' '), { main });
  expect(page.all('.prose p a').map(({ attributes }) => attributes.href)).toEqual(links);
});
