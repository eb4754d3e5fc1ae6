import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faults } from '../support/github/index.js';
import { makeAuthor, PICTURE, POST, textsOf } from './publishing.js';

async function withGist(files = { 'post.md': POST, 'a.txt': 'A', 'b.txt': 'B' }, options = {}) {
  const author = await makeAuthor(options);
  const gist = author.github.add({ files });
  author.site.write('posts.json', [{ id: gist.id, slug: 'hello' }]);
  return { ...author, gist };
}

test.for(['base64', 'lossy'])('copies a gist byte for byte, ready for publish (%s replies)', async (binary) => {
  const files = {
    'post.md': `\uFEFF${POST.replaceAll('\n', '\r\n')}`,
    'pic #1.png': PICTURE,
    'big.txt': 'x'.repeat(1_200_000),
    'cafe\u0301.txt': 'Decomposed.',
    '.gitignore': 'tmp',
  };
  const { github, site, gist, pull, publish } = await withGist(files, { settings: { binary } });
  await pull('hello');
  expect(site.list('gists/hello')).toEqual(Object.keys(files).sort());
  for (const name of Object.keys(files)) expect(site.bytes(`gists/hello/${name}`).equals(gist.files[name])).toBe(true);
  expect((await pull('hello')).stdout).toBe('gists/hello: up to date\n');
  expect((await publish('gists/hello', '--sync')).stdout).toContain('Nothing to send');
  site.write('gists/hello/cafe\u0301.txt', 'Edited.');
  await publish('gists/hello');
  expect(github.writes.map(({ json }) => json.files)).toEqual([{ 'cafe\u0301.txt': { content: 'Edited.' } }]);
  expect(site.json('posts.json')).toEqual([{ id: gist.id, slug: 'hello' }]);
});

test('copies every gist in a few requests, to --to, and goes on past one that is gone', async () => {
  const { github, site } = await makeAuthor({ files: { 'local.md': '# Local' } });
  const gists = Array.from({ length: 70 }, (_, index) => github.add({ description: `Post ${index}` }));
  site.write('posts.json', [{ id: '404', slug: 'gone' }, { path: 'local.md' }, ...gists.map(({ id }) => ({ id }))]);
  const { code, stderr } = await site.run(['pull', '--to', 'backup'], { env: { GISTBLOG_TOKEN: undefined } });
  expect(code).toBe(1);
  expect(stderr).toMatch(/"gone" \(gist 404\)\s+GitHub has no such gist/);
  const folders = gists.map((_, index) => `post-${index}`).sort();
  expect(Object.keys(site.json('sync.json').paths)).toEqual(folders.map((folder) => `backup/${folder}`));
  expect(site.list('backup')).toHaveLength(70);
  expect(github.counts.api).toBeLessThan(10);
});

test('follows the web where a file was not edited here, and keeps it where it was', async () => {
  const { github, site, gist, pull } = await withGist();
  await pull();
  site.write('gists/hello/post.md', 'Mine.');
  site.write('gists/hello/new.txt', 'New.');
  github.edit(gist, { 'a.txt': 'A2', 'b.txt': null, 'c.txt': 'C' });
  expect((await pull()).stdout).toBe('gists/hello: 2 files written; removed b.txt; kept your post.md\n');
  const held = Object.fromEntries(site.list('gists/hello').map((name) => [name, site.read(`gists/hello/${name}`)]));
  expect(held).toEqual({ 'a.txt': 'A2', 'c.txt': 'C', 'new.txt': 'New.', 'post.md': 'Mine.' });
});

test('a file that changed on both sides is kept and named, and still stops publish', async () => {
  const { github, site, gist, pull, refused } = await withGist();
  await pull();
  for (const name of ['a.txt', 'b.txt']) site.write(`gists/hello/${name}`, 'Mine.');
  github.edit(gist, { 'a.txt': 'Web.', 'b.txt': null });
  const { code, stderr } = await site.run(['pull']);
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /b\.txt\s+The file was deleted from the gist[^]*a\.txt\s+It changed both here and in the gist/,
  );
  expect(['a.txt', 'b.txt'].map((name) => site.read(`gists/hello/${name}`))).toEqual(['Mine.', 'Mine.']);
  expect(await refused(['publish', 'gists/hello', '--yes'])).toMatch(/a\.txt\s+The file was edited on the web/);
});

test('restores a folder that was deleted', async () => {
  const { site, pull } = await withGist();
  await pull();
  site.remove('gists');
  await pull();
  expect(site.list('gists/hello')).toEqual(['a.txt', 'b.txt', 'post.md']);
});

test("leaves alone a folder that has other files of the same names, or is another gist's", async () => {
  const { github, site, pull, refused } = await withGist();
  site.write('gists/hello/post.md', 'Mine.');
  expect(await refused(['pull'])).toContain('which was never synced');
  site.remove('gists');
  await pull();
  site.write('posts.json', [{ id: github.add().id, slug: 'hello' }]);
  expect(await refused(['pull'])).toContain('gists/hello belongs to another gist');
});

test('updates a published file in place, and puts nothing beside it', async () => {
  const { github, site, publish, pull } = await makeAuthor({ files: { 'notes/a.md': POST } });
  await publish('notes/a.md');
  github.edit(github.gists[0], { 'a.md': 'Web.', 'other.txt': 'Other.' });
  await pull('notes/a.md');
  expect([site.list('notes'), site.read('notes/a.md')]).toEqual([['a.md'], 'Web.']);
});

test('writes nothing outside its folder, whatever a file or a post is called', async () => {
  const unsafe = ['../up.txt', '..\\up.txt', '..', '.git', 'sub/in.txt'];
  const { github, site, gist } = await withGist({
    'post.md': POST,
    ...Object.fromEntries(unsafe.map((name) => [name, 'x'])),
  });
  const climber = github.add({ files: { 'post.md': '---\nslug: ../../out\n---\nText.' } });
  site.write('posts.json', [{ id: gist.id, slug: 'hello' }, { id: climber.id }]);
  const { code, stderr } = await site.run(['pull', '--to', 'a/b/c']);
  expect(code).toBe(1);
  expect(stderr.match(/is not safe for a local file/g)).toHaveLength(unsafe.length);
  expect(stderr).toContain('The slug "../../out" cannot be the name of a folder.');
  expect(site.list('a')).toEqual(['b/c/hello/post.md']);
});

test('does not write through a link', async () => {
  const { github, site, gist, pull, refused } = await withGist();
  await pull();
  site.write('elsewhere.txt', 'A');
  site.remove('gists/hello/a.txt');
  symlinkSync(site.path('elsewhere.txt'), site.path('gists/hello/a.txt'));
  github.edit(gist, { 'a.txt': 'Web.' });
  expect(await refused(['pull'])).toMatch(/a\.txt\s+It changed both here and in the gist/);
});

test.for(['api', 'raw'])('does not copy from the cache when the %s host fails', async (host) => {
  const { github, gist, built, refused } = await withGist();
  await built();
  github.edit(gist, { 'big.txt': 'x'.repeat(1_200_000) });
  github.fail(faults.status(503), { host });
  expect(await refused(['pull', 'hello'])).toContain('It was not copied.');
});

test('says so when the name is no post, or a local one', async () => {
  const { refused } = await makeAuthor({ posts: [{ path: 'a.md', slug: 'hello' }], files: { 'a.md': POST } });
  expect(await refused(['pull', 'helo'])).toContain('Did you mean "hello"?');
  expect(await refused(['pull', 'hello'])).toContain('is not a gist: its files are at a.md');
});

test('a pinned post is copied at its latest, and publishing to it says that the site will not follow', async () => {
  const { github, site, gist, pull, publish } = await withGist({ 'post.md': POST });
  site.write('posts.json', [{ id: gist.id, slug: 'hello', revision: gist.revision }]);
  github.edit(gist, { 'post.md': 'Latest.' });
  expect((await pull()).stderr).toContain('the copy is of the latest');
  site.write('gists/hello/post.md', 'Edited.');
  expect((await publish('gists/hello')).stderr).toContain('the site does not show this change');
  expect(textsOf(gist)).toEqual({ 'post.md': 'Edited.' });
});
