import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faults, startGitHub } from './support/github/index.js';
import { corpusPath, testWith } from './support/needs.js';

async function call(github, path, { token, etag, method, body } = {}) {
  const headers = { ...(token && { authorization: `Bearer ${token}` }), ...(etag && { 'if-none-match': etag }) };
  const url = path.startsWith('/') ? github.apiUrl + path : path;
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const text = await response.text();
  const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
  return { status: response.status, headers: Object.fromEntries(response.headers), text, json };
}

test('lists are paged, and show a secret gist only to its owner', async () => {
  const github = await startGitHub();
  for (let count = 0; count < 31; count++) github.add();
  github.add({ public: false });
  const first = await call(github, '/users/ann/gists');
  const next = /<([^>]+)>; rel="next"/.exec(first.headers.link)[1];
  expect(next).toBe(`${github.apiUrl}/user/2/gists?page=2`);
  expect((await call(github, next, { token: github.token('bob') })).json).toHaveLength(1);
  expect((await call(github, next, { token: github.token('ann') })).json).toHaveLength(2);
});

test('a large file leaves the next one empty, and the raw host has it under its git hash', async () => {
  const github = await startGitHub();
  const { id } = github.add({ files: { 'a.txt': 'x'.repeat(2e6), 'b #1.md': 'hello\n' } });
  const file = (await call(github, `/gists/${id}`)).json.files['b #1.md'];
  expect(file).toMatchObject({ content: '', truncated: true, size: 6 });
  expect(file.raw_url).toContain('/ce013625030ba8dba906f756967f9e9ca394464a/');
  expect((await call(github, file.raw_url)).text).toBe('hello\n');
  expect(github.counts).toEqual({ api: 1, downloads: 1 });
});

test('a 304 is free only with a token, and a spent limit is a 403', async () => {
  const github = await startGitHub();
  const path = `/gists/${github.add().id}`;
  for (const token of [undefined, github.token()]) {
    const { etag } = (await call(github, path, { token })).headers;
    expect((await call(github, path, { token, etag })).status).toBe(304);
  }
  expect(github.remaining).toEqual({ anonymous: 58, token: 4999 });
  github.remaining.anonymous = 0;
  expect(await call(github, path)).toMatchObject({ status: 403, headers: { 'x-ratelimit-remaining': '0' } });
  expect((await call(github, path, { token: 'expired' })).status).toBe(401);
  expect((await call(github, path, { token: github.actionsToken })).status).toBe(403);
});

test('blank content deletes a file, and is refused for a new one', async () => {
  const github = await startGitHub();
  const gist = github.add({ files: { a: '1', b: '2', c: '3' } });
  const patch = (files) =>
    call(github, `/gists/${gist.id}`, { method: 'PATCH', token: github.token(), body: { files } });
  expect((await patch({ a: { content: ' ' }, b: { filename: 'd' } })).status).toBe(200);
  expect((await patch({ e: { content: '' } })).status).toBe(422);
  expect(gist.files).toEqual({ c: Buffer.from('3'), d: Buffer.from('2') });
});

test('a write whose reply is lost still happens', async () => {
  const github = await startGitHub();
  github.fail(faults.lostReply(), { method: 'POST' });
  const body = { files: { 'a.md': { content: 'A' } } };
  await expect(call(github, '/gists', { method: 'POST', token: github.token(), body })).rejects.toThrow('fetch failed');
  expect(github.gists).toMatchObject([{ public: false, owner: 'ann' }]);
});

test.each(['reset', 'cutBody'])('the fault %s breaks as many requests as it is told to', async (fault) => {
  const github = await startGitHub();
  github.fail(faults[fault](), { times: 1 });
  await expect(call(github, '/gists')).rejects.toThrow(/fetch failed|terminated/);
  expect((await call(github, '/gists')).status).toBe(200);
});

testWith('corpus')('recorded gists are served with their files on the stand-in', async () => {
  const github = await startGitHub();
  for (const name of readdirSync(corpusPath('github-api/recorded'))) {
    const { body } = github.replay(corpusPath('github-api/recorded', name));
    if (!body?.files) continue;
    for (const file of Object.values((await call(github, `/gists/${body.id}`)).json.files)) {
      expect(new URL(file.raw_url).origin).toBe(github.rawUrl);
      expect((await call(github, file.raw_url)).text).toBe(file.content);
    }
  }
});
