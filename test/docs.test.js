// The manual's examples are read from its pages and run, so that they cannot drift from the program.
import { mkdirSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import { slug } from 'github-slugger';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { defineProgram } from '../lib/cli/program.js';
import { openFolder } from './support/folder.js';
import { startGitHub } from './support/github/index.js';
import { REPOSITORY } from './support/program.js';
import { makeSite } from './support/site.js';

const repository = openFolder(REPOSITORY);
const PAGES = ['README.md', ...repository.list('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const HELLO = {
  posts: [{ path: 'hello.md' }],
  files: { 'hello.md': '---\ndate: 2024-03-01\ntags: a\n---\n# Hello\n' },
};

const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const textOf = (node) => node.value ?? node.children.map(textOf).join('');
const parser = unified().use(remarkParse).use(remarkGfm);
const NODES = new Map(PAGES.map((page) => [page, flatten(parser.parse(repository.read(page)))]));
const nodesOf = (page, ...types) => NODES.get(page).filter(({ type }) => types.includes(type));

/** The code block of a page that holds `words`. */
const example = (page, words) => nodesOf(`docs/${page}.md`, 'code').find(({ value }) => value.includes(words)).value;

async function built(settings) {
  const site = makeSite(settings);
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  return site;
}

async function withGists() {
  const github = await startGitHub();
  github.add({ id: '0123456789abcdef0123', description: 'Hello' });
  github.add({ id: '4370358', files: { 'setup.en.md': '# Set-up', 'a.py': 'print("embedded")' } });
  return github;
}

test('every command line is one that the program accepts', () => {
  const lines = PAGES.flatMap((page) => nodesOf(page, 'code', 'inlineCode'))
    .filter(({ lang }) => !lang || lang === 'sh')
    .flatMap(({ value }) => value.split('\n'))
    .flatMap(
      (line) => /^(?:gistblog|npm run gistblog "--"|node \S*lib\/cli\/main\.js) ([a-z][^#]*)/.exec(line)?.[1] ?? [],
    );
  expect(lines.length).toBeGreaterThan(25);
  for (const line of lines) {
    // A synopsis has optional parts in brackets, and stand-ins for values.
    const filled = line.replace(/<[^>]+>|\[[a-z][^\]]*\]/g, 'x').replace(/[[\]]/g, '');
    const words = filled.replace('--port N', '--port 0').replace('--tool NAME', '--tool hugo').trim().split(/\s+/);
    const program = defineProgram(() => {});
    for (const command of program.commands) command.action(() => {});
    // Prose names a command without its arguments.
    if (words.length === 1) expect(program.commands.map((command) => command.name())).toContain(words[0]);
    else expect(() => program.parse(words, { from: 'user' }), line).not.toThrow();
  }
});

test('every link within the repository leads to a file, and to its heading', () => {
  const links = PAGES.flatMap((page) => nodesOf(page, 'link', 'image').map(({ url }) => ({ page, url })));
  const dead = links.filter(({ page, url }) => {
    if (/^https?:/.test(url)) return false;
    const [path, anchor] = url.split('#');
    const file = path ? posix.join(posix.dirname(page), path) : page;
    if (!repository.exists(file)) return true;
    return anchor && !nodesOf(file, 'heading').some((heading) => slug(textOf(heading)) === anchor);
  });
  expect(links.length).toBeGreaterThan(25);
  expect(dead).toEqual([]);
});

test.each([
  ['configuration', 'your-name'],
  ['github', 'ann'],
])('the config in %s.md discovers a marked gist', async (page, owner) => {
  const github = await startGitHub();
  github.add({ owner, description: 'Found #blog' });
  const site = await built({ github, config: example(page, 'discover: true') });
  expect(site.page('/posts/found/').text('h1')).toBe('Found');
});

test('the posts.json, the front matter and the embeds build', async () => {
  const site = await built({
    github: await withGists(),
    posts: example('configuration', '"aliases"').replace('"draft": true', '"draft": false'),
    files: {
      'drafts/next-post/post.md': `${example('writing', 'title:')}\n\n${example('code', '{% gist').split('\n', 3).join('\n\n')}`,
    },
  });
  expect(site.read('dist/_redirects')).toBe('/2013/setup.html /posts/setup/ 301\n');
  const page = site.page('/posts/why-my-kiln-cracks/');
  expect(page.texts('[rel=tag]')).toEqual(['pottery', 'debugging']);
  expect(page.texts('pre')).toEqual(Array(3).fill('print("embedded")'));
});

test('the list of gists imports', async () => {
  const site = makeSite({ github: await withGists(), files: { 'gists.txt': example('moving', '4370358 setup') } });
  expect((await site.run(['import', 'gists.txt'])).code).toBe(0);
  expect(site.json('posts.json').map((entry) => entry.slug)).toEqual(['hello', 'setup']);
});

test('the colours, words and navigation reach the page', async () => {
  const files = { ...HELLO.files, 'templates/custom.css': example('templates', '--color-accent') };
  files['about.md'] = '# Über mich';
  const posts = [...HELLO.posts, { path: 'about.md', page: true, permalink: '/about/' }];
  const site = await built({ posts, files, config: example('templates', 'labels:') });
  const page = site.page('/posts/hello/');
  expect(page.text('body')).toMatch(/Über mich Archiv.*1\. März 2024 1 Min\. Lesezeit/);
  expect(site.read(`dist${page.attr('link[rel=stylesheet]', 'href')}`)).toContain('#a1324f');
});

test('each helper gives the result in its table', async () => {
  const rows = nodesOf('docs/templates.md', 'tableRow')
    .map(({ children }) => children.map(({ children: [first] }) => first))
    .filter(([call, result]) => call.value?.startsWith('{{') && result.type === 'inlineCode')
    .map((row) => row.map(textOf))
    .concat([['{{shout post.title}}', 'HELLO']]);
  const site = await built({
    ...HELLO,
    config: example('templates', 'shout:').replace('ann.example', 'ann.example/blog'),
    files: { ...HELLO.files, 'templates/post.hbs': rows.map(([call]) => `<samp>${call}</samp>`).join('') },
  });
  const withoutHash = (text) => text.replace(/\.[\da-f]{10}\./, '.');
  expect(rows.length).toBeGreaterThan(5);
  expect(site.page('/posts/hello/').texts('samp').map(withoutHash)).toEqual(
    rows.map(([, result]) => withoutHash(result)),
  );
});

test('the plugin makes its link', async () => {
  const site = await built({
    config: example('plugins', '[bookmarklet]'),
    posts: [{ path: 'hello' }],
    files: {
      'plugins/bookmarklet.js': example('plugins', 'function rehypeBookmarklet'),
      'hello/post.md': '# Hello',
      'hello/a.js': '// bookmarklet-title: Quote\n',
    },
  });
  expect(site.page('/posts/hello/').text('a.bookmarklet')).toBe('Quote');
});

test('the program that calls the library builds a site', async () => {
  const site = makeSite({
    files: {
      'main.mjs': example('commands', 'await build('),
      'my-blog/site.config.ts': "export default { title: 'Mine', url: 'https://ann.example', search: false };",
    },
  });
  mkdirSync(site.path('node_modules'));
  symlinkSync(REPOSITORY, site.path('node_modules/gistblog'), 'junction');
  expect(await site.run([], { program: site.path('main.mjs') })).toMatchObject({ code: 0, stderr: '' });
  expect(site.page('/', 'my-blog/dist').text('h1')).toBe('Mine');
});
