import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isolatedEnv } from '../test/support/environment.js';
import { StandIn } from '../test/support/github/stand-in.js';
import { listen } from '../test/support/loopback.js';
import { checkOutput } from './check.js';
import { measure } from './measure.js';
import { sourceOf, writePosts } from './posts.js';

const REPLY_DELAY_MS = 100;
const POLL_MS = 5;
const PATIENCE_MS = 120_000;

/** In seconds: the list's pages one after another, then ten downloads at a time. */
export const networkFloor = (count) => ((Math.ceil(count / 100) + Math.ceil(count / 10)) * REPLY_DELAY_MS) / 1000;

function makeSite({ folder, posts, program, search = false }, entries, env) {
  const config = { title: 'Benchmark', url: 'https://blog.example', author: 'Ann', search };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'site.config.ts'), `export default ${JSON.stringify(config)};\n`);
  writeFileSync(join(folder, 'posts.json'), JSON.stringify(entries, null, 2));
  const build = async () => {
    const sample = await measure([process.execPath, program, 'build'], folder, env);
    checkOutput(join(folder, 'dist'), posts);
    return sample;
  };
  const coldBuild = () => {
    for (const name of ['dist', '.gistblog', 'urls.lock.json'])
      rmSync(join(folder, name), { recursive: true, force: true });
    return build();
  };
  return { build, coldBuild };
}

function makeLocalSite(job) {
  const { folder, posts } = job;
  writePosts(join(folder, 'posts'), posts);
  const post = posts.toSorted((a, b) => a.body.length - b.body.length)[Math.floor(posts.length / 2)];
  let edits = 0;
  /** Changes a post of median length, and gives its page and the words that must show there. */
  const edit = () => {
    const words = `Edit number ${++edits} is here`;
    writePosts(join(folder, 'posts'), [{ ...post, body: `${post.body}\n\n${words}\n` }]);
    return { page: `posts/${post.slug}/`, words };
  };
  const entries = posts.map(({ slug }) => ({ path: `posts/${slug}.md`, slug }));
  return { ...makeSite(job, entries), edit };
}

export function fullBuild(job) {
  return { sample: makeLocalSite(job).coldBuild };
}

export async function unchangedRebuild(job) {
  const site = makeLocalSite(job);
  await site.build();
  return { sample: site.build };
}

export async function editedRebuild(job) {
  const site = makeLocalSite(job);
  await site.build();
  return {
    async sample() {
      const { page, words } = site.edit();
      const sample = await site.build();
      const html = readFileSync(join(job.folder, 'dist', page, 'index.html'), 'utf8');
      if (!html.includes(words)) throw new Error(`The rebuild left ${page} as it was.`);
      return sample;
    },
  };
}

export async function gistBuild(job) {
  const github = await StandIn.start({ delay: REPLY_DELAY_MS });
  const entries = job.posts.map((post) => ({
    id: github.add({ files: { 'post.md': sourceOf(post) } }).id,
    slug: post.slug,
  }));
  const site = makeSite(job, entries, { GITHUB_API_URL: github.apiUrl });
  return {
    close: () => github.close(),
    async sample() {
      github.clearLog();
      github.remaining.anonymous = 60;
      const sample = await site.coldBuild();
      const { api, downloads } = github.counts;
      return { ...sample, note: `${api} API requests, ${downloads} downloads, at most ${github.peakInFlight} at once` };
    },
  };
}

export async function servedEdit(job) {
  const site = makeLocalSite(job);
  const { url, close: freePort } = await listen();
  await freePort();
  const args = [job.program, 'serve', '--port', new URL(url).port];
  const server = spawn(process.execPath, args, {
    cwd: job.folder,
    env: isolatedEnv(),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (printed += chunk));
  const closed = once(server, 'close');
  const close = () => {
    server.kill();
    return closed;
  };

  const waitUntil = async (isDone) => {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await isDone())) {
      if (server.exitCode !== null || Date.now() > deadline) {
        await close();
        throw new Error(`gistblog serve did not serve the page:\n${printed.slice(-4000)}`);
      }
      await sleep(POLL_MS);
    }
  };
  const sample = async () => {
    // An author's edits come apart, not while the server is still settling from the last one.
    await sleep(500);
    const start = performance.now();
    const { page, words } = site.edit();
    await waitUntil(async () => (await (await fetch(`${url}/${page}`)).text()).includes(words));
    const seconds = (performance.now() - start) / 1000;
    await sleep(500);
    return { seconds, megabytes: peakMegabytes(server.pid) };
  };
  await waitUntil(() => printed.includes(`:${new URL(url).port}`));
  // The first edit may still wait for the first build.
  await sample();
  return { sample, close };
}

/** Only Linux tells this of a running process. */
function peakMegabytes(pid) {
  if (process.platform !== 'linux') return undefined;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}
