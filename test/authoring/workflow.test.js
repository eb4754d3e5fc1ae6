import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { faults } from '../support/github/index.js';
import { found, testWith } from '../support/needs.js';
import { makeRepository, source, workflow } from './actions.js';

vi.setConfig({ testTimeout: 120_000 });

const RECORDED = 'Record what is published';
const PAGE = 'posts/hello/index.html';
const text = (words, date = '2024-03-01') => ({ 'post.md': `---\ntitle: Hello\ndate: ${date}\n---\n${words}\n` });

async function makeBlog() {
  const repository = await makeRepository();
  const gist = repository.github.add({ description: '#blog', files: text('First words.') });
  return { ...repository, gist, edit: (...args) => repository.github.edit(gist, text(...args)) };
}

const testWithGit = testWith('git');

testWith('actionlint')('actionlint finds no fault in it, and would find one', () => {
  const faultsOf = (input) =>
    JSON.parse(spawnSync(found.actionlint, ['-format', '{{json .}}', '-'], { input, encoding: 'utf8' }).stdout);
  expect(faultsOf(source)).toEqual([]);
  expect(faultsOf(source.replace('steps.pages.', 'steps.page.'))).toMatchObject([{ kind: 'expression' }]);
});

test('it runs on a push, on a schedule and by hand, with the least permissions and no empty commit', () => {
  expect(Object.keys(workflow.on)).toEqual(['push', 'schedule', 'workflow_dispatch']);
  expect([workflow, ...Object.values(workflow.jobs)].map(({ permissions }) => permissions)).toEqual([
    {},
    { actions: 'write', contents: 'write', deployments: 'read', issues: 'write', pages: 'read' },
    { pages: 'write', 'id-token': 'write' },
  ]);
  expect(workflow.jobs.build.steps.find(({ id }) => id === 'build').env).not.toHaveProperty('GITHUB_TOKEN');
  expect(source).not.toMatch(/allow-empty|npx/);
});

testWithGit('it deploys only a changed site, each time under a new commit, and again after a failure', async () => {
  const { github, pages, run, edit, history } = await makeBlog();
  const first = await run();
  expect(first.deployed, first.log).toBe(true);
  expect(pages.live['feed.json']).toContain('https://ann.github.io/blog/posts/hello/');
  expect(Object.keys(pages.live).filter((name) => name.startsWith('.'))).toEqual(['.well-known/me.txt']);

  expect(await run()).toMatchObject({ failed: undefined, deployed: false });
  expect(history()).toEqual([RECORDED, 'Write']);

  edit('Second words.');
  expect((await run({ deployment: 'error' })).deployed).toBe(true);
  expect(pages.live[PAGE]).toContain('First words.');
  expect((await run()).deployed).toBe(true);
  expect(pages.live[PAGE]).toContain('Second words.');

  const commits = github.repository.deployments.map(({ sha }) => sha);
  expect([commits.length, new Set(commits).size]).toEqual([3, 3]);
  expect([github.repository.issues, github.repository.dispatches]).toEqual([[], []]);
});

testWithGit('a run whose commit was deployed before hands over to a new run', async () => {
  const { github, pages, run, edit, inRemote } = await makeBlog();
  await run();
  const [{ sha }] = github.repository.deployments;
  edit('Second words.');
  // The author presses "Re-run", and then force-pushes the first commit.
  expect(await run({ sha })).toMatchObject({ failed: undefined, deployed: false });
  inRemote('update-ref', 'refs/heads/main', sha);
  expect(await run()).toMatchObject({ failed: undefined, deployed: false });
  expect(github.repository.dispatches).toEqual([{ ref: 'main' }, { ref: 'main' }]);

  expect((await run()).deployed).toBe(true);
  expect(pages.live[PAGE]).toContain('Second words.');
});

testWithGit('a slip opens the issue while the rest goes out, and its repair closes it', async () => {
  const { github, gist, pages, run, edit } = await makeBlog();
  await run();
  edit('Unsound words.', '03/04/2024');
  github.add({ description: 'Other #blog' });
  const { summary, log } = await run();
  expect(pages.live[PAGE], log).toContain('First words.');
  expect(Object.keys(pages.live)).toContain('posts/other/index.html');
  const [issue] = github.repository.issues;
  expect(issue.body).toMatch(new RegExp(`### Hello \\(\\[edit the gist\\]\\(http\\S+${gist.id}[^]*line 3.*Fix:`));
  expect(issue.body).toContain(summary.trim());

  edit('Sound words.');
  await run();
  expect(pages.live[PAGE]).toContain('Sound words.');
  expect(github.repository.issues).toMatchObject([{ state: 'closed' }]);
});

testWithGit('the lock and the pasted pictures go on top of a push that came during the build', async () => {
  const { folder, run, history, push, inRemote } = await makeBlog();
  const before = {
    Build: () => push({ 'notes.txt': 'Later.' }),
    'Commit urls.lock.json': () => folder.write('runner/pasted/a b.png', 'A picture.'),
  };
  const job = await run({ before });
  expect(inRemote('show', '--name-only', '--format=').split('\n')).toEqual([
    '.github/last-deployment.json',
    'pasted/a b.png',
    'urls.lock.json',
  ]);
  expect(job.deployed, job.log).toBe(true);
  expect(history()).toEqual([RECORDED, 'Write', 'Write']);
});

testWithGit('nothing is deployed when such a push changed the lock too', async () => {
  const { run, history, push } = await makeBlog();
  const job = await run({ before: { Build: () => push({ 'urls.lock.json': { version: 1, posts: {} } }) } });
  expect(job).toMatchObject({ failed: 'Commit urls.lock.json', deployed: false });
  expect(job.log).toContain('::error::urls.lock.json could not be pushed');
  expect(job.log).not.toContain('fatal');
  expect(history()).toEqual(['Write', 'Write']);
});

testWithGit('nothing is deployed when the remote refuses the lock, and the issue says so', async () => {
  const { folder, github, run } = await makeBlog();
  folder.write('remote.git/hooks/pre-receive', '#!/bin/sh\nexit 1\n');
  chmodSync(folder.path('remote.git/hooks/pre-receive'), 0o755);
  expect(await run()).toMatchObject({ failed: 'Commit urls.lock.json', deployed: false });
  expect(github.repository.issues).toMatchObject([{ body: expect.stringContaining('a branch rule') }]);
});

testWithGit('a failed build commits and deploys nothing, but saves the cache and opens the issue', async () => {
  const { github, run, push, history } = await makeBlog();
  push({ 'posts.json': '[' });
  const job = await run();
  expect(job).toMatchObject({ failed: 'Build', deployed: false, ran: expect.arrayContaining(['Save the cache']) });
  expect(job.log).toMatch(/^::error .*not valid JSON/m);
  expect(github.repository.issues[0].body).toMatch(/not being updated[^]*`posts.json`, line 1/);
  expect(history()).toEqual(['Write', 'Write']);
});

testWithGit('a changed site is deployed even if the issues and deployments cannot be read', async () => {
  const { github, run } = await makeBlog();
  github.fail(faults.status(403), { path: '/repos/' });
  const job = await run();
  expect(job).toMatchObject({ failed: undefined, deployed: true });
  expect(job.log).toContain('The deployments could not be read');
});
