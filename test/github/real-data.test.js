import { basename } from 'node:path';
import { expect } from 'vitest';
import { expectFailure, rebuild } from '../gists/blog.js';
import { feedProblems } from '../support/feeds.js';
import { openFolder } from '../support/folder.js';
import { startGitHub } from '../support/github/index.js';
import { corpusPath, testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';

function filesIn(path) {
  const folder = openFolder(corpusPath(path));
  return folder.list().map((file) => [basename(file), folder.read(file)]);
}

testWith('corpus')('every recorded gist becomes a post with all of its files', async () => {
  const recordings = filesIn('github-api/recorded').map(([name, text]) => [name, JSON.parse(text)]);
  const gists = recordings.filter(([, { body }]) => body?.files);
  expect(gists).toHaveLength(14);
  for (const [name, recording] of gists) {
    const github = await startGitHub();
    github.replay(recording);
    const site = makeSite({ github, posts: [{ id: recording.body.id, slug: 'recorded' }] });
    await rebuild({ github, site });
    const { id, files, public: isPublic } = recording.body;
    const page = site.page('/posts/recorded/');
    for (const [file, { content }] of Object.entries(files)) {
      expect(page.text(), `${name}: ${file}`).toContain(content.match(/[a-z]+/i)[0]);
    }
    expect(page.html().includes(id), name).toBe(isPublic);
  }
});

testWith('corpus')('the recorded reply for a deleted gist gets a clear message', async () => {
  const github = await startGitHub();
  const { request } = github.replay(corpusPath('github-api/recorded/error-404-deleted-gist.json'));
  const site = makeSite({ github, posts: [{ id: basename(request.path), slug: 'recorded' }] });
  await expectFailure({ github, site }, /"recorded".*deleted.*gistblog remove recorded/);
});

testWith('corpus', 'xmllint')('the Rust blog as 584 gists takes 8 requests, and its feeds are valid', async () => {
  const github = await startGitHub();
  const posts = filesIn('blogs/rust/posts').map(([name, text], index) => ({
    id: github.add({ files: { [name]: text } }).id,
    slug: `post-${index}`,
  }));
  const site = makeSite({ github, posts });
  expect(await rebuild({ github, site })).toMatchObject({ posts: 584, api: 8, downloads: 582 });
  expect(posts.filter(({ slug }) => !site.exists(`dist/posts/${slug}/index.html`))).toEqual([]);
  expect(site.page('/posts/post-0/').text('h1')).toBe('Road to Rust 1.0');
  expect(feedProblems(site.path('dist'))).toEqual([]);
  expect(await rebuild({ github, site })).toMatchObject({ api: 6, downloads: 0, files: { written: 0 } });
});
