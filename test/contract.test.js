// What a release offered must work in every later one. Lists here may grow, and nothing may leave them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defineProgram } from '../lib/cli/program.js';
import { schema } from '../lib/config/schema.js';
import { LENIENT_KEYS } from '../lib/formats/metadata/keys.js';
import { markersOf } from '../lib/gists/markers.js';
import { openFolder } from './support/folder.js';
import { follow } from './support/follow.js';
import { startGitHub } from './support/github/index.js';
import { REPOSITORY } from './support/program.js';
import { makeSite } from './support/site.js';

test("the library's exports", async () => {
  expect(Object.keys(await import('../lib/index.js')).sort()).toEqual(['build', 'defineConfig']);
  const types = openFolder(REPOSITORY)
    .read('lib/index.d.ts')
    .match(/\b[A-Z]\w+/g);
  expect(types.sort()).toEqual(['BuildOptions', 'BuildResult', 'Diagnostic', 'PluginPost', 'SiteConfig']);
});

test('the commands and their flags, each of which the manual names', () => {
  const program = defineProgram(() => {});
  const flags = Object.fromEntries(
    [program, ...program.commands].map((command) => [
      command.name(),
      command.options.map(({ long }) => long).join(' '),
    ]),
  );
  expect(flags).toEqual({
    gistblog: '--version --debug',
    init: '--user --title --url --from',
    build: '--drafts --offline --strict --out --url --keep-going --report --verbose',
    new: '',
    add: '--slug --file --revision',
    remove: '',
    forget: '',
    list: '--json --offline --all',
    serve: '--port --offline',
    publish: '--gist --slug --public --sync --force --dry-run --yes',
    pull: '--to',
    import: '--dry-run --tool --permalink --site --verbose',
    workflow: '',
  });
  const manual = openFolder(REPOSITORY).read('docs/commands.md');
  for (const command of program.commands) {
    const [synopsis] = new RegExp(`^gistblog ${command.name()} .*`, 'm').exec(manual);
    for (const { long } of command.options) expect(synopsis).toContain(long);
  }
});

test('the config keys, each of which the manual names', () => {
  const keys = Object.keys(schema.shape);
  expect(keys.join(' ')).toBe(
    'title url description author language timeZone permalink pageSize feedSize outDir github discover html comments search nav links profile cards history languages labels markdown helpers',
  );
  for (const key of keys) expect(openFolder(REPOSITORY).read('docs/configuration.md')).toContain(`\`${key}\``);
});

test('the metadata keys and markers, each of which the manual names', () => {
  const manual = openFolder(REPOSITORY).read('docs/writing.md');
  const keys =
    'publish private status unlisted hidden pinned pin sticky home noindex sitemap redirect_to series series_order story';
  expect(Object.values(LENIENT_KEYS).flat()).toEqual(expect.arrayContaining(keys.split(' ')));
  for (const key of keys.split(' ')) expect(manual).toContain(`\`${key}`);
  for (const marker of ['blog', 'draft', 'pinned', 'unlisted', 'blog-page', 'blog-home']) {
    expect([...markersOf(`Title #${marker}`)]).toEqual([marker]);
    expect(manual).toContain(`\`#${marker}\``);
  }
});

async function siteOfRelease(number) {
  const fixture = openFolder(join(REPOSITORY, `test/fixtures/release-${number}`));
  const github = await startGitHub();
  for (const gist of fixture.json('gists.json')) github.add(gist);
  const files = Object.fromEntries(fixture.list().map((name) => [name, fixture.bytes(name)]));
  return { fixture, github, site: makeSite({ github, files }) };
}

const entriesOf = (site, feed = 'feed.json') =>
  site.json(`dist/${feed}`).items.map(({ url, id, date_published: date }) => `${url} ${id} ${date.slice(0, 10)}`);

test('a site of the first release keeps its URLs, feed ids and files', async () => {
  const { fixture, github, site } = await siteOfRelease(1);
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  expect(entriesOf(site)).toEqual([
    'https://ann.example/blog/2024/a-local-post/ urn:uuid:c590da4c-0b7c-814a-841f-403e6e102d92 2024-06-01',
    'https://ann.example/blog/2022/found/ urn:uuid:6a98e82d-d431-80ab-85e5-f53ee4015c76 2022-03-04',
    'https://ann.example/blog/quiet.html tag:old.example,2021:quiet 2021-05-06',
    'https://ann.example/blog/2020/hello/ urn:uuid:6e3548fe-81fd-82c8-8405-b75d99304b09 2020-01-01',
    'https://ann.example/blog/2013/setup/ urn:uuid:9fcdd6cc-c8a7-8188-8e58-2c638ee5628a 2013-01-02',
    'https://ann.example/blog/2013/%E8%A8%AD%E5%AE%9A/ urn:uuid:71031879-9cfd-8e82-8dcd-dfa188ca8687 2013-01-02',
  ]);
  expect(site.read('dist/_redirects')).toBe(
    '/blog/2013/setup.html /blog/2013/setup/ 301\n/blog/2020/first/ /blog/2020/hello/ 301\n',
  );
  expect(site.exists('dist/tags/greeting/feed.xml')).toBe(true);
  const { posts } = site.json('urls.lock.json');
  for (const [key, { paths, ...record }] of Object.entries(fixture.json('urls.lock.json').posts)) {
    expect(posts[key]).toMatchObject({ ...record, paths: expect.arrayContaining(paths) });
  }

  // Only sync.json can tell that the local copy has no edit of its own, and so may be replaced.
  github.edit('0123456789abcdef0123', { 'post.md': 'Edited.' });
  expect((await site.run(['pull', 'hello'])).code).toBe(0);
  expect(site.read('gists/hello/post.md')).toBe('Edited.');
});

test('a site of the second release keeps its URLs, feed ids and published versions', async () => {
  const { fixture, github, site } = await siteOfRelease(2);
  github.edit('fedcba9876543210fedcba9876543210', { 'a.md': '---\ntitle: a: b\n---\nA slip.' });
  expect(await site.build({ keepGoing: true })).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning' }] });
  expect([...entriesOf(site), ...entriesOf(site, 'ko/feed.json')]).toEqual([
    'https://ann.example/posts/a-local-post/ urn:uuid:c590da4c-0b7c-814a-841f-403e6e102d92 2024-06-01',
    'https://ann.example/posts/cellar/ urn:uuid:6a98e82d-d431-80ab-85e5-f53ee4015c76 2022-03-04',
    'https://ann.example/posts/quiet/ urn:uuid:bc5be529-61e0-8270-86f5-e2bae89615a8 2021-05-06',
    'https://ann.example/posts/oven/ urn:uuid:6e3548fe-81fd-82c8-8405-b75d99304b09 2020-01-02',
    'https://ann.example/ko/posts/oven/ urn:uuid:abdd0d32-0d0c-838a-88c7-34b11a342bec 2020-01-02',
  ]);
  const targets = {
    '/old/': '/posts/oven/',
    '/posts/kiln/': '/posts/oven/',
    '/ko/posts/kiln/': '/ko/posts/oven/',
    '/tags/clay/': '/tags/pottery/',
    '/page/4/': '/',
  };
  const kept = [
    '/posts/cellar/cellar/',
    '/tags/clay/feed.xml',
    '/atom.xml',
    '/categories/clay/index.xml',
    '/files/6e3548fe81fd/pot.svg',
    '/files/6e3548fe81fd/fire.py',
  ];
  for (const path of [...Object.keys(targets), ...kept]) expect(follow(site, path), path).toBe(targets[path] ?? path);
  expect(site.page('/posts/quiet/').text('.prose')).toBe('Quiet.');
  expect(site.read('dist/feed.xml')).toContain('<id>https://first.example/');
  expect(site.read('dist/sitemap.xml')).toContain('<lastmod>2024-07-01');
  expect(site.json('urls.lock.json')).toMatchObject(fixture.json('urls.lock.json'));
});

test('the template variables', async () => {
  const { site } = await siteOfRelease(2);
  const offered = {
    this: 'site page labels post toc previous next discussion series related backlinks story',
    site: 'title description url homeUrl feeds author profile links language direction hasSearch nav icons',
    page: 'title description url canonicalUrl language direction languages isArticle noIndex image structuredData',
    post: 'title url slug summary content date updated authors tags readingMinutes cover language direction gistUrl revisionsUrl isDraft isPinned fields',
  };
  const lists = Object.keys(offered).map((name) => `<samp>{{#each ${name}}}{{@key}} {{/each}}</samp>`);
  site.write('templates/post.hbs', lists.join(''));
  await site.build();
  const found = site.page('/posts/oven/').texts('samp');
  expect(found.map((keys) => keys.split(' '))).toEqual(
    Object.values(offered).map((keys) => expect.arrayContaining(keys.split(' '))),
  );
});

test('the fields of a report', async () => {
  const site = makeSite({ posts: [{ path: 'a.md' }], files: { 'a.md': '---\ntitle: A\ndate: soon\n---\n' } });
  await site.run(['build', '--keep-going', '--report', 'report.json']);
  const text = expect.any(String);
  const diagnostic = { severity: 'warning', title: 'A', file: 'a.md', line: 3 };
  expect(site.json('report.json')).toMatchObject({
    version: 1,
    ok: true,
    changed: true,
    posts: 0,
    diagnostics: [{ ...diagnostic, post: text, message: text, hint: text }],
  });
});
