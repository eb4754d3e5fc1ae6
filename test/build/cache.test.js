import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DigestCache } from '../../lib/build/render/digest-cache.js';
import { startGitHub } from '../support/github/index.js';
import { runs } from '../support/random.js';
import { makeSite } from '../support/site.js';

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');

test('after any edits, a cached build gives the bytes and the warnings of a cold one', async () => {
  const github = await startGitHub();
  const [linked, embedded] = ['Linked', 'let a'].map((text, index) =>
    github.add({ files: { [`f.${index ? 'js' : 'md'}`]: text } }),
  );
  const body = `[b](b.md) [g](https://gist.github.com/${linked.id}) ![p](pic.gif) [x](/nowhere)\n\n{% gist ${embedded.id} %}\n\n## Side`;
  const edits = {
    post: (site, n) => site.write('b.md', `# B\n\nEdit ${n}`),
    draft: (site, n) => site.write('b.md', `---\ndraft: ${n % 2 === 0}\n---\n# B`),
    slugs: (site, n, state) => (state.slug = `s${n}`),
    unlist: (site, n, state) => (state.isListed = n % 2 === 0),
    picture: (site, n) => (n ? site.write('pic.gif', Buffer.concat([GIF, Buffer.of(n)])) : site.remove('pic.gif')),
    embed: (site, n) => github.edit(embedded, { 'f.js': `let a${n}` }),
    gist: (site, n) => github.edit(linked, { 'f.md': `Linked ${n}` }, { description: `Title ${n}` }),
    comment: (site, n) => github.comment(linked, { body: `Comment ${n}` }),
    template: (site, n) => site.write('templates/partials/extra-head.hbs', `<meta id="${n % 2 ? 'side' : 'other'}">`),
    style: (site, n) => site.write('templates/custom.css', `a { order: ${n} }`),
    config: (site, n) =>
      site.configure({ comments: true, url: `https://a.example/${n}`, labels: { linkToSection: `Link ${n}` } }),
    publicFile: (site, n) => site.write('public/nowhere', `${n}`),
    tags: (site, n) => site.write('b.md', `---\ntags: ${['', 'x', 'X', 'x y'][n]}\ndate: 202${n}-01-01\n---\n# B`),
    favicon: (site, n) => (n % 2 ? site.write('public/favicon.ico', 'x') : site.remove('public/favicon.ico')),
    damage: (site, n) => site.write(`dist/${n % 2 ? 'feed.xml' : 'posts/a/index.html'}`, 'damaged'),
  };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(3)), { minLength: 14, maxLength: 14 });
  const property = fc.asyncProperty(steps, async (sequence) => {
    const site = makeSite({
      github,
      config: { comments: true },
      env: { GISTBLOG_TOKEN: github.token('ann') },
      files: { 'a.md': body, 'b.md': '# B' },
    });
    const state = { slug: 's', isListed: true };
    for (const [edit, n] of [['post', 0], ...sequence]) {
      edits[edit](site, n, state);
      site.write('posts.json', [
        { path: 'a.md' },
        { path: 'b.md', slug: `b${state.slug}` },
        ...(state.isListed ? [{ id: linked.id, slug: state.slug }] : []),
      ]);
      const sources = site.list().filter((name) => !/^(dist|\.gistblog)\//.test(name));
      const cold = makeSite({
        github,
        env: { GISTBLOG_TOKEN: github.token('ann') },
        files: Object.fromEntries(sources.map((name) => [name, site.bytes(name)])),
      });
      const cached = await site.build();
      const fresh = await cold.build();
      expect(cached.ok).toBe(true);
      expect(cached.diagnostics).toEqual(fresh.diagnostics);
      expect(site.output()).toEqual(cold.output());
    }
  });
  await fc.assert(property, { ...runs(2), endOnFailure: true });
});

test.each(['', 'plain', '\uFEFF日本語 “é” 🎉', 'half a pair: \ud83c'])(
  'the HTML %j comes back from the cache whole',
  (html) => {
    const { root } = makeSite({});
    const rendering = { body: { title: 'T', html }, lookups: [], diagnostics: [] };
    const cache = new DigestCache(root, 'bodies', 'stamp');
    cache.set('key', rendering);
    cache.save();
    expect(new DigestCache(root, 'bodies', 'stamp').get('key')).toEqual(rendering);
    expect(new DigestCache(root, 'bodies', 'another stamp').get('key')).toBeUndefined();
  },
);

test.each([
  [
    'plugin',
    'markdown: { remarkPlugins: [() => (tree) => { tree.children.push({ type: "text", value: word() }); }] }',
    {},
  ],
  ['helper', 'helpers: { word }', { 'templates/post.hbs': '{{word}}' }],
])('what a %s reads cannot be seen, so its pages are never reused', async (_, setting, files) => {
  const config = `import { readFileSync } from 'node:fs';
    const word = () => readFileSync('word.txt', 'utf8');
    export default { title: 'T', url: 'https://a.example', search: false, ${setting} };`;
  const site = makeSite({ config, posts: [{ path: 'a.md' }], files: { 'a.md': 'x', ...files } });
  for (const word of ['aardvark', 'zebra']) {
    site.write('word.txt', word);
    await site.run(['build']);
    expect(site.read('dist/posts/a/index.html')).toContain(word);
  }
});

test('one thread and several give the same bytes and the same messages', async () => {
  const body = (n) =>
    `---\ntitle: Post ${n % 50}\ndate: 2024-01-01\n---\n[next](${n + 1}.md) $x^${n}$ :tada: <b onclick="x">b</b>\n\n\`\`\`${['js', 'rust', 'html'][n % 3]}\nlet a = ${n};\n\`\`\`\n`;
  const files = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${n}.md`, body(n)]));
  const results = [];
  for (const GISTBLOG_THREADS of ['1', '3']) {
    const site = makeSite({ files, posts: Object.keys(files).map((path) => ({ path })) });
    const { code, stderr } = await site.run(['build'], { env: { GISTBLOG_THREADS } });
    results.push({ code, stderr, output: site.output() });
  }
  expect(results[0].code).toBe(0);
  expect(results[1]).toEqual(results[0]);
});

test('a cache that cannot be written after the site is does not fail the build', async () => {
  const site = makeSite({
    posts: [{ path: 'a.md' }],
    files: { 'a.md': 'x', '.gistblog/last-build.bin/in-the-way': '' },
  });
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [{ severity: 'notice' }] });
  expect(site.exists('dist/posts/a/index.html')).toBe(true);
});
