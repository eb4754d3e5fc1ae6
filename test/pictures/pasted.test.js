import { expect, test } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';
import { photo, post, SERIAL, served, svg, withSecrets } from './samples.js';

const uuid = (digit) => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', digit);
const attachment = (digit) => `https://github.com/user-attachments/assets/${uuid(digit)}`;
const PICTURE = await withSecrets(photo(800, 60)).jpeg({ quality: 95 }).toBuffer();

/** A site for github.com, with a `fetch` in its place that redirects to a signed address as GitHub does. */
function pastingSite(body, { fields, replies = {} } = {}) {
  const site = makeSite({
    config: { github: { apiUrl: 'https://api.github.com' } },
    posts: [{ path: 'p.md' }],
    files: { 'p.md': post(body, fields) },
    env: { GISTBLOG_TOKEN: 'ghp_token' },
  });
  const asked = [];
  const headers = [];
  const fetch = async (url, init) => {
    headers.push(...Object.keys(init.headers));
    const digit = /([\da-f])\1{7}-/.exec(url)[1];
    if (url.startsWith('https://signed.example/')) return replies[digit]?.() ?? new Response(PICTURE);
    asked.push(url);
    return new Response(null, { status: 302, headers: { location: `https://signed.example/${uuid(digit)}` } });
  };
  return { ...site, asked, headers, build: (options) => site.build({ fetch, ...options }) };
}

test('each form of address is fetched once, with no token, and kept without its metadata', async () => {
  const addresses = [
    attachment('1'),
    `https://gist.github.com/user-attachments/assets/${uuid('2')}`,
    `https://gist.github.com/assets/1234/${uuid('3')}`,
    `https://user-images.githubusercontent.com/1234/5678-${uuid('4')}.png`,
  ];
  const expiring = `https://private-user-images.githubusercontent.com/12/34-${uuid('5')}.png?jwt=soon.gone`;
  const body = [
    ...addresses.map((url) => `![a](${url})`),
    `<a href="${expiring}"><img width="400" alt="b" src="${expiring}"></a>`,
    `<picture><source srcset="${attachment('6')}"><img alt="again" src="${attachment('1')}"></picture>`,
  ];
  const site = pastingSite(body.join('\n\n'), { fields: `cover: ${attachment('7')}` });
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(site.asked.sort()).toEqual([...addresses, ...['5', '6', '7'].map(attachment)].sort());
  expect(site.headers).not.toContain('authorization');
  expect(site.list('pasted')).toEqual([...'1234567'].map((digit) => `${uuid(digit)}.jpg`));
  expect(site.bytes(`pasted/${uuid('1')}.jpg`).includes(SERIAL)).toBe(false);

  const page = site.page('/posts/pots/');
  expect(page.html()).not.toMatch(/github\.com|githubusercontent/);
  expect(page.one('img[alt=b]').attributes).toMatchObject({ width: '400', height: '30', srcset: expect.any(String) });
  expect(served(site, page.attr('meta[property=og:image]', 'content'))).toEqual(site.bytes(`pasted/${uuid('7')}.jpg`));

  const before = site.output();
  for (const folder of ['dist', '.gistblog']) site.remove(folder);
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect([site.output(), site.asked.length]).toEqual([before, 7]);
});

test('what is hidden, quoted, a film, a plain link or on another host is not fetched', async () => {
  const body = [
    `<!-- ![a](${attachment('1')}) -->`,
    `\`![a](${attachment('2')})\``,
    attachment('3'),
    `[A download](${attachment('4')})`,
    `![a](https://github.com.example/user-attachments/assets/${uuid('5')})`,
  ];
  const site = pastingSite(body.join('\n\n'));
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect([site.asked, site.exists('pasted')]).toEqual([[], false]);
});

test('one that cannot be had stays a link, with a warning, until it can', async () => {
  const replies = {
    1: () => new Response('Gone', { status: 404 }),
    2: () => new Response('<!doctype html><p>Sign in', { headers: { 'content-type': 'image/png' } }),
    3: () => new Response(Buffer.concat([PICTURE, Buffer.alloc(10 * 1024 ** 2)])),
  };
  const site = pastingSite([...'123'].map((digit) => `![a](${attachment(digit)})`).join('\n'), { replies });
  const { ok, diagnostics } = await site.build();
  expect(ok).toBe(true);
  expect(diagnostics).toMatchObject(
    ['status 404', 'not a picture', 'limit of 10 MB'].map((reason, at) => ({
      severity: 'warning',
      file: 'p.md',
      line: 6 + at,
      message: expect.stringContaining(reason),
    })),
  );
  expect(site.page('/posts/pots/').attrs('.prose img', 'src')).toEqual([...'123'].map(attachment));
  expect((await site.build({ offline: true, strict: true })).ok).toBe(true);
  expect(site.asked).toHaveLength(3);

  for (const digit of '123') delete replies[digit];
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(site.page('/posts/pots/').html()).not.toContain('github.com');
});

test("a draft's picture stays out of the repository until the draft is published", async () => {
  const body = `![a](${attachment('1')})`;
  const site = pastingSite(body, { fields: 'draft: true' });
  await site.build();
  expect(site.asked).toEqual([]);
  await site.build({ drafts: true });
  expect(site.page('/posts/pots/').attr('.prose img', 'src')).toMatch(/^\/files\//);
  expect(site.exists('pasted')).toBe(false);
  site.write('p.md', post(body));
  await site.build();
  expect([site.list('pasted').length, site.asked.length]).toEqual([1, 1]);
});

test('an SVG with a script gets no address on the site', async () => {
  const replies = { 1: () => new Response(svg('<script>alert(1)</script>')) };
  const site = pastingSite(`![a](${attachment('1')})`, { replies });
  await site.build();
  expect(site.page('/posts/pots/').attr('.prose img', 'src')).toMatch(/^data:image\/svg/);
  expect(site.list('dist/files')).toEqual([]);
});

test('a site for another GitHub fetches only the pictures of that one', async () => {
  const github = await startGitHub();
  github.intercept(({ path }, response) => path.startsWith('/user-attachments/') && Boolean(response.end(PICTURE)));
  const body = `![a](${github.apiUrl}/user-attachments/assets/${uuid('1')}) ![b](${attachment('2')})`;
  const site = makeSite({ github, posts: [{ id: github.add({ files: { 'p.md': post(body) } }).id }] });
  const fetch = (url, init) =>
    url.startsWith('http://127.0.0.1') ? globalThis.fetch(url, init) : expect.unreachable(url);
  expect(await site.build({ fetch })).toMatchObject({ ok: true, diagnostics: [] });
  expect(site.page('/posts/pots/').attrs('.prose img', 'src')).toEqual([
    expect.stringMatching(/^\/files\//),
    attachment('2'),
  ]);
});
