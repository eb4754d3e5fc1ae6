import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { isolatedEnv } from '../support/environment.js';
import { makeFolder, openFolder } from '../support/folder.js';
import { found, testWith } from '../support/needs.js';
import { PROGRAM, REPOSITORY, runProgram } from '../support/program.js';

const source = readFileSync(join(REPOSITORY, 'starter', 'deploy.yml'), 'utf8');
const workflow = parse(source);
const EXPRESSIONS = { 'steps.pages.outputs.base_url': 'https://ann.github.io/blog', 'secrets.GISTBLOG_TOKEN': '' };
const [RECORDED, KEPT_ALIVE] = ['Record the published URLs', 'Keep the scheduled build alive'];

/** A new site with one post, pushed to a local remote `idleDays` ago. */
async function makeRepository({ idleDays = 0, post = '# Hello' } = {}) {
  const folder = makeFolder();
  const env = isolatedEnv({ GIT_CONFIG_GLOBAL: folder.path('no-config'), GIT_CONFIG_NOSYSTEM: '1' });
  const git = (args, more) =>
    execFileSync('git', args, { cwd: folder.root, env: { ...env, ...more }, stdio: 'pipe', encoding: 'utf8' }).trim();
  const asAuthor = ['-C', 'home', '-c', 'user.name=Ann', '-c', 'user.email=ann@ann.example'];
  const push = (files, days = 0) => {
    for (const [name, content] of Object.entries(files)) folder.write(`home/${name}`, content);
    git([...asAuthor, 'add', '--all']);
    git([...asAuthor, 'commit', '-m', 'Write'], {
      GIT_COMMITTER_DATE: new Date(Date.now() - days * 864e5).toISOString(),
    });
    git([...asAuthor, 'push', '../remote.git', 'main']);
  };
  await runProgram(['init', 'home', '--from', 'ann/gistblog'], { cwd: folder.root });
  git(['init', '--bare', '--initial-branch=main', 'remote.git']);
  git(['init', '--initial-branch=main', 'home']);
  push({ 'hello.md': post, 'posts.json': [{ path: 'hello.md' }] }, idleDays);

  /** Runs the build job as Actions would, but only notes the steps that are actions. `before` has hooks by step. */
  function runJob(before = {}) {
    folder.remove('runner');
    git(['clone', '--depth=1', pathToFileURL(folder.path('remote.git')).href, 'runner']);
    // The real install needs the registry, and is among the tests of the installed package.
    mkdirSync(folder.path('runner/node_modules/.bin'), { recursive: true });
    symlinkSync(PROGRAM, folder.path('runner/node_modules/.bin/gistblog'));
    const job = { failed: undefined, ran: [], log: '', files: openFolder(folder.path('runner')) };
    for (const step of workflow.jobs.build.steps) {
      if (job.failed && step.if !== 'always()') continue;
      job.ran.push(step.name ?? step.uses.split('@')[0]);
      before[step.name]?.();
      if (!step.run || step.name === 'Install') continue;
      const given = Object.entries(step.env ?? {}).map(([name, value]) => [name, EXPRESSIONS[value.slice(4, -3)]]);
      const options = { cwd: job.files.root, env: { ...env, GITHUB_ACTIONS: 'true', ...Object.fromEntries(given) } };
      const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', step.run], options);
      job.log += `${stdout}${stderr}`;
      if (status !== 0) job.failed ??= step.name;
    }
    return { ...job, deployed: job.ran.includes('actions/upload-pages-artifact') };
  }
  const inRemote = (...args) => git(['-C', 'remote.git', ...args]);
  return { folder, push, runJob, inRemote, history: () => inRemote('log', '--format=%s').split('\n') };
}

testWith('actionlint')('actionlint finds no fault in it, and would find one', () => {
  const faultsOf = (input) =>
    JSON.parse(spawnSync(found.actionlint, ['-format', '{{json .}}', '-'], { input, encoding: 'utf8' }).stdout);
  expect(faultsOf(source)).toEqual([]);
  expect(faultsOf(source.replace('steps.pages.', 'steps.page.'))).toMatchObject([{ kind: 'expression' }]);
});

test('it runs on a push, on a schedule and by hand, with the least permissions and without the Actions token', () => {
  expect(Object.keys(workflow.on)).toEqual(['push', 'schedule', 'workflow_dispatch']);
  expect([workflow, ...Object.values(workflow.jobs)].map(({ permissions }) => permissions)).toEqual([
    {},
    { contents: 'write', pages: 'read' },
    { pages: 'write', 'id-token': 'write' },
  ]);
  expect(source).not.toMatch(/GITHUB_TOKEN|github\.token|npx/);
});

test('it builds for the URL of Pages, and commits the lock only when that changed', async () => {
  const { runJob, history, inRemote } = await makeRepository();
  const job = runJob();
  expect(job.deployed, job.log).toBe(true);
  expect(job.files.json('dist/feed.json').items).toMatchObject([{ url: 'https://ann.github.io/blog/posts/hello/' }]);
  expect(inRemote('show', '--name-only', '--format=')).toBe('urls.lock.json');
  expect(runJob().deployed).toBe(true);
  expect(history()).toEqual([RECORDED, 'Write']);
});

test('the lock goes on top of a push that came during the build', async () => {
  const { runJob, history, push } = await makeRepository();
  const job = runJob({ Build: () => push({ 'notes.txt': 'Later.' }) });
  expect(job.deployed, job.log).toBe(true);
  expect(history()).toEqual([RECORDED, 'Write', 'Write']);
});

test('nothing is deployed when such a push changed the lock too', async () => {
  const { runJob, history, push } = await makeRepository();
  const job = runJob({ Build: () => push({ 'urls.lock.json': { version: 1, posts: {} } }) });
  expect(job).toMatchObject({ failed: 'Commit urls.lock.json', deployed: false });
  expect(job.log).toContain('::error::urls.lock.json could not be pushed');
  expect(job.log).not.toContain('fatal');
  expect(history()).toEqual(['Write', 'Write']);
});

test('nothing is deployed when the remote refuses the lock', async () => {
  const { folder, runJob } = await makeRepository();
  folder.write('remote.git/hooks/pre-receive', '#!/bin/sh\nexit 1\n');
  chmodSync(folder.path('remote.git/hooks/pre-receive'), 0o755);
  const job = runJob();
  expect(job).toMatchObject({ failed: 'Commit urls.lock.json', deployed: false });
  expect(job.log).toContain('a rule protects the branch');
});

test('a failed build is annotated and deploys nothing, but saves the cache and keeps the schedule alive', async () => {
  const { runJob, history, inRemote } = await makeRepository({
    idleDays: 50,
    post: '---\ndate: 03/04/2024\n---\nText.',
  });
  const job = runJob();
  expect(job).toMatchObject({ failed: 'Build', deployed: false, ran: expect.arrayContaining(['Save the cache']) });
  expect(job.log).toMatch(/^::error .*3 April or 4 March/m);
  expect(inRemote('show', '--name-only', '--format=')).toBe('');
  runJob();
  expect(history()).toEqual([KEPT_ALIVE, 'Write']);
});

test.for([
  [30, ['Write', 'Write']],
  [46, [KEPT_ALIVE, 'Write', 'Write']],
])('after %i days with nothing to record, the history is %j', async ([days, expected]) => {
  const { runJob, history, push } = await makeRepository();
  push({ 'posts.json': [] }, days);
  expect(runJob().deployed).toBe(true);
  expect(history()).toEqual(expected);
});
