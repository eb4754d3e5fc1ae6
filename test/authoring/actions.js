// Enough of GitHub Actions and Pages to run starter/deploy.yml: its own steps run in bash, against a local remote.
import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { parse } from 'yaml';
import { isolatedEnv } from '../support/environment.js';
import { makeFolder, openFolder } from '../support/folder.js';
import { startGitHub } from '../support/github/index.js';
import { PROGRAM, REPOSITORY } from '../support/program.js';

export const source = readFileSync(join(REPOSITORY, 'starter', 'deploy.yml'), 'utf8');
export const workflow = parse(source);

const CONFIG =
  "export default { title: 'T', url: 'https://a.example', github: { user: 'ann' }, discover: true, search: false }";

/** The workflow's expressions are also JavaScript. */
const evaluate = (expression, context) => runInNewContext(expression.replace(/^\$\{\{|\}\}$/g, ''), { ...context });

/** A site that discovers Ann's gists, pushed to a local remote. Every run starts with no cache. */
export async function makeRepository() {
  const folder = makeFolder();
  const github = await startGitHub();
  const env = isolatedEnv({ GIT_CONFIG_GLOBAL: folder.path('no-config'), GIT_CONFIG_NOSYSTEM: '1' });
  const git = (...args) => execFileSync('git', args, { cwd: folder.root, env, stdio: 'pipe', encoding: 'utf8' }).trim();
  const asAuthor = (...args) => git('-C', 'home', '-c', 'user.name=Ann', '-c', 'user.email=ann@ann.example', ...args);
  const inRemote = (...args) => git('-C', 'remote.git', ...args);
  const tip = () => inRemote('rev-parse', 'main');
  const commit = (files) => {
    for (const [name, content] of Object.entries(files)) folder.write(`home/${name}`, content);
    asAuthor('add', '--all');
    asAuthor('commit', '-m', 'Write');
    asAuthor('push', '../remote.git', 'main');
    return tip();
  };
  git('init', '--bare', '--initial-branch=main', 'remote.git');
  git('init', '--initial-branch=main', 'home');
  commit({ 'site.config.ts': CONFIG, 'posts.json': [], 'public/.well-known/me.txt': 'Ann' });
  const pages = { live: {} };

  /**
   * One run, started by the commit `sha`. `before` has hooks by a step's name, and `deployment` is how the deploy job
   * ends. As Pages may, this accepts a second deployment of a commit, and never serves it.
   */
  async function run({ sha = tip(), before = {}, deployment = 'success' } = {}) {
    folder.remove('runner');
    git('clone', '--depth=1', pathToFileURL(folder.path('remote.git')).href, 'runner');
    // The real install needs the registry, and is among the tests of the installed package.
    mkdirSync(folder.path('runner/node_modules/.bin'), { recursive: true });
    symlinkSync(PROGRAM, folder.path('runner/node_modules/.bin/gistblog'));
    folder.write('summary.md', '');
    const runner = {
      ...env,
      GITHUB_ACTIONS: 'true',
      GITHUB_API_URL: github.apiUrl,
      GITHUB_REPOSITORY: 'ann/blog',
      GITHUB_REPOSITORY_OWNER: 'ann',
      GITHUB_REF_NAME: 'main',
      GITHUB_WORKFLOW_REF: 'ann/blog/.github/workflows/deploy.yml@refs/heads/main',
      GITHUB_SHA: sha,
      GITHUB_OUTPUT: folder.path('output.txt'),
      GITHUB_STEP_SUMMARY: folder.path('summary.md'),
    };
    const job = await runBuildJob(folder, runner, github.actionsToken, before);
    const needs = { build: { outputs: job.outputs } };
    const deployed = !job.failed && evaluate(workflow.jobs.deploy.if, { needs, github: { run_attempt: 1 } });
    if (deployed) {
      const isNew = !github.repository.deployments.some((earlier) => earlier.sha === sha);
      github.repository.addDeployment(sha, deployment);
      if (isNew && deployment === 'success') pages.live = job.artifact;
    }
    return { ...job, deployed, summary: folder.read('summary.md') };
  }

  const push = (files) => {
    asAuthor('pull', '../remote.git', 'main');
    return commit(files);
  };
  return { folder, github, pages, push, run, inRemote, history: () => inRemote('log', '--format=%s').split('\n') };
}

async function runBuildJob(folder, runner, token, before) {
  const { steps, outputs } = workflow.jobs.build;
  const job = { failed: undefined, ran: [], log: '', artifact: undefined };
  const context = {
    steps: Object.fromEntries(steps.map(({ id }) => [id, { outcome: 'skipped', outputs: {} }])),
    github: { token, run_attempt: 1 },
    secrets: { GISTBLOG_TOKEN: '' },
    job: { status: 'success' },
    always: () => true,
    cancelled: () => false,
  };
  const fill = (values = {}) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, evaluate(value, context)]));
  context.steps.pages.outputs.base_url = 'https://ann.github.io/blog';

  for (const step of steps) {
    const runsAfterFailure = /always\(|cancelled\(/.test(step.if ?? '');
    if ((job.failed && !runsAfterFailure) || !evaluate(step.if ?? 'true', context)) continue;
    job.ran.push(step.name ?? step.uses);
    before[step.name]?.();
    if (step.uses?.startsWith('actions/upload-pages-artifact')) job.artifact = pack(folder, step.with);
    if (!step.run || step.name === 'Install') continue;

    folder.write('output.txt', '');
    const options = { cwd: folder.path('runner'), env: { ...runner, ...fill(step.env) } };
    const outcome = await new Promise((resolve) =>
      execFile('bash', ['-e', '-c', step.run], options, (error, stdout, stderr) => {
        job.log += stdout + stderr;
        resolve(error ? 'failure' : 'success');
      }),
    );
    const lines = folder.read('output.txt').split('\n');
    context.steps[step.id] = { outcome, outputs: Object.fromEntries(lines.map((line) => line.split('='))) };
    if (outcome === 'failure' && !step['continue-on-error']) {
      job.failed ??= step.name;
      context.job.status = 'failure';
    }
  }
  return { ...job, outputs: fill(outputs) };
}

function pack(folder, { path, 'include-hidden-files': withHidden }) {
  const site = openFolder(folder.path(`runner/${path}`));
  const names = site.list().filter((name) => withHidden || !/(^|\/)\./.test(name));
  return Object.fromEntries(names.map((name) => [name, site.read(name)]));
}
