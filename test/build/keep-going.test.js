import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { attempt, bodyOf, expectFailure, makeBlog, rebuild, rewrite } from '../gists/blog.js';
import { faults } from '../support/github/index.js';
import { testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';

const KEEP = { keepGoing: true };
const withKeys = (keys, text = 'New words.') => `---\n${keys}\n---\n${text}\n`;
const allText = (site, folder = 'dist') =>
  site
    .list(folder)
    .map((name) => site.read(`${folder}/${name}`))
    .join('\n');

const SLIPS = {
  'broken YAML': { 'post.md': withKeys('title: Kiln: a story') },
  'a date that is none': { 'post.md': withKeys('date: 2024-13-45') },
  'a date in the future': { 'post.md': withKeys('date: 2204-01-15') },
  'a broken sidecar': { 'metadata.json': '{ "title": ', 'post.md': 'New words.' },
  'a file that is too large': { 'dump.txt': 'x'.repeat(11 * 1024 ** 2), 'post.md': 'New words.' },
  'the path of another post': { 'post.md': withKeys('permalink: /posts/post-1/') },
  'an alias that another post has': { 'post.md': withKeys('aliases: [/posts/post-1/]') },
};

describe.each([
  ['listed', {}],
  ['discovered', { discover: true }],
])('a %s post', (_, options) => {
  test.each(Object.keys(SLIPS))('with %s stays as it was published, also with no cache', async (slip) => {
    const blog = await makeBlog(2, options);
    const { github, gists, site } = blog;
    await rebuild(blog);
    const page = site.read('dist/posts/post-0/index.html');
    rewrite(github, gists[0], 'Never published.');
    github.edit(gists[0], SLIPS[slip]);
    for (const words of ['Second words.', 'Third words.']) {
      rewrite(github, gists[1], words);
      const { diagnostics } = await rebuild(blog, KEEP);
      expect(diagnostics.filter(({ severity }) => severity === 'warning')).toMatchObject([
        { message: expect.stringContaining('last published'), url: expect.stringContaining(gists[0].id) },
      ]);
      expect(site.page('/posts/post-0/').html('article')).toContain('First words.');
      expect(site.read('dist/posts/post-0/index.html')).toBe(page);
      expect(bodyOf(site, 'post-1')).toContain(words);
      expect(allText(site)).not.toMatch(/New words|Never published/);
      site.remove('.gistblog');
    }
    github.edit(gists[0], { 'metadata.json': null, 'dump.txt': null });
    rewrite(github, gists[0], 'Mended.');
    expect((await rebuild(blog, KEEP)).warnings).toEqual([]);
    expect(bodyOf(site, 'post-0')).toContain('Mended.');
  });

  test.each(['delete', 'block'])('leaves the site when its gist meets a %s', async (event) => {
    const blog = await makeBlog(2, options);
    await rebuild(blog);
    blog.github[event](blog.gists[0]);
    const { posts, warnings, notices } = await rebuild(blog, KEEP);
    expect(posts).toBe(1);
    expect([...warnings, ...notices]).toHaveLength(1);
    expect(blog.site.exists('dist/posts/post-0')).toBe(false);
  });

  test.each([
    ['its front matter', { 'post.md': withKeys('title: a: b\ndraft: true') }, {}],
    ['its description', { 'post.md': withKeys('title: a: b') }, { description: '#blog #draft' }],
    ['a gist that is too large', { 'post.md': withKeys('private: true'), 'a.txt': 'x'.repeat(11e6) }, {}],
  ])('that is faulty is withdrawn if %s says that it is a draft', async (_, files, changes) => {
    const blog = await makeBlog(2, options);
    await rebuild(blog);
    blog.github.edit(blog.gists[0], files, changes);
    const { posts, diagnostics } = await rebuild(blog, KEEP);
    expect(posts).toBe(1);
    expect(diagnostics).toMatchObject([{ severity: 'warning', hidden: true }]);
    expect(allText(blog.site)).not.toContain('Post 0');
  });
});

test('without the flag, a slip fails the build and a future date is a warning', async () => {
  const blog = await makeBlog(2);
  await rebuild(blog);
  blog.github.edit(blog.gists[0], SLIPS['broken YAML']);
  await expectFailure(blog, /post\.md/);
  blog.github.edit(blog.gists[0], SLIPS['a date in the future']);
  expect(await rebuild(blog)).toMatchObject({ posts: 1, warnings: [expect.stringContaining('2204-01-15')] });
});

test.each(['commit', 'none'])('the published version is found where raw URLs hold the hash of: %s', async (rawHash) => {
  const blog = await makeBlog(1, { settings: { rawHash } });
  await rebuild(blog);
  blog.github.edit(blog.gists[0], SLIPS['broken YAML']);
  blog.site.remove('.gistblog');
  await rebuild(blog, KEEP);
  expect(bodyOf(blog.site, 'post-0')).toContain('First words.');
});

test('if the published version cannot be had, the build fails and changes nothing', async () => {
  const blog = await makeBlog(2);
  await rebuild(blog);
  const lock = blog.site.read('urls.lock.json');
  rewrite(blog.github, blog.gists[0], 'Never published.');
  blog.github.edit(blog.gists[0], SLIPS['broken YAML']);
  // A forced push takes the first revision out of the gist's history.
  blog.gists[0].revisions.shift();
  blog.site.remove('.gistblog');
  await expectFailure(blog, /could not be had/, KEEP);
  expect(blog.site.read('urls.lock.json')).toBe(lock);
});

test('a withdrawn post does not come back with its next slip', async () => {
  const blog = await makeBlog(1);
  await rebuild(blog);
  blog.github.edit(blog.gists[0], { 'post.md': withKeys('draft: true') });
  await rebuild(blog, KEEP);
  blog.github.edit(blog.gists[0], SLIPS['broken YAML']);
  expect(await rebuild(blog, KEEP)).toMatchObject({ posts: 0, warnings: [expect.stringContaining('left out')] });
});

test.each([
  ['a fault', withKeys('title: a: b')],
  ['a path that is taken', withKeys('permalink: /posts/post-0/')],
])('a new post with %s is left out, wherever it is listed', async (_, source) => {
  const blog = await makeBlog(1);
  await rebuild(blog);
  const { id } = blog.github.add({ files: { 'post.md': source }, createdAt: '2020-01-01' });
  blog.site.write('posts.json', [{ id }, ...blog.site.json('posts.json')]);
  expect(await rebuild(blog, KEEP)).toMatchObject({ posts: 1, warnings: [expect.stringContaining('left out')] });
  expect(bodyOf(blog.site, 'post-0')).toContain('First words.');
});

test('an outage with no cache takes no post off the site', async () => {
  const blog = await makeBlog(2);
  await rebuild(blog);
  blog.site.remove('.gistblog');
  blog.github.fail(faults.portal());
  const before = blog.site.output();
  expect((await attempt(blog, KEEP)).ok).toBe(false);
  expect(blog.site.output()).toEqual(before);
});

test.each([
  ['site.config.ts', 'export default {'],
  ['templates/post.hbs', '{{#if'],
  ['urls.lock.json', '{'],
])('a fault in %s still fails the build', async (name, text) => {
  const blog = await makeBlog(1);
  await rebuild(blog);
  blog.site.write(name, text);
  expect((await attempt(blog, KEEP)).ok).toBe(false);
});

test('a kept post with a draft file leaves the lock as it was', async () => {
  const blog = await makeBlog(1);
  const { github, gists, site } = blog;
  github.edit(gists[0], { 'next.md': withKeys('draft: true') });
  await rebuild(blog, KEEP);
  const lock = site.read('urls.lock.json');
  expect(lock).toContain('unshown');
  github.edit(gists[0], SLIPS['broken YAML']);
  await rebuild(blog, KEEP);
  expect(site.read('urls.lock.json')).toBe(lock);
});

async function expectLocalPostKept(afterBuild) {
  const site = makeSite({ posts: [{ path: 'a' }], files: { 'a/post.md': '# A\n\nOld words.', 'a/run.py': 'old()' } });
  await site.build();
  const before = site.output();
  afterBuild?.(site);
  site.write('a/post.md', withKeys('title: a: b'));
  site.write('a/run.py', 'new()');
  expect(await site.build(KEEP)).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning', line: 2 }] });
  expect(site.output()).toEqual(before);
}

test('a local post is kept from the cache', () => expectLocalPostKept());

testWith('git')('a local post is kept from git', () =>
  expectLocalPostKept((site) => {
    for (const args of [['init'], ['add', 'a']]) execFileSync('git', args, { cwd: site.root, stdio: 'ignore' });
    site.remove('.gistblog');
  }),
);

test.each([
  ['gains a mistyped file', undefined, 'esay.md', true],
  ['has its file mistyped', 'essay.md', 'esay.md', true],
  ['gains a file that is faulty', undefined, 'notes.md', true],
  ['moves to another file, which is faulty', 'essay.md', 'notes.md', false],
])('an entry that %s keeps its post only if that is the same one', async (_, before, after, isKept) => {
  const site = makeSite({ posts: [{ path: 'kiln', file: before }], files: { 'kiln/essay.md': 'First words.' } });
  await site.build();
  site.write('kiln/notes.md', withKeys('title: a: b'));
  site.write('posts.json', [{ path: 'kiln', file: after }]);
  const { ok, diagnostics } = await site.build(KEEP);
  expect(ok).toBe(true);
  expect(diagnostics.map(({ message }) => message.includes('last published'))).toContain(isKept);
  expect(site.exists('dist/posts/essay/index.html')).toBe(isKept);
});

test('the cache holds nothing of secret gists that the site does not use', async () => {
  const blog = await makeBlog(1, { discover: true });
  const { github, site } = blog;
  const secret = (word) => github.add({ public: false, description: word, files: { [`${word}.md`]: word } });
  const diary = secret('diary');
  const dropped = secret('dropped');
  const env = { GITHUB_TOKEN: github.token() };
  site.write('posts.json', [{ id: dropped.id }]);
  await rebuild(blog, { env });
  expect(allText(site, '.gistblog')).toContain(dropped.id);
  site.write('posts.json', []);
  await rebuild(blog, { env });
  expect(allText(site, '.gistblog')).not.toMatch(new RegExp(`diary|dropped|${diary.id}|${dropped.id}`));
});
