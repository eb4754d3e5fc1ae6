import { describe, expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

const ID = '0123456789abcdef0123';

async function setUp(posts = [], config = {}) {
  const github = await startGitHub();
  const gist = github.add({ id: ID, description: 'Hello there', files: { 'a.md': 'One', 'b.md': 'Two' } });
  return { github, gist, site: makeSite({ github, posts, config }) };
}

describe('add', () => {
  test.each([
    ID.toUpperCase(),
    `https://gist.github.com/ann/${ID}#file-a-md`,
    `gist.github.com/${ID}/`,
    `git@gist.github.com:${ID}.git`,
    `https://gist.githubusercontent.com/ann/${ID}/raw/${'a'.repeat(40)}/a.md`,
    `<script src="https://gist.github.com/ann/${ID}.js"></script>`,
  ])('takes %s', async (reference) => {
    const { site } = await setUp();
    const result = await site.run(['add', reference, '--slug', 'hello']);
    expect(result).toEqual({ code: 0, stdout: 'Added "Hello there"\nhttps://ann.example/posts/hello/\n', stderr: '' });
    expect(site.json('posts.json')).toEqual([{ id: ID, slug: 'hello' }]);
  });

  test('changes a slug in place, and every earlier URL redirects', async () => {
    const text = `[\n  // mine\n  { "tags": ["x"], "id": "${ID}", "slug": "one" },\n  { "path": "c.md" }\n]\n`;
    const { site } = await setUp(text);
    site.write('c.md', 'Three');
    for (const slug of ['two', 'three']) {
      expect((await site.run(['add', ID, '--slug', slug])).stdout).toContain('Changed');
    }
    expect(site.read('posts.json')).toBe(text.replace('one', 'three'));
    await site.build();
    expect(site.read('dist/_redirects')).toBe('/posts/one/ /posts/three/ 301\n/posts/two/ /posts/three/ 301\n');
  });

  test('lists one gist twice by file, and pins a revision', async () => {
    const { site, github, gist } = await setUp(null);
    const { revision } = gist;
    github.edit(gist, { 'a.md': 'Edited' });
    await site.run(['add', ID, '--file', 'A.md', '--revision', revision]);
    expect((await site.run(['add', ID, '--file', 'b.md'])).stdout).toContain('/posts/hello-there-2/');
    expect(site.json('posts.json')).toEqual([
      { id: ID, file: 'a.md', revision },
      { id: ID, file: 'b.md' },
    ]);
    await site.build();
    expect(site.page('/posts/hello-there/').text('.prose')).toBe('One');
  });

  test.each([
    [['f'.repeat(32)], `gist ${'f'.repeat(32)}\n         GitHub has no such gist`],
    [['hello'], '"hello" is not the id or URL of a gist'],
    [[ID, '--slug', 'Taken'], 'The slug "Taken" is taken by "taken" (c.md)'],
    [[ID, '--slug', '../x'], 'would leave'],
    [[ID, '--slug', ' '], 'The slug is empty'],
    [[ID, '--file', 'c.md'], 'no Markdown file named "c.md"'],
    [[ID, '--revision', 'abc'], '"abc" is not a revision'],
  ])('refuses %j, and changes nothing', async (args, message) => {
    const { site } = await setUp([{ path: 'c.md', slug: 'taken' }]);
    const before = site.read('posts.json');
    expect(await site.run(['add', ...args])).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
    expect([site.read('posts.json'), site.exists('urls.lock.json')]).toEqual([before, false]);
  });

  test.each([
    ['slug: Hello', 'The slug "hello" is taken by "Hello"'],
    ['slug: hello\ndraft: true', 'The slug "hello" is taken by "hello"'],
    ['permalink: /posts/hello/', 'The path "/posts/hello/" is taken'],
  ])('sees %j in a listed gist or file that was never built', async (keys, message) => {
    const source = `---\n${keys}\n---\n`;
    const { site, github } = await setUp();
    site.write('c.md', source);
    for (const entry of [{ path: 'c.md' }, { id: github.add({ files: { 'c.md': source } }).id }]) {
      site.write('posts.json', [entry]);
      const result = await site.run(['add', ID, '--slug', 'hello']);
      expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
      expect(site.json('posts.json')).toEqual([entry]);
    }
  });

  test('asks for an unbuilt gist only once, and is not stopped by a broken post', async () => {
    const { site, github } = await setUp();
    const { id } = github.add({ public: false, files: { 'c.md': '---\ndraft: true\n---\n' } });
    site.write('bad.md', '---\ntitle: a: b\n---\n');
    site.write('posts.json', [{ id }, { path: 'bad.md' }, { path: 'gone' }]);
    for (const slug of ['one', 'two']) expect((await site.run(['add', ID, '--slug', slug])).code).toBe(0);
    expect(github.counts.api).toBe(3);
  });

  test("makes no slug of another entry's alias or secret id", async () => {
    const secret = 'ab'.repeat(16);
    const { site, github } = await setUp([{ id: secret, slug: 's', aliases: ['/posts/hello-there/'] }]);
    expect((await site.run(['add', ID])).stdout).toContain('/posts/hello-there-2/');
    const { id } = github.add({ description: `About ${secret}`, files: { 'a.md': 'x' } });
    expect((await site.run(['add', id])).code).toBe(0);
    expect(site.read('urls.lock.json')).not.toContain(secret);
  });

  test('keeps a draft out of the lock, and tells what a secret id gives away', async () => {
    const { site, github } = await setUp();
    const { id } = github.add({ public: false, files: { 'a.md': '---\ndraft: true\n---\n# Soon' } });
    const { stdout, stderr } = await site.run(['add', id]);
    expect(stdout).toContain('"Soon" (not published yet)');
    expect(stderr).toContain('anyone can read the gist');
    expect(site.exists('urls.lock.json')).toBe(false);
  });
});

describe('remove', () => {
  test.each(['hello-there', ID, `https://gist.github.com/${ID}`])(
    'takes %s, and never deletes the gist',
    async (name) => {
      const { site, github } = await setUp([{ id: ID }, { path: 'c.md', slug: 'c' }]);
      expect((await site.run(['remove', name])).code).toBe(0);
      expect(site.json('posts.json')).toEqual([{ path: 'c.md', slug: 'c' }]);
      expect(github.writes).toEqual([]);
    },
  );

  test.each([
    ['frist', 'Did you mean "first"?'],
    [ID, 'names 2 posts'],
  ])('refuses %s', async (name, message) => {
    const { site } = await setUp([
      { id: ID, file: 'a.md', slug: 'first' },
      { id: ID, file: 'b.md', slug: 'second' },
    ]);
    expect(await site.run(['remove', name])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect(site.json('posts.json')).toHaveLength(2);
  });

  test('goes by the slug that a post has now, not the one in the lock', async () => {
    const site = makeSite({
      files: { 'a.md': '---\nslug: x\n---', 'b.md': '---\nslug: y\n---' },
      posts: [{ path: 'a.md' }, { path: 'b.md' }],
    });
    await site.build();
    site.write('a.md', '---\nslug: z\n---');
    site.write('b.md', '---\nslug: x\n---');
    await site.run(['remove', 'x']);
    expect(site.json('posts.json')).toEqual([{ path: 'a.md' }]);
  });

  test('says how to be rid of a discovered post', async () => {
    const { site, github } = await setUp([], { discover: true, github: { user: 'ann' } });
    github.edit(ID, {}, { description: 'Found #blog' });
    expect(await site.run(['remove', 'found'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`add "${ID}" to discover.exclude`),
    });
  });
});

test('list shows every post, broken ones too, and writes no lock', async () => {
  const { site } = await setUp([
    { id: ID },
    { path: 'c.md', draft: true },
    { path: 'c2.md', date: '2999-01-01' },
    { path: 'gone', slug: 'gone' },
  ]);
  for (const name of ['c.md', 'c2.md']) site.write(name, '# Local');
  const { code, stdout, stderr } = await site.run(['list', '--json']);
  expect([code, stderr]).toEqual([0, expect.stringContaining('no folder or file at gone')]);
  expect(JSON.parse(stdout)).toMatchObject([
    {
      id: ID,
      slug: 'hello-there',
      title: 'Hello there',
      url: 'https://ann.example/posts/hello-there/',
      status: 'published',
    },
    { path: 'c.md', title: 'Local', status: 'draft' },
    { status: 'scheduled', date: '2999-01-01T00:00:00Z' },
    { slug: 'gone', status: 'error' },
  ]);
  expect((await site.run(['list'])).stdout).toMatch(
    new RegExp(`^DATE +STATUS.*\n[\\d-]+ +published +hello-there +${ID} +Hello there\n`),
  );
  expect(site.exists('urls.lock.json')).toBe(false);
});

test("the list's columns line up beside wide characters", async () => {
  const posts = [
    { path: 'a.md', slug: '가마' },
    { path: 'b.md', slug: 'kiln' },
  ];
  const { stdout } = await makeSite({ posts, files: { 'a.md': '# A', 'b.md': '# B' } }).run(['list']);
  expect(stdout).toMatch(/ 가마 {2}a\.md[^]* kiln {2}b\.md/);
});

test('posts.json keeps its Windows line ends', async () => {
  const github = await startGitHub();
  const [first, second] = ['# One', '# Two'].map((text) => github.add({ files: { 'post.md': text } }).id);
  const site = makeSite({ github, posts: `[\r\n  { "id": "${first}" }\r\n]\r\n` });
  expect(await site.run(['add', second, '--slug', 'two'])).toMatchObject({ code: 0 });
  expect(site.read('posts.json')).toBe(
    `[\r\n  { "id": "${first}" },\r\n  { "id": "${second}", "slug": "two" }\r\n]\r\n`,
  );
});

describe('a file of a discovered gist', () => {
  async function discovered() {
    const { site, github } = await setUp([], { discover: true, github: { user: 'ann' } });
    github.edit(ID, {}, { description: 'Found #blog' });
    await site.build();
    return { site, post: site.json('dist/feed.json').items.map(({ id, url }) => ({ id, url }))[0] };
  }

  test.each([
    [['b.md'], 2],
    [['b.md', '--slug', 'other'], 2],
    [['b.md', '--slug', 'found'], 1],
    [['a.md'], 1],
  ])('added as %j leaves the published post its URL and feed id', async (flags, posts) => {
    const { site, post } = await discovered();
    expect((await site.run(['add', ID, '--file', ...flags])).code).toBe(0);
    expect(await site.build()).toMatchObject({ ok: true, posts });
    expect(site.json('dist/feed.json').items).toContainEqual(expect.objectContaining(post));
  });

  test('is said to return by discovery only when its last entry goes', async () => {
    const { site } = await discovered();
    await site.run(['add', ID, '--file', 'b.md', '--slug', 'other']);
    expect((await site.run(['remove', 'other'])).stderr).toBe('');
    expect((await site.run(['remove', 'found'])).stderr).toContain('will discover it');
  });
});
