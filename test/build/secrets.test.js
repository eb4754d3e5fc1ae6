import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bodyOf, rebuild } from '../gists/blog.js';
import { faults, startGitHub } from '../support/github/index.js';
import { parseHtml } from '../support/html.js';
import { makeSite } from '../support/site.js';

const [POST, DRAFT, EMBED] = ['4096e12ab7', '1234e56cd8', '77aa01bc93'].map((start) => start.padEnd(32, 'f0e1'));

/** The built files that hold the id: in their name, their bytes, or the text that a reader sees. */
function filesWith(site, id) {
  return site.list('dist').filter((file) => {
    const bytes = site.bytes(`dist/${file}`);
    const text = String(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes);
    const shown = file.endsWith('.html') ? parseHtml(text).text() : '';
    return `${file} ${text} ${shown}`.toLowerCase().includes(id);
  });
}

async function makeSecretBlog(markdown, config) {
  const github = await startGitHub();
  github.add({
    id: POST,
    public: false,
    description: `Kept at ${POST}`,
    files: {
      'post.md': `# Hidden\n\n![dot](dot.png) [data](${POST}.csv) [me](https://gist.github.com/ann/${POST})\n`,
      'dot.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff]),
      [`${POST}.csv`]: `id\n${POST}\n`,
    },
  });
  github.comment(POST, { body: `See https://gist.github.com/ann/${POST} and ${DRAFT}.` });
  github.add({ id: DRAFT, public: false, files: { 'post.md': '---\ndraft: true\n---\n# Draft\n' } });
  github.add({ id: EMBED, public: false, files: { 'run.sh': 'echo embedded\n' } });
  const open = github.add({ files: { 'post.md': `# Open\n\n${markdown}\n` } });
  const posts = [{ id: POST, slug: 'hidden' }, { id: DRAFT }, { id: open.id, slug: 'open' }];
  return { github, site: makeSite({ github, posts, config }) };
}

test.each(['safe', 'trusted'])("no secret gist's id is in the site or its search index, with %s HTML", async (html) => {
  const blog = await makeSecretBlog(
    [
      `[The post](https://gist.github.com/ann/${POST}) and [the draft](https://gist.github.com/${DRAFT}).`,
      `https://gist.github.com/ann/${POST.toUpperCase()}#file-post-md, \`${DRAFT}\` and ${POST}.`,
      `## About ${DRAFT}`,
      `<script src="https://gist.github.com/ann/${EMBED}.js"></script>`,
      `![raw](https://gist.githubusercontent.com/ann/${POST}/raw/dot.png)`,
      ...['sh', 'js', 'css', 'json', 'c'].map((language) => `\`\`\`${language}\nclone ${POST} ${DRAFT}\n\`\`\``),
    ].join('\n\n'),
    { html, search: true, comments: true },
  );
  const { site } = blog;
  const { warnings } = await rebuild(blog);
  expect(site.list('dist/pagefind/fragment')).toHaveLength(2);
  for (const id of [POST, DRAFT, EMBED]) {
    expect(filesWith(site, id)).toEqual([]);
    expect(site.read('urls.lock.json')).not.toContain(id);
  }
  const page = site.page('/posts/open/');
  expect(page.texts('article a[href=/posts/hidden/]')).toContain('The post');
  expect(page.texts('article a')).not.toContain('the draft');
  expect(bodyOf(site, 'open')).toMatch(/and the draft\..*echo embedded/);
  expect(warnings).toContainEqual(expect.stringMatching(/"open".*secret gist is shown as plain text/));
});

test('an embed of a secret draft that cannot be read does not become a link to it', async () => {
  const blog = await makeSecretBlog(`<script src="https://gist.github.com/ann/${EMBED}.js"></script>`);
  blog.site.write('posts.json', [...blog.site.json('posts.json'), { id: EMBED, draft: true }]);
  blog.github.fail(faults.status(500), { path: EMBED });
  expect((await rebuild(blog)).warnings).toContainEqual(expect.stringMatching(/"open".*could not be embedded/));
  expect(filesWith(blog.site, EMBED)).toEqual([]);
});

test('a secret gist with no title and no slug is not named by its id', async () => {
  const github = await startGitHub();
  github.add({ id: POST, public: false, description: null, files: { 'gistfile1.md': 'Just words.\n' } });
  const site = makeSite({ github, posts: [{ id: POST }] });
  expect(await rebuild({ github, site })).toMatchObject({ posts: 1 });
  expect(filesWith(site, POST)).toEqual([]);
});

test('no part of an id is left where a summary or the label of a diagram is cut', async () => {
  const label = `${'word '.repeat(55)}${DRAFT}`;
  const blog = await makeSecretBlog(
    `${'word '.repeat(27)}\`https://gist.github.com/annsmith/${DRAFT}\` has it.\n\n\`\`\`mermaid\ngraph TD\n  A[${label}]\n\`\`\``,
  );
  await rebuild(blog);
  expect(blog.site.read('dist/index.html')).toContain('annsmith/…');
  expect(filesWith(blog.site, DRAFT.slice(0, 8))).toEqual([]);
});

test('a title that links to a secret post gives the same slug with and without the cache', async () => {
  const github = await startGitHub();
  github.add({ id: POST, public: false, files: { 'post.md': '# Hidden' } });
  const { id } = github.add({ files: { 'post.md': `# On https://gist.github.com/ann/${POST}` } });
  const site = makeSite({ github, posts: [{ id: POST, slug: 'hidden' }, { id }] });
  await site.build();
  const cold = site.output();
  site.remove('urls.lock.json');
  await site.build();
  expect(site.output()).toEqual(cold);
});

test('an id is taken out of math, an inlined SVG, and downloads in other encodings', async () => {
  const blog = await makeSecretBlog(`$h = ${POST}$ ![x](a.svg) [a](raw/wide.txt) [b](raw/latin.txt)`);
  blog.github.edit(blog.github.gists.at(-1), {
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg"><foreignObject>${POST}</foreignObject></svg>`,
    'wide.txt': Buffer.from(`\uFEFFcafé ${POST}`, 'utf16le'),
    'latin.txt': Buffer.from(`café ${POST}`, 'latin1'),
  });
  await rebuild(blog);
  const { site } = blog;
  const page = site.page('/posts/open/');
  const [wide, latin] = page.all('.prose p a').map(({ attributes }) => site.bytes(`dist${attributes.href}`));
  expect(atob(page.attr('.prose img', 'src').split(',')[1])).toMatch(/<foreignObject>secret-\w{8}</);
  expect(wide.toString()).toMatch(/café secret-\w{8}$/);
  expect(latin.toString('latin1')).toMatch(/^café secret-\w{8}$/);
  expect(filesWith(site, POST)).toEqual([]);
});

test('an embed of a gist that is seen to be secret does not become a link when its file is too large', async () => {
  const blog = await makeSecretBlog(`{% gist ${EMBED} %}`);
  blog.github.edit(blog.github.gists[2], { 'large.txt': 'x'.repeat(11 * 1024 ** 2) });
  expect((await rebuild(blog)).warnings).toContainEqual(expect.stringContaining('A secret gist could not be embedded'));
  expect(filesWith(blog.site, EMBED)).toEqual([]);
});
