import { expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

const EXCLUDED = 'abcdef0123456789abcd';
const CONFIG = { github: { user: 'ann' }, discover: { exclude: [EXCLUDED] } };
const post = (head) => ({ 'post.md': `---\n${head}\n---\nWords.` });

test('list --all gives the reason for each gist that is not published', async () => {
  const github = await startGitHub();
  const cases = [
    [{ description: 'Fine #blog' }, 'published', undefined],
    [{ description: 'Notes' }, 'unmarked', /not marked/],
    [{ description: 'Notes#blog' }, 'unmarked', /"Notes#blog"/],
    [{ description: 'Diary #blog', public: false }, 'secret', /secret/],
    [{ description: 'Old #blog', id: EXCLUDED }, 'excluded', /discover\.exclude/],
    [{ description: 'Unfinished #blog', files: post('draft: true') }, 'draft', /draft/],
    [{ description: 'Soon #blog', files: post('date: 2999-01-01') }, 'scheduled', /2999-01-01/],
    [{ description: 'Slip #blog', files: post('date: soon') }, 'error', /faulty at post\.md:2.*"soon"/],
  ].map(([gist, ...expected]) => [github.add(gist), ...expected]);
  cases.push([github.fork(github.add({ owner: 'bob', description: 'His #blog' })), 'fork', /fork/]);
  const site = makeSite({ github, config: CONFIG, env: { GISTBLOG_TOKEN: github.token('ann') } });

  const listed = JSON.parse((await site.run(['list', '--all', '--json'])).stdout);
  expect(listed).toHaveLength(cases.length);
  for (const [gist, status, reason] of cases) {
    const found = listed.find(({ id }) => id === gist.id);
    expect([found.status, found.reason]).toEqual([status, reason && expect.stringMatching(reason)]);
  }
  const { stdout, stderr } = await site.run(['list', '--all', '--offline']);
  expect(stdout).toMatch(/unmarked .* Notes {2}\(It is not marked\./);
  expect(stderr).toContain('came from the cache');
});

test('list --all says when discovery is off, and when there is no user', async () => {
  const github = await startGitHub();
  github.add({ description: 'Fine #blog' });
  const site = makeSite({ github, config: { github: { user: 'ann' } } });
  expect((await site.run(['list', '--all'])).stdout).toContain('discover: true');
  site.configure({});
  expect(await site.run(['list', '--all'])).toMatchObject({ code: 0, stderr: expect.stringMatching(/no github.user/) });
});

test('a build gives a notice for a near miss, and for nothing else', async () => {
  const github = await startGitHub();
  const near = ['Title#blog', 'A #blogs', 'B #BlogPost', 'C #blog-post', 'D # blog', 'E #bolg', 'F ＃blogs'];
  const gists = [...near.map((description) => ({ description })), { description: 'G', files: { 'g #blog.md': 'Hi.' } }];
  const expected = gists.map((gist) => github.add(gist));
  const far = [
    'My blog',
    '#blob',
    '#vlog',
    'https://a.example/page#blog',
    'A C# blog engine',
    'Fine #blog #blogs',
    null,
  ];
  for (const description of far) github.add({ description });
  github.add({ description: 'Secret #blogs', public: false });
  github.add({ description: 'Excluded #blogs', id: EXCLUDED });

  const site = makeSite({ github, config: CONFIG, env: { GISTBLOG_TOKEN: github.token('ann') } });
  const { ok, posts, diagnostics } = await site.build({ strict: true });
  expect([ok, posts]).toEqual([true, 1]);
  expect(diagnostics.map(({ severity, title, url }) => [severity, title, url]).sort()).toEqual(
    expected.map(({ id, description }) => ['notice', description, `https://gist.github.com/ann/${id}/edit`]).sort(),
  );
});

test('the markers of a page and of the introduction are discovered too', async () => {
  const github = await startGitHub();
  github.add({ description: 'About #blog-page' });
  github.add({ description: '＃Blog-Home', files: { 'home.md': 'I make pots.' } });
  github.add({ description: 'Not yet #draft #pinned #unlisted' });
  const site = makeSite({ github, config: CONFIG });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.page('/about/').text('h1')).toBe('About');
  expect(site.page('/').text('main')).toContain('I make pots.');
  expect(Object.keys(site.json('urls.lock.json').posts).length).toBeLessThan(3);
});
