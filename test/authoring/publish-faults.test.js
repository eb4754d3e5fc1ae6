import { expect, test } from 'vitest';
import { publishPost } from '../../lib/authoring/publish/publish-post.js';
import { inWorkspace } from '../../lib/authoring/workspace.js';
import { faults } from '../support/github/index.js';
import { makeAuthor, POST, textsOf } from './publishing.js';

const options = { posts: [{ path: 'hello', slug: 'hello' }], files: { 'hello/post.md': POST } };
const command = ['publish', 'hello', '--yes'];

test('a creation whose reply was lost is found, and not repeated', async () => {
  const { github, site, publish } = await makeAuthor(options);
  github.add({ files: { 'post.md': 'Another post.' }, public: false, createdAt: '2999-01-01' });
  github.fail(faults.lostReply(), { method: 'POST' });
  await publish('hello');
  expect(github.writes).toHaveLength(1);
  expect(site.json('posts.json')).toEqual([{ id: github.gists[1].id, slug: 'hello' }]);
});

test('when GitHub stays away after a creation, a later run finds the gist, with no cache', async () => {
  const { github, site, publish, refused } = await makeAuthor(options);
  github.fail(faults.lostReply(), { method: 'POST' });
  const mend = github.fail(faults.status(502), { method: 'GET' });
  expect(await site.run(command)).toMatchObject({ code: 1, stderr: expect.stringContaining('may have been created') });
  expect(await refused(command)).toContain('An earlier run may have created its gist');
  mend();
  site.remove('.gistblog');
  site.write('hello/post.md', `${POST}More.\n`);
  await publish('hello');
  expect(github.gists.map(textsOf)).toEqual([{ 'post.md': `${POST}More.\n` }]);
});

test('a run that is killed while it waits for the reply leads to no second gist', async () => {
  const { github, site, publish } = await makeAuthor(options);
  const running = site.start(command);
  github.fail((request, response, answer) => answer() && running.stop('SIGKILL'), { method: 'POST', times: 1 });
  await running.finished;
  await publish('hello');
  expect(github.gists).toHaveLength(1);
  expect(site.json('posts.json')).toEqual([{ id: github.gists[0].id, slug: 'hello' }]);
});

test('a creation that never arrived is made by the next run', async () => {
  const { github, site, publish } = await makeAuthor(options);
  github.fail(faults.status(502), { method: 'POST', times: 1 });
  expect((await site.run(command)).stderr).toContain('status 502');
  expect(site.json('posts.json')).toEqual(options.posts);
  await publish('hello');
  expect(github.gists).toHaveLength(1);
});

test('a refused creation leaves no record, and does not show the token', async () => {
  const { site } = await makeAuthor(options);
  const { code, stderr } = await site.run(command, { env: { GISTBLOG_TOKEN: 'ghp_expired' } });
  expect([code, site.exists('sync.json')]).toEqual([1, false]);
  expect(stderr).toContain('GitHub refused the token in GISTBLOG_TOKEN');
  expect(stderr).not.toContain('ghp_expired');
});

test('an update whose reply was lost is recorded, so the next edit is no conflict', async () => {
  const { github, site, publish } = await makeAuthor(options);
  await publish('hello');
  github.fail(faults.lostReply(), { method: 'PATCH', times: 1 });
  for (const text of ['Second.', 'Third.']) {
    site.write('hello/post.md', POST + text);
    await publish('hello');
  }
  expect(github.gists.map(textsOf)).toEqual([{ 'post.md': `${POST}Third.` }]);
});

test('the cache never stands in for GitHub, and a deleted gist is not made again unasked', async () => {
  const { github, site, publish, refused } = await makeAuthor(options);
  await publish('hello');
  site.write('hello/post.md', `${POST}More.\n`);
  const mend = github.fail(faults.status(503), { method: 'GET' });
  expect(await refused(command)).toContain('status 503');
  mend();
  github.delete(github.gists[0]);
  expect(await refused(command)).toMatch(/no such gist[^]*delete its record from sync\.json/);
});

test('an edit on the web while the question is open is not overwritten', async () => {
  const { github, site, publish } = await makeAuthor(options);
  await publish('hello');
  site.write('hello/post.md', `${POST}More.\n`);
  const dialogue = { show() {}, confirm: async () => void github.edit(github.gists[0], { 'post.md': 'Web.' }) };
  const env = { GITHUB_API_URL: github.apiUrl, GISTBLOG_TOKEN: github.token() };
  await expect(
    inWorkspace({ root: site.root, env, report() {} }, (workspace) =>
      publishPost({ path: 'hello' }, dialogue, workspace),
    ),
  ).rejects.toThrow('The gist changed while the question was open.');
  expect(github.gists.map(textsOf)).toEqual([{ 'post.md': 'Web.' }]);
});

test('warns when a build with no cache comes to need a token', async () => {
  const posts = Array.from({ length: 60 }, (_, index) => ({ id: String(index + 1), slug: `post-${index}` }));
  const { publish } = await makeAuthor({ ...options, posts });
  expect((await publish('hello')).stderr).toContain('needs about 61 requests');
});
