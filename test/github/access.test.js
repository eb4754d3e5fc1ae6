import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { addPosts, bodyOf, expectFailure, makeBlog, rebuild } from '../gists/blog.js';
import { CLOSED_URL } from '../support/environment.js';
import { faults, startGitHub } from '../support/github/index.js';

const tokensSeenBy = ({ requests }, host) => [
  ...new Set(requests.filter((request) => request.host === host).map(({ token }) => token)),
];

/** Another server with the same gists. */
async function startMirror(github) {
  return Object.assign(await startGitHub(), { store: github.store });
}

describe('the token', () => {
  test('comes from the first variable that is not blank', async () => {
    const blog = await makeBlog(1);
    const [first, second, third] = ['ann', 'bob', 'cy'].map((user) => blog.github.token(user));
    for (const [env, expected] of [
      [{ GISTBLOG_TOKEN: `${first}\n`, GH_TOKEN: second, GITHUB_TOKEN: third }, first],
      [{ GISTBLOG_TOKEN: ' ', GH_TOKEN: second, GITHUB_TOKEN: third }, second],
      [{ GH_TOKEN: '', GITHUB_TOKEN: third }, third],
    ]) {
      await rebuild(blog, { env });
      expect(tokensSeenBy(blog.github, 'api')).toEqual([expected]);
    }
  });

  test('reaches neither the raw host nor any file', async () => {
    const blog = await makeBlog(5);
    const token = blog.github.token();
    await rebuild(blog, { env: { GH_TOKEN: token } });
    expect(tokensSeenBy(blog.github, 'raw')).toEqual([undefined]);
    expect(blog.site.list().filter((file) => blog.site.bytes(file).includes(token))).toEqual([]);
  });

  test('is not printed, even when the server repeats it', async () => {
    const { github, site } = await makeBlog(1);
    const token = github.token();
    github.fail((request, response) => response.writeHead(400).end(JSON.stringify({ message: `Bad ${token}` })));
    const { stderr } = await site.run(['build', '--debug'], { env: { GH_TOKEN: token } });
    expect(stderr).toContain('400 Bad ***');
    expect(stderr).not.toContain(token);
  });

  test('does not follow a redirect to another origin', async () => {
    const blog = await makeBlog(1);
    const mirror = await startMirror(blog.github);
    blog.github.fail(faults.redirect(mirror.apiUrl), { host: 'api' });
    await rebuild(blog, { env: { GH_TOKEN: blog.github.token() } });
    expect(tokensSeenBy(mirror, 'api')).toEqual([undefined]);
  });

  test('does not follow a Link to another origin', async () => {
    const blog = await makeBlog(3, { discover: true });
    addPosts(blog.github, 100);
    const mirror = await startMirror(blog.github);
    blog.github.settings.linkBase = mirror.apiUrl;
    expect(await rebuild(blog, { env: { GH_TOKEN: blog.github.token() } })).toMatchObject({ posts: 3 });
    expect(tokensSeenBy(mirror, 'api')).toEqual([undefined]);
  });

  test('makes unchanged secret gists free', async () => {
    const blog = await makeBlog(70, { gist: { public: false } });
    const env = { GISTBLOG_TOKEN: blog.github.token() };
    await rebuild(blog, { env });
    await rebuild(blog, { env });
    expect(blog.github.remaining).toEqual({ anonymous: 60, token: 4930 });
  });

  test('of GitHub Actions is dropped without a word', async () => {
    const blog = await makeBlog(20);
    const env = { GITHUB_TOKEN: blog.github.actionsToken };
    expect(await rebuild(blog, { env })).toMatchObject({ posts: 20, api: 5, diagnostics: [] });
  });

  test('that may not read gists is dropped with a warning', async () => {
    const blog = await makeBlog(2);
    blog.github.intercept(({ token }, response) => {
      if (token) response.writeHead(403).end('{"message":"Resource not accessible by personal access token"}');
      return Boolean(token);
    });
    const { posts, warnings } = await rebuild(blog, { env: { GITHUB_TOKEN: 'github_pat_narrow' } });
    expect([posts, warnings]).toEqual([2, [expect.stringContaining('GITHUB_TOKEN is not allowed to read gists')]]);
  });

  test.each(['ghp_expired', 'ghp_two\nlines'])(
    '%j is dropped with a warning that names its variable',
    async (token) => {
      const { posts, warnings } = await rebuild(await makeBlog(20), { env: { GH_TOKEN: token } });
      expect(posts).toBe(20);
      expect(warnings).toEqual([expect.stringContaining('The token in GH_TOKEN is expired or not valid')]);
      expect(warnings[0]).not.toContain('ghp_');
    },
  );
});

/** A proxy that records each tunnel, and opens those to the stand-in's own ports. */
async function startProxy(github) {
  const hosts = [github.apiUrl, github.rawUrl].map((url) => new URL(url).host);
  const tunnels = [];
  const sockets = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    tunnels.push({ host: url, login: headers['proxy-authorization'] });
    sockets.push(client.on('error', () => {}));
    if (!hosts.includes(url)) return client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const upstream = connect(Number(url.split(':')[1]), '127.0.0.1').on('error', () => {});
    sockets.push(upstream);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { host: `127.0.0.1:${server.address().port}`, hosts, tunnels };
}

describe('a proxy', () => {
  const SECURE_URL = CLOSED_URL.replace('http', 'https');

  test('carries the requests to both hosts, with its login', async () => {
    const { github, site } = await makeBlog(5);
    const { host, hosts, tunnels } = await startProxy(github);
    const env = { HTTP_PROXY: `http://ann:secret@${host}` };
    expect(await site.run(['build'], { env })).toMatchObject({ code: 0, stderr: '' });
    expect(new Set(tunnels.map((tunnel) => tunnel.host))).toEqual(new Set(hosts));
    expect(tunnels[0].login).toBe(`Basic ${btoa('ann:secret')}`);
  });

  test.each(['HTTPS_PROXY', 'https_proxy'])('in %s is used for https, and named when it refuses', async (name) => {
    const blog = await makeBlog(1);
    const { host, tunnels } = await startProxy(blog.github);
    await expectFailure(blog, /403.*HTTPS_PROXY/, { env: { [name]: host, GITHUB_API_URL: SECURE_URL } });
    expect(tunnels[0].host).toBe(new URL(SECURE_URL).host);
  });

  test.each(['example.com, 127.0.0.1', '*'])('is passed by with NO_PROXY=%s', async (NO_PROXY) => {
    const blog = await makeBlog(5);
    const { host, tunnels } = await startProxy(blog.github);
    await rebuild(blog, { env: { HTTP_PROXY: host, HTTPS_PROXY: host, NO_PROXY } });
    expect(tunnels).toEqual([]);
  });

  test('whose address is malformed is named, without its password', async () => {
    const env = { HTTPS_PROXY: 'http://ann:secret@127.0.0.1:port', GITHUB_API_URL: SECURE_URL };
    const { errors } = await expectFailure(await makeBlog(1), /HTTPS_PROXY/, { env });
    expect(errors[0]).not.toContain('secret');
  });
});

describe('Enterprise Server', () => {
  async function makeEnterpriseBlog(amount, gist) {
    const blog = await makeBlog(amount, { gist, settings: { enterprise: true }, env: { GITHUB_API_URL: CLOSED_URL } });
    blog.site.configure({ github: { apiUrl: `${blog.github.apiUrl}/` } });
    return blog;
  }

  test('works through github.apiUrl, though its raw host refuses anonymous reads', async () => {
    const blog = await makeEnterpriseBlog(110);
    const { github, gists, site } = blog;
    const env = { GISTBLOG_TOKEN: github.token() };
    expect(await rebuild(blog, { env })).toMatchObject({ posts: 110, diagnostics: [] });
    expect(tokensSeenBy(github, 'raw')).toEqual([undefined]);
    expect(bodyOf(site, 'post-50')).toContain('First words.');
    expect(site.page('/posts/post-50/').links()).toContain(`${new URL(github.apiUrl).origin}/gist/ann/${gists[50].id}`);
    expect(await rebuild(blog, { env })).toMatchObject({ api: 2, downloads: 0 });
  });

  test('says what to do about a file that only its raw host has whole', async () => {
    const blog = await makeEnterpriseBlog(1, { files: { 'post.md': 'Hello.', 'z.csv': 'a'.repeat(2_000_000) } });
    await expectFailure(blog, /"z\.csv".*401.*public\//);
  });
});
