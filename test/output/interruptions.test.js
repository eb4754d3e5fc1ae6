import { cpSync, readdirSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addPosts, attempt, entriesOf, makeBlog, rebuild, rewrite } from '../gists/blog.js';
import { makeFolder } from '../support/folder.js';
import { faults } from '../support/github/index.js';

const SABOTEUR = new URL('saboteur.js', import.meta.url).href;
const sabotage = (SABOTAGE, at) => ({ env: { NODE_OPTIONS: `--import ${SABOTEUR}`, SABOTAGE, SABOTAGE_AT: `${at}` } });

/** All that a build answers for: the output with its folders, the lock, the entries and what lies beside them. */
const stateOf = (site) => ({
  output: site.output(),
  names: readdirSync(site.path('dist'), { recursive: true }).sort(),
  lock: site.read('urls.lock.json'),
  beside: readdirSync(site.root).sort(),
  entries: site.read('posts.json'),
});

/** A built site whose next build edits, adds and removes files, and swaps a folder for a file. */
async function makeChangedBlog({ isCached = true } = {}) {
  const blog = await makeBlog(4);
  const { github, gists, site } = blog;
  github.remaining.anonymous = 5000;
  site.write('public/docs/deep/page.txt', 'In a folder.');
  await rebuild(blog);
  rewrite(github, gists[0], 'Other words.');
  site.write('posts.json', entriesOf([...gists.slice(0, 3), ...addPosts(github, 1)]));
  site.remove('public');
  site.write('public/docs', 'A file.');

  const before = stateOf(site);
  const saved = makeFolder();
  const parts = ['dist', 'urls.lock.json'];
  for (const part of parts) cpSync(site.path(part), saved.path(part), { recursive: true });
  const { files } = await rebuild(blog);
  site.remove('dist');
  await rebuild(blog);
  const rewind = () => {
    if (!isCached) site.remove('.gistblog');
    for (const part of parts) {
      site.remove(part);
      cpSync(saved.path(part), site.path(part), { recursive: true });
    }
  };
  // Besides the files, the manifest is renamed twice and the lock once.
  return { ...blog, before, clean: stateOf(site), rewind, renames: files.written + 3 };
}

async function expectRecovery(blog) {
  const { site, before, clean } = blog;
  const { output, lock, entries } = stateOf(site);
  const isWhole = (file) => [before, clean].some((state) => state.output[file] === output[file]);
  expect(Object.keys(output).filter((file) => !isWhole(file) && !file.includes('manifest'))).toEqual([]);
  expect([before.lock, clean.lock]).toContain(lock);
  expect(entries).toBe(before.entries);
  expect(await rebuild(blog)).toMatchObject({ warnings: [] });
  expect(stateOf(site)).toEqual(clean);
}

test('after a kill before any one rename, no file is half written and the next build is clean', async () => {
  const blog = await makeChangedBlog();
  for (let at = 1; at <= blog.renames; at++) {
    blog.rewind();
    expect((await blog.site.spawn(['build'], sabotage('kill', at))).stdout).toBe('');
    await expectRecovery(blog);
  }
});

test('after a kill while fetching, the next build is clean', async () => {
  const blog = await makeChangedBlog({ isCached: false });
  for (const skip of [0, 2, 4]) {
    blog.rewind();
    const program = blog.site.start(['build']);
    const mend = blog.github.fail(() => program.stop('SIGKILL'), { skip, times: 1 });
    await program.finished;
    mend();
    expect(stateOf(blog.site)).toEqual(blog.before);
    await expectRecovery(blog);
  }
});

test('a write that fails early, halfway or at the lock puts the old site back', async () => {
  const blog = await makeChangedBlog();
  for (const at of [1, 2, Math.ceil(blog.renames / 2), blog.renames - 2, blog.renames]) {
    blog.rewind();
    const { code, stderr } = await blog.site.spawn(['build'], sabotage('rename', at));
    expect(stderr).toMatch(/no space left on device.*dist\/ was not changed/s);
    expect(code).toBe(1);
    expect(stateOf(blog.site)).toEqual(blog.before);
  }
  await expectRecovery(blog);
});

test('a full disk is reported with the file that did not fit', async () => {
  const blog = await makeChangedBlog();
  blog.rewind();
  const { stderr } = await blog.site.spawn(['build'], sabotage('write', 3));
  expect(stderr).toMatch(/dist\S+ could not be written \(ENOSPC.*free space/s);
  expect(stateOf(blog.site)).toEqual(blog.before);
});

test('builds that start together take turns', async () => {
  const blog = await makeChangedBlog({ isCached: false });
  blog.rewind();
  blog.github.settings.delay = 100;
  const results = await Promise.all([1, 2, 3].map(() => blog.site.spawn(['build'])));
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(results.filter(({ stdout }) => stdout.includes('(0 files written'))).toHaveLength(2);
  expect(stateOf(blog.site)).toEqual(blog.clean);
});

test.each([-1, 1])('a turn in a cache from another machine, %i hour off, holds no build up', async (hours) => {
  const blog = await makeBlog(1);
  const ticket = '.gistblog/turns/elsewhere_1_ticket';
  const time = new Date(Date.now() + hours * 3_600_000);
  blog.site.write(ticket, '');
  utimesSync(blog.site.path(ticket), time, time);
  await rebuild(blog);
  expect(blog.site.exists(ticket)).toBe(false);
});

test.each([1, 2, 3, 4])(
  'when GitHub fails at random (seed %i), no site is partial and the next is clean',
  async (seed) => {
    const blog = await makeChangedBlog({ isCached: false });
    const choices = [
      ...[faults.reset(), faults.status(500), faults.status(429), faults.retryAfter(0), faults.portal()],
      ...[faults.cutBody(), faults.cutBody({ quietly: true }), faults.lostReply()],
    ];
    let state = seed * 7919;
    const random = (below) => (state = (state * 48_271) % 2_147_483_647) % below;
    for (let round = 0; round < 4; round++) {
      blog.rewind();
      const mend = blog.github.intercept((...exchange) => {
        const fault = choices[random(choices.length * 3)];
        fault?.(...exchange);
        return fault !== undefined;
      });
      const { ok, errors } = await attempt(blog);
      mend();
      for (const error of errors) expect(error).toMatch(/The cache has no copy/);
      expect(stateOf(blog.site)).toEqual(ok ? blog.clean : blog.before);
      await expectRecovery(blog);
    }
  },
);

test.each(['SIGINT', 'SIGTERM'])('%s stops the build, but only once the whole site is written', async (signal) => {
  const { site, clean, rewind } = await makeChangedBlog();
  rewind();
  expect(await site.spawn(['build'], sabotage(signal, 3))).toMatchObject({ code: null, signal });
  expect(stateOf(site)).toEqual(clean);
});
