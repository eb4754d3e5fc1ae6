import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { DISCOVER, makeBlog, rebuild } from '../gists/blog.js';
import { openFolder } from '../support/folder.js';
import { bytesAt } from '../support/follow.js';
import { faults, startGitHub } from '../support/github/index.js';
import { REPOSITORY } from '../support/program.js';
import { SEED } from '../support/random.js';
import { makeSite } from '../support/site.js';
import { Author, WORD, writeFirstPosts } from './author.js';

const DAYS = 365;
const START = openFolder(join(REPOSITORY, 'test/fixtures/life-start'));

afterEach(() => vi.useRealTimers());

const wordsIn = (text) => [...new Set(String(text).match(WORD))].sort();
const wordsOf = ({ word, files, siblings }) =>
  [word, ...[...files, ...Object.values(siblings)].map((each) => each.word)].filter(Boolean);

function workflowBuild(site) {
  const [, command] = /gistblog (build .*)/.exec(openFolder(REPOSITORY).read('starter/deploy.yml'));
  const args = command.replace('"$SITE_URL"', 'https://ann.example').split(' ');
  return async () => {
    await site.run(args);
    return site.json(args[args.indexOf('--report') + 1]);
  };
}

/** Stands in for the site with its output in memory, as each day's checks read every file several times. */
function readOutput(site) {
  const names = readdirSync(site.path('dist'), { recursive: true, withFileTypes: true })
    .filter((item) => item.isFile())
    .map(({ parentPath, name }) => `${parentPath.slice(site.root.length + 1)}/${name}`.replaceAll('\\', '/'));
  const files = new Map(names.map((name) => [name, site.bytes(name)]));
  return { files, exists: (name) => files.has(name), bytes: (name) => files.get(name) };
}

/** What a path leads to: a post, a file of a post, or neither, as for a list or a feed. */
function ownerOf(path, site, { posts }) {
  if (!/^\/(posts|old|files|assets\/[\da-f]+)\//.test(path)) return {};
  const text = String(bytesAt(site, path));
  const words = wordsIn(/<article.*?<\/article>/s.exec(text) ?? text);
  for (const post of posts.filter(({ published }) => published)) {
    if (words.includes(post.published.word)) return { post };
    const file = post.published.files.find(({ word }) => words.includes(word));
    if (file && !path.endsWith('/')) return { post, fileId: file.id };
  }
  throw new Error(`${path} is of no post.`);
}

function brokenPaths(given, site) {
  return [...given].flatMap(([path, { post, fileId }]) => {
    const text = bytesAt(site, path)?.toString();
    if (!post) return text?.includes(path.endsWith('feed.xml') ? '<feed' : '') ? [] : path;
    const word = (fileId ? post.published?.files.find(({ id }) => id === fileId) : post.published)?.word;
    return (word ? text?.includes(word) : text === undefined) ? [] : path;
  });
}

test('in a year of edits, slips and outages, nothing hidden gets out, nothing is lost and no URL breaks', async () => {
  const github = await startGitHub();
  const author = new Author(github, SEED);
  writeFirstPosts(author);
  const files = { 'urls.lock.json': START.read('urls.lock.json') };
  const site = makeSite({ github, config: { ...DISCOVER, pageSize: 2, feedSize: 100, history: true }, files });
  const build = workflowBuild(site);
  vi.useFakeTimers({ toFake: ['Date'] });

  await build();
  const given = new Map(START.json('paths.json').map((path) => [path, ownerOf(path, site, author)]));
  const feedIds = new Map(author.posts.map((post, at) => [post, START.json('feed-ids.json')[at]]));
  for (let day = 1; day <= DAYS; day++) {
    vi.setSystemTime(Date.UTC(2025, 0, day));
    github.remaining.anonymous = 60;
    const [isOutage, losesCache, losesOutput] = [20, 10, 10].map((odds) => author.below(odds) === 0);
    const event = `Day ${day}: ${isOutage ? 'an outage' : author.act()}${losesCache ? ', with no cache' : ''}`;
    if (losesCache) site.remove('.gistblog');
    if (losesOutput && !isOutage) site.remove('dist');
    const restore = isOutage && github.fail(faults.portal());
    const report = await build();
    if (restore) restore();
    else expect(report.ok, `${event}\n${JSON.stringify(report.diagnostics)}`).toBe(true);
    author.expectBuild();

    const published = author.posts.filter((post) => post.published);
    const output = readOutput(site);
    const shown = wordsIn(Buffer.concat([...output.files.values()]).toString('latin1'));
    expect(shown, event).toEqual(published.flatMap((post) => wordsOf(post.published)).sort());
    expect(wordsIn(JSON.stringify(report) + site.read('urls.lock.json')), event).toEqual([]);
    expect(brokenPaths(given, output), event).toEqual([]);
    for (const path of [...output.files.keys()].map((name) => name.replace(/^dist|index\.html$/g, ''))) {
      if (!given.has(path)) given.set(path, ownerOf(path, output, author));
    }
    const { items } = site.json('dist/feed.json');
    for (const post of published) {
      const { id } = items.find(({ title }) => title === post.published.title);
      expect(id, event).toBe(feedIds.get(post) ?? id);
      feedIds.set(post, id);
    }
  }
  expect(given.size).toBeGreaterThan(100);
}, 600_000);

test('ten years of weekly posts, each renamed and with a file that was renamed, leave a lock under 1 MB', async () => {
  const blog = await makeBlog(0, { discover: true, config: { history: true } });
  const author = new Author(blog.github, SEED);
  for (let week = 0; week < 520; week++) author.write({ files: [author.file('svg'), author.file('py')] });
  await rebuild(blog);
  for (const post of author.posts) {
    Object.assign(post.text, { word: author.word(), slug: `a-better-name-${post.gist.serial}` });
    post.text.files[0].name = 'a-better-picture.svg';
    author.save(post);
  }
  expect((await rebuild(blog)).posts).toBe(520);
  expect(blog.site.bytes('urls.lock.json').length).toBeLessThan(1_000_000);
});
