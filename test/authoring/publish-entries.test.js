import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { makeFolder } from '../support/folder.js';
import { testWith } from '../support/needs.js';
import { makeAuthor, PICTURE, POST } from './publishing.js';

const config = { permalink: '/:year/:month/:day/:slug/' };

test('a path entry becomes an id entry in its place, with its other keys and the comments around it', async () => {
  const list = (source) => `[\n  // Mine.\n  { ${source}, "slug": "hi", "tags": ["a"] },\n  { "path": "b.md" }\n]\n`;
  const files = { 'hello/post.md': POST, 'b.md': '# B', 'posts.json': list('"path": "./hello/"') };
  const { github, site, publish } = await makeAuthor({ files });
  await publish('hello');
  expect(site.read('posts.json')).toBe(list(`"id": "${github.gists[0].id}"`));
});

const SHAPES = {
  'a slug made from its title': ['hello', { 'hello/post.md': POST }],
  "a date from its folder's name": ['2019-05-04-old', { '2019-05-04-old/post.md': '# Old\n\nText.' }],
  "a date from its file's name": ['2019-05-04-old.md', { '2019-05-04-old.md': 'Text.' }],
  'a title that a description would misread': [
    'c',
    { 'c/post.md': '---\ntitle: "C #sharp"\ndate: 2020-01-01\n---\nx' },
  ],
};

test.for(
  Object.keys(SHAPES).flatMap((shape) => [
    [shape, 'committed'],
    [shape, 'lost'],
  ]),
)('a post with %s keeps its URL, title, date and feed id when its lock was %s', async ([shape, lock]) => {
  const [path, files] = SHAPES[shape];
  const { site, publish, built } = await makeAuthor({ config, posts: [{ path }], files });
  const before = await built();
  const tags = site.list('dist/tags');
  if (lock === 'lost') site.remove('urls.lock.json');
  await publish(path);
  site.remove(path);
  expect(Object.keys(site.json('urls.lock.json').posts)).toEqual([expect.stringMatching(/^gist:/)]);
  expect(await built()).toEqual(before);
  expect(site.list('dist/tags')).toEqual(tags);
});

test('an undated post keeps the day of its first build', async () => {
  const { publish, built } = await makeAuthor({ config, posts: [{ path: 'a.md' }], files: { 'a.md': '# A' } });
  const before = await built({ now: new Date('2021-02-03T10:00:00Z') });
  await publish('a.md');
  expect(await built()).toEqual(before);
});

test('each entry of a folder that gives several posts follows it', async () => {
  const posts = ['en.md', 'fr.md'].map((file) => ({ path: 'two', file }));
  const files = { 'two/en.md': '# Hello', 'two/fr.md': '# Salut' };
  const { github, site, publish, built, refused } = await makeAuthor({ posts, files });
  const before = await built();
  expect(await refused(['publish', 'two', '--slug', 'x', '--yes'])).toContain('--slug can name only one');
  await publish('two');
  expect(site.json('posts.json')).toEqual(posts.map(({ file }) => ({ id: github.gists[0].id, file })));
  expect(await built()).toEqual(before);
});

test('--slug leaves a redirect from each earlier URL', async () => {
  const { site, publish, built } = await makeAuthor({
    posts: [{ path: 'a.md', slug: 'one' }],
    files: { 'a.md': POST },
  });
  const [{ id }] = await built();
  await publish('a.md', '--slug', 'two');
  await publish('a.md', '--slug', 'three');
  expect(await built()).toMatchObject([{ id, url: 'https://ann.example/posts/three/' }]);
  expect(site.read('dist/_redirects')).toMatch(/\/posts\/one\/ \/posts\/three\/[^]*\/posts\/two\/ \/posts\/three\//);
});

test.for(['draft: true', 'date: 2999-01-01'])('a post with "%s" does not enter the lock', async (line) => {
  const files = { 'a.md': `---\n${line}\n---\n# A` };
  const { site, publish, built } = await makeAuthor({ posts: [{ path: 'a.md' }], files });
  expect((await publish('a.md')).stdout).toContain('(not published yet)');
  expect(site.exists('urls.lock.json')).toBe(false);
  expect(await built()).toEqual([]);
});

test('a post that is a draft for now gets its URL back as a gist', async () => {
  const { site, publish, built } = await makeAuthor({ posts: [{ path: 'a.md' }], files: { 'a.md': POST } });
  const before = await built();
  site.write('a.md', POST.replace('title:', 'draft: true\ntitle:'));
  await publish('a.md');
  site.write('a.md', POST);
  await publish('a.md');
  expect(await built()).toEqual(before);
});

test('a discovered gist stays out of posts.json', async () => {
  const author = await makeAuthor({ config: { discover: true, github: { user: 'ann' } } });
  const gist = author.github.add({ description: 'Hello #blog' });
  await author.built();
  await author.pull();
  author.site.write('gists/hello/post.md', 'Edited.');
  await author.publish('gists/hello');
  expect(gist.files['post.md'].toString()).toBe('Edited.');
  expect(author.site.json('posts.json')).toEqual([]);
});

testWith('git').for(['base64', 'lossy'])(
  'a picture waits for git, and so does the entry (%s replies)',
  async (binary) => {
    const path = 'my post';
    const name = "it's.png";
    const files = { [`${path}/post.md`]: `${POST}![A](${name})\n`, [`${path}/${name}`]: PICTURE };
    const { github, site, publish, built } = await makeAuthor({ settings: { binary }, posts: [{ path }], files });
    const before = await built();
    const { stdout } = await publish(path);
    const [gist] = github.gists;
    expect(Object.keys(gist.files)).toEqual(['post.md']);
    expect(site.json('posts.json')).toEqual([{ path }]);

    // The printed commands run as they are, against a local repository in the gist's place.
    const remote = makeFolder({ config: '[user]\nname = Ann\nemail = ann@ann.example\n' });
    const env = { ...process.env, GIT_CONFIG_GLOBAL: remote.path('config'), GIT_ALLOW_PROTOCOL: 'file' };
    const git = (...args) => execFileSync('git', args, { cwd: remote.root, env });
    git('init', '--quiet', '--bare', `${gist.id}.git`);
    git('config', '--global', `url.${remote.root}/.insteadOf`, 'https://gist.github.com/');
    const commands = stdout.match(/^ {2}(git|cp|rm) .*/gm).join('\n');
    execFileSync('sh', ['-ec', commands], { cwd: site.root, env, stdio: 'pipe' });
    github.edit(gist, { [name]: git('-C', `${gist.id}.git`, 'show', `HEAD:${name}`) });

    expect((await publish(path)).stdout).toContain('Nothing to send');
    expect(site.json('posts.json')).toEqual([{ id: gist.id }]);
    expect(await built()).toEqual(before);
    site.write(`${path}/post.md`, POST);
    expect((await publish(path)).stdout).not.toContain('git clone');
    site.write(`${path}/${name}`, Buffer.concat([PICTURE, PICTURE]));
    expect((await publish(path)).stdout).toContain('git clone');
    expect(gist.files[name]).toEqual(PICTURE);
  },
);

test('text that is not UTF-8 needs git too, and a new post is listed by its path meanwhile', async () => {
  const files = {
    'a/post.md': POST,
    'a/old.txt': Buffer.from('Café', 'latin1'),
    'a/wide.txt': Buffer.from('hi', 'utf16le'),
  };
  const { github, site, publish } = await makeAuthor({ files });
  expect((await publish('a', '--slug', 'a')).stdout).toMatch(/push +old\.txt[^]*push +wide\.txt/);
  expect(Object.keys(github.gists[0].files)).toEqual(['post.md']);
  expect(site.json('posts.json')).toEqual([{ path: 'a', slug: 'a' }]);
});

test('a single file takes along the media beside it that it uses, and is refused for media below it', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
  const files = {
    'notes/a.md': '---\ncover: cover.svg\n---\n# A\n\n![x](./used.svg)',
    'notes/b.md': '# B\n\n![x](img/deep.png)',
    'notes/used.svg': svg,
    'notes/cover.svg': svg,
    'notes/other.svg': svg,
    'notes/img/deep.png': PICTURE,
  };
  const { github, publish, refused } = await makeAuthor({ files });
  await publish('notes/a.md');
  expect(Object.keys(github.gists[0].files)).toEqual(['a.md', 'cover.svg', 'used.svg']);
  expect(await refused(['publish', 'notes/b.md', '--yes'])).toContain('It uses "img/deep.png"');
});

test('a pulled copy that was listed only to preview it leaves its gist the URL, date and feed id', async () => {
  const { github, site, publish, pull, built } = await makeAuthor({
    config: { discover: true, github: { user: 'ann' } },
  });
  github.add({ description: 'Hello #blog', files: { 'post.md': 'First words.' } });
  const before = await built();
  await pull('hello');
  site.write('posts.json', [{ path: 'gists/hello' }]);
  site.write('gists/hello/post.md', 'Other words.');
  await publish('gists/hello');
  expect(await built()).toEqual(before);
});

test("a slug that was never built does not take another post's old URL", async () => {
  const { site, publish, built } = await makeAuthor({ files: { 'a.md': '# A', 'b.md': '# B' } });
  for (const slug of ['intro', 'kiln']) {
    site.write('posts.json', [{ path: 'a.md', slug }]);
    await built();
  }
  site.write('posts.json', [...site.json('posts.json'), { path: 'b.md', slug: 'intro' }]);
  await publish('b.md', '--slug', 'glaze');
  await built();
  expect(site.read('dist/_redirects')).toBe('/posts/intro/ /posts/kiln/ 301\n');
});
