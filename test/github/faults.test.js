import { describe, expect, test } from 'vitest';
import { attempt, bodyOf, expectFailure, makeBlog, rebuild } from '../gists/blog.js';
import { CLOSED_URL } from '../support/environment.js';
import { faults } from '../support/github/index.js';

describe('a passing fault', () => {
  test.each([
    ['a reset', faults.reset()],
    ['a 502', faults.status(502)],
    ['a cut reply', faults.cutBody()],
  ])('%s is retried on both hosts', async (name, fault) => {
    const blog = await makeBlog(3, { config: { github: { user: 'ann' } } });
    blog.github.fail(fault, { host: 'api', times: 2 });
    blog.github.fail(fault, { host: 'raw', times: 2 });
    expect(await rebuild(blog)).toMatchObject({ posts: 3, api: 3, downloads: 5, diagnostics: [] });
  });

  test.each([403, 429, 503])('a short retry-after on a %i is waited out', async (status) => {
    const blog = await makeBlog(1);
    blog.github.fail(faults.retryAfter(1, status), { times: 1 });
    expect(await rebuild(blog)).toMatchObject({ api: 2, diagnostics: [] });
    const [refused, retry] = blog.github.requests;
    expect(retry.time - refused.time).toBeGreaterThanOrEqual(990);
  });

  test('a server that never answers is given up on, and the cache stands in', async () => {
    const blog = await makeBlog(30);
    await rebuild(blog);
    blog.github.fail(faults.hang());
    const { api, warnings } = await rebuild(blog);
    expect(warnings).toEqual([expect.stringMatching(/timed out.*30 gists came from the cache/)]);
    expect(api).toBe(2);
  });
});

describe('a lasting fault', () => {
  const OUTAGES = [
    [
      'the hourly limit',
      (github) => void (github.remaining.anonymous = 0),
      /rate limit is used up until \d\d:\d\d UTC/,
    ],
    ['a long retry-after', (github) => github.fail(faults.retryAfter(600)), /rate limit.*in 10 min/],
    ['a bare 429', (github) => github.fail(faults.status(429)), /rate limit.*in 1 min/],
    ['a 503', (github) => github.fail(faults.status(503)), /could not be reached.*status 503/],
    ['resets', (github) => github.fail(faults.reset()), /could not be reached.*ECONNRESET/],
    ['a portal', (github) => github.fail(faults.portal()), /not GitHub's/],
    ["a proxy's own 404", (github) => github.fail(faults.portal(404)), /not GitHub's/],
  ];

  test.each(OUTAGES)('with %s, the cache gives the same site and one warning', async (name, begin, cause) => {
    const blog = await makeBlog(5);
    await rebuild(blog);
    const before = blog.site.output();
    blog.site.remove('dist');
    begin(blog.github);
    const { warnings } = await rebuild(blog);
    expect(warnings).toEqual([expect.stringMatching(cause)]);
    expect(warnings[0]).toContain('5 gists came from the cache');
    expect(blog.site.output()).toEqual(before);
  });

  test.each(OUTAGES)('with %s and no cache, one error tells of all posts', async (name, begin, cause) => {
    const blog = await makeBlog(200);
    begin(blog.github);
    const { errors, api } = await expectFailure(blog, cause);
    expect(errors[0]).toMatch(/no copy.*200 posts:\s+"post-0".*and 195 more/s);
    expect(api).toBeLessThanOrEqual(20);
  });

  test('the terminal says when the limit ends and how a token helps', async () => {
    const { github, site } = await makeBlog(1);
    github.remaining.anonymous = 0;
    github.resetAt = Math.ceil(Date.now() / 60_000) * 60 + 1830;
    const { code, stderr } = await site.run(['build']);
    expect(code).toBe(1);
    expect(stderr).toContain(`until ${new Date(github.resetAt * 1000).toISOString().slice(11, 16)} UTC`);
    expect(stderr).toMatch(/GISTBLOG_TOKEN.*5,000/);
    expect(github.counts.api).toBe(1);
  });

  test('a refused connection is named, and --strict takes no cached copy', async () => {
    const blog = await makeBlog(1);
    await rebuild(blog);
    await expectFailure(blog, /127\.0\.0\.1:2 \(ECONNREFUSED\)/, { strict: true, env: { GITHUB_API_URL: CLOSED_URL } });
  });

  test('comments that cannot be read do not stop the build', async () => {
    const blog = await makeBlog(1, { config: { comments: true } });
    blog.github.comment(blog.gists[0], { body: 'Well said.' });
    blog.github.fail(faults.status(429), { path: '/comments' });
    expect((await rebuild(blog)).warnings).toEqual([expect.stringMatching(/rate limit.*comments on 1 gist/)]);
  });
});

describe('a gist that is gone', () => {
  test.each([
    ['delete', /"post-1".*deleted.*gistblog remove post-1/],
    ['block', /"post-1".*blocked.*gistblog remove post-1/],
  ])('after a %s, the build fails by its slug until the advice is followed', async (action, message) => {
    const blog = await makeBlog(4);
    const { github, gists, site } = blog;
    await rebuild(blog);
    github[action](gists[1]);
    await expectFailure(blog, message);
    await expectFailure(blog, /"post-1".*no copy/, { offline: true });
    expect(await site.run(['remove', 'post-1'])).toMatchObject({ code: 0 });
    expect(await rebuild(blog)).toMatchObject({ posts: 3 });
  });

  test('is named by the slug in the lock where its entry has none', async () => {
    const blog = await makeBlog(1);
    blog.site.write('posts.json', [{ id: blog.gists[0].id }]);
    await rebuild(blog);
    blog.github.delete(blog.gists[0]);
    await expectFailure(blog, /gistblog remove post-0/);
    expect(await blog.site.run(['remove', 'post-0'])).toMatchObject({ code: 0 });
  });
});

test('--offline makes no request', async () => {
  const blog = await makeBlog(3, { discover: true, config: { comments: true } });
  const { github, gists, site } = blog;
  github.comment(gists[0], { body: 'Well said.' });
  expect(await attempt(blog, { offline: true })).toMatchObject({ api: 0, downloads: 0 });
  await rebuild(blog);
  site.remove('dist');
  github.clearLog();
  expect(await site.run(['build', '--offline', '--strict'])).toMatchObject({ code: 0, stderr: '' });
  expect(github.requests).toEqual([]);
  expect(bodyOf(site, 'post-2')).toContain('First words.');
  expect(site.page('/posts/post-0/').text()).toContain('Well said.');
});
