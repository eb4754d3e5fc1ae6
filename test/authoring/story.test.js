import { expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

test('the whole story: init, write, serve, publish, edit on the web, build, rename, pull', async () => {
  const github = await startGitHub();
  const site = makeSite({ config: null, posts: null, github });
  const gistblog = async (args, env) => {
    const { code, stderr } = await site.run(args, { env });
    expect(code, stderr).toBe(0);
  };
  const token = { GISTBLOG_TOKEN: github.token() };
  const feed = () => site.json('dist/feed.json').items;

  await gistblog(['init', '--user', 'ann', '--url', 'https://ann.example/blog']);
  await gistblog(['build', '--offline']);

  site.write('drafts/first/post.md', '---\ndraft: true\n---\n# My first post\n\nWritten at home.\n');
  site.write('posts.json', [{ path: 'drafts/first' }]);
  const preview = site.start(['serve', '--port', '0']);
  const [, address] = await preview.waitFor(/Previewing at (\S+?)\/? /);
  const previewed = async () => (await fetch(`${address}/posts/my-first-post/`)).text();
  expect(await previewed()).toContain('Written at home.');
  site.write('drafts/first/post.md', '# My first post\n\nReady to go.\n');
  await expect.poll(previewed, { timeout: 60_000 }).toContain('Ready to go.');
  await preview.stop();
  expect(site.exists('urls.lock.json')).toBe(false);

  await gistblog(['build']);
  const [{ id, url, date_published }] = feed();
  expect(url).toBe('https://ann.example/blog/posts/my-first-post/');
  await gistblog(['publish', 'drafts/first', '--public', '--yes'], token);
  const [gist] = github.gists;
  expect(site.json('posts.json')).toEqual([{ id: gist.id }]);

  const edited = '# A better title\n\nEdited on the web.\n';
  github.edit(gist, { 'post.md': edited });
  github.add({ description: 'Only on the web #blog' });
  await gistblog(['build']);
  expect(feed()).toMatchObject([{ id, url, date_published, title: 'A better title' }, { title: 'Only on the web' }]);

  await gistblog(['add', gist.id, '--slug', 'better']);
  for (const folder of ['.gistblog', 'dist']) site.remove(folder);
  await gistblog(['build']);
  expect(feed()[0]).toMatchObject({ id, url: 'https://ann.example/blog/posts/better/' });
  expect(site.page('/posts/my-first-post/').attr('link[rel=canonical]', 'href')).toBe(feed()[0].url);

  await gistblog(['pull']);
  expect(site.list('gists')).toEqual(['better/post.md', 'only-on-the-web/post.md']);
  expect(site.read('gists/better/post.md')).toBe(edited);
  site.write('gists/better/post.md', `${edited}\nAnd at home again.\n`);
  await gistblog(['publish', 'gists/better', '--yes'], token);
  await gistblog(['build', '--strict']);
  expect(site.page('/posts/better/').text('article')).toContain('Edited on the web. And at home again.');
  expect(github.writes.map(({ method }) => method)).toEqual(['POST', 'PATCH']);
});
