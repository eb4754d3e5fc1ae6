import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blobHash } from '../support/github/index.js';
import { makeAuthor, POST, textsOf } from './publishing.js';

const files = { 'hello/post.md': POST, 'hello/run.py': 'print(1)\r\n' };
const again = ['publish', 'hello', '--yes'];

async function published(options) {
  const author = await makeAuthor({ files, ...options });
  await author.publish('hello');
  author.github.clearLog();
  return { ...author, gist: author.github.gists[0] };
}

test('makes a secret gist of a folder, without its dotfiles, and lists it', async () => {
  const ignored = { 'hello/.env': 'KEY=1', 'hello/.git/HEAD': 'ref', 'hello/post.md~': 'old' };
  const { github, site, publish, built } = await makeAuthor({ files: { ...files, ...ignored } });
  const { stdout, stderr } = await publish('hello', '--slug', 'hi');
  const [gist] = github.gists;
  expect(gist).toMatchObject({ public: false, description: 'Hello' });
  expect(textsOf(gist)).toEqual({ 'post.md': POST, 'run.py': 'print(1)\r\n' });
  expect(site.json('posts.json')).toEqual([{ id: gist.id, slug: 'hi' }]);
  const hashes = { 'post.md': blobHash(gist.files['post.md']), 'run.py': blobHash(gist.files['run.py']) };
  expect(site.json('sync.json')).toEqual({ version: 1, paths: { hello: { gist: gist.id, files: hashes } } });
  expect(stdout).toContain('https://ann.example/posts/hi/');
  expect(stderr).toContain("A secret gist's id is the key to it.");
  expect(await built({ offline: true })).toMatchObject([{ url: 'https://ann.example/posts/hi/' }]);
});

test('--public makes a public gist, and is refused for one that is secret', async () => {
  const { github, site, publish, refused } = await published();
  expect(await refused([...again, '--public'])).toContain('the API cannot make a gist public');
  site.write('open.md', '# Open\n\nText.\n');
  expect((await publish('open.md', '--public')).stderr).toBe('');
  // A description would outrank the heading, and so freeze the title.
  expect(github.gists[1]).toMatchObject({ public: true, description: '' });
});

test.for([{}, { rawHash: 'commit' }, { rawHash: 'none' }])('sends only what changed, with %j', async (settings) => {
  const { github, site, publish } = await published({ settings });
  expect((await publish('./hello/')).stdout).toContain('Nothing to send');
  expect(github.writes).toEqual([]);
  site.write('hello/run.py', '\uFEFFprint(2)');
  site.write('hello/__proto__', 'new');
  await publish(site.path('hello'));
  expect(github.writes.map(({ method, json }) => [method, Object.entries(json.files)])).toEqual([
    [
      'PATCH',
      [
        ['__proto__', { content: 'new' }],
        ['run.py', { content: '\uFEFFprint(2)' }],
      ],
    ],
  ]);
  expect(site.json('posts.json')).toHaveLength(1);
});

test('leaves a second between writes, also from one run to the next', async () => {
  const { github, site } = await makeAuthor({ files: { 'a.md': '# A', 'b.md': '# B' } });
  await Promise.all(['a.md', 'b.md'].map((path) => site.run(['publish', path, '--yes'])));
  expect(github.writes[1].time - github.writes[0].time).toBeGreaterThanOrEqual(1000);
  expect(site.json('posts.json')).toHaveLength(2);
});

test('a file that changed on both sides is named, and only --force overwrites it', async () => {
  const { github, site, gist, publish, refused } = await published();
  github.edit(gist, { 'post.md': `${POST}From the web.\n` });
  site.write('hello/post.md', `${POST}From here.\n`);
  site.write('hello/run.py', 'print(2)');
  expect(await refused(again)).toMatch(/hello, post\.md\s+The file was edited on the web[^]*--force/);
  await publish('hello', '--force');
  expect(textsOf(gist)['post.md']).toContain('From here.');
});

test.for([
  ['edited', { 'run.py': 'print(3)' }],
  ['deleted', { 'run.py': null }],
])('a file that was %s only on the web stops it, until it is pulled', async ([what, change]) => {
  const { github, site, gist, publish, pull, refused } = await published();
  github.edit(gist, change);
  site.write('hello/post.md', `${POST}More.\n`);
  expect(await refused(again)).toMatch(new RegExp(`run\\.py\\s+The file was ${what}[^]*gistblog pull \\./hello`));
  await pull('./hello');
  await publish('hello');
  expect(textsOf(gist)).toEqual({ 'post.md': `${POST}More.\n`, 'run.py': change['run.py'] ?? undefined });
});

test('the same edit on both sides is no conflict', async () => {
  const { github, site, gist, publish } = await published();
  github.edit(gist, { 'run.py': 'same' });
  site.write('hello/run.py', 'same');
  await publish('hello');
  site.write('hello/run.py', 'later');
  await publish('hello');
  expect(textsOf(gist)['run.py']).toBe('later');
});

test('deletes only with --sync, and then not what the web added, a dotfile, or a file behind a link', async () => {
  const { github, site, gist, publish, refused } = await published({ files: { ...files, 'hello/b.txt': 'b' } });
  site.remove('hello/run.py');
  expect((await publish('hello')).stdout).toMatch(/keep +run\.py/);
  github.edit(gist, { 'notes.txt': 'From the web.', '.editorconfig': 'root = true' });
  expect(await refused([...again, '--sync'])).toMatch(/notes\.txt\s+The file was added on the web/);
  github.edit(gist, { 'notes.txt': null });
  site.remove('hello/b.txt');
  symlinkSync(site.path('posts.json'), site.path('hello/b.txt'));
  await publish('hello', '--sync');
  expect(github.writes.map(({ json }) => json.files)).toEqual([{ 'run.py': null }]);
});

test.for(['', ' \r\n', '\uFEFF'])('a file emptied to %j is not taken for a deletion', async (content) => {
  const { site, refused } = await published();
  site.write('hello/run.py', content);
  expect(await refused([...again, '--sync'])).toMatch(/run\.py\s+The file is empty or blank/);
});

test('--gist takes over an existing gist, and keeps the files that are only there', async () => {
  const { github, site, publish } = await makeAuthor({ files });
  const gist = github.add({ files: { 'post.md': 'Old.', 'extra.txt': 'Extra.' } });
  await publish('hello', '--gist', `https://gist.github.com/ann/${gist.id}`);
  expect(textsOf(gist)).toEqual({ 'extra.txt': 'Extra.', 'post.md': POST, 'run.py': 'print(1)\r\n' });
  expect(site.json('posts.json')).toEqual([{ id: gist.id }]);
});

test('--dry-run shows the plan, with no token, and changes nothing', async () => {
  const { github, site } = await makeAuthor({ files });
  const { code, stdout } = await site.run(['publish', 'hello', '--dry-run'], { env: { GISTBLOG_TOKEN: undefined } });
  expect(code).toBe(0);
  expect(stdout).toMatch(/Create a secret gist from hello:\n +add +post\.md\n +add +run\.py/);
  expect(github.requests).toEqual([]);
  expect([site.exists('sync.json'), site.exists('urls.lock.json'), site.json('posts.json')]).toEqual([
    false,
    false,
    [],
  ]);
});

test('without a terminal it needs --yes, and without a token it says where to put one', async () => {
  const { refused } = await makeAuthor({ files });
  expect(await refused(['publish', 'hello'])).toMatch(/no terminal[^]*--yes/);
  expect(await refused(again, { env: { GISTBLOG_TOKEN: ' ' } })).toContain('Set GISTBLOG_TOKEN');
});

test.for([
  ['A gist cannot hold the sub-folder "img"', ['hello'], { 'hello/img/a.txt': 'a' }],
  ['GitHub keeps names like this one', ['hello'], { 'hello/gistfile1.txt': 'a' }],
  ['GitHub refuses such a file', ['hello'], { 'hello/__init__.py': '' }],
  ['could be 3 April or 4 March', ['hello'], { 'hello/post.md': '---\ndate: 03/04/2024\n---\nText.' }],
  ['It has no text file in UTF-8', ['old.md'], { 'old.md': Buffer.from('Café au lait', 'latin1') }],
  ['There is no such folder or file', ['absent']],
  ['It holds the whole site', ['.']],
  ['Dotfiles and backups are never sent', ['.env'], { '.env': 'KEY=1' }],
  ['It is one file of a post', ['hello/post.md'], { 'posts.json': [{ path: 'hello' }] }],
  ['It holds other posts', ['hello'], { 'posts.json': [{ path: 'hello/post.md' }] }],
  ['The slug "a" is taken', ['hello', '--slug', 'a'], { 'posts.json': [{ id: '123', slug: 'a' }] }],
  ['The slug is empty', ['hello', '--slug', ' ']],
  ['"nonsense" is not the id or URL of a gist', ['hello', '--gist', 'nonsense']],
  ['GitHub has no such gist', ['hello', '--gist', '123']],
  ['from a newer gistblog', ['hello'], { 'sync.json': { version: 2 } }],
  ['The file is damaged', ['hello'], { 'sync.json': { version: 1, paths: { hello: { gist: '../user' } } } }],
])('refuses before any write: %s', async ([message, args, more]) => {
  const { refused } = await makeAuthor({ files: { ...files, ...more } });
  expect(await refused(['publish', ...args, '--yes'])).toContain(message);
});
