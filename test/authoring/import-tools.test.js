import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const post = (keys, body = 'Words.') => `---\n${keys}\n---\n${body}\n`;
const toml = (keys, body = 'Words.') => `+++\n${keys}\n+++\n${body}\n`;

const siteWith = (files) =>
  makeSite({ files: Object.fromEntries(Object.entries(files).map(([file, content]) => [`old/${file}`, content])) });

async function move(site) {
  const { code, stdout, stderr } = await site.run(['import', 'old', '--verbose']);
  expect(code, stderr).toBe(0);
  const entries = Object.fromEntries(site.json('posts.json').map((entry) => [entry.slug, entry]));
  const paths = Object.values(entries).flatMap(({ permalink, draft }) => (draft ? [] : permalink));
  return { site, stdout, stderr, entries, paths: paths.sort() };
}

// The expected paths follow Zola's manual and its source.
test('a Zola blog keeps its URLs, links and taxonomies', async () => {
  const body =
    '[Trip](@/blog/trip/index.md#day) {{/* x() */}} {{ mine(a=1) }}\n\n{{ youtube(id="abc", autoplay=true) }}';
  const { site, stderr, entries, paths } = await move(
    siteWith({
      'config.toml':
        'base_url = "https://ann.example"\ngenerate_feeds = true\nignored_content = ["*.tmp.md"]\n[languages.fr]',
      'content/about.md': toml('title = "About"'),
      'content/blog/_index.md': toml('title = "Blog"'),
      'content/blog/2020-01-02_First Post.md': toml('title = "First"\n[taxonomies]\ncategories = ["Go Tips"]', body),
      'content/blog/trip/index.md': toml('title = "Trip"\ndate = 2020-01-03', '## Monday {#day}\n\n![P](p.gif)'),
      'content/blog/trip/p.gif': GIF,
      'content/blog/c.fr.md': toml('date = 2020-01-04\nslug = "Café"'),
      'content/blog/d.md': toml('date = 2020-01-05\npath = "Own/d"'),
      'content/blog/日本.md': toml('date = 2020-01-06'),
      'content/blog/x.tmp.md': toml('date = 2020-01-06'),
      'content/wip/_index.md': toml('draft = true'),
      'content/wip/e.md': toml('date = 2020-01-07'),
    }),
  );
  expect(paths).toEqual(['/Own/d/', '/about/', '/blog/first-post/', '/blog/trip/', '/blog/日本/', '/fr/blog/cafe/']);
  expect([entries.about.page, entries.e.draft]).toEqual([true, true]);
  site.write('posts.json', []);
  const { stdout } = await site.run(['import', 'old', '--dry-run', '--permalink', '/p/:slug/']);
  expect(stdout).toContain('https://ann.example/p/trip/');
  site.write('posts.json', Object.values(entries));
  expect(stderr).toMatch(/a Zola blog[^]*1 post is a guess.*\n.*日本/);
  expect(stderr).toContain('{{ mine(a=1) }}');
  expect((await site.build()).ok).toBe(true);
  const first = site.page('/blog/first-post/');
  expect([first.attr('.prose a', 'href'), first.text('.prose p')]).toEqual([
    '/blog/trip/#day',
    'Trip {{ x() }} {{ mine(a=1) }}',
  ]);
  expect(first.attr('iframe', 'src')).toContain('/embed/abc');
  expect(site.page('/blog/trip/').attrs('.prose h2 a', 'id')).toContain('day');
  expect(
    ['atom.xml', 'blog/trip/p.gif', 'categories/go-tips/index.html'].filter((file) => !site.exists(`dist/${file}`)),
  ).toEqual([]);
});

test("an Astro blog's URLs come from the page that shows each collection", async () => {
  const route = (name, slug) =>
    `const posts = await getCollection('${name}');\nposts.map((post) => ({ params: { slug: ${slug} } }));`;
  const { site, stderr, entries, paths } = await move(
    siteWith({
      'astro.config.mjs': "export default defineConfig({ site: 'https://ann.example' });",
      'src/content.config.ts':
        "const notes = defineCollection({ loader: glob({ base: './writing', pattern: '*.md' }) });",
      'src/pages/posts/[...slug].astro': route('blog', 'post.id'),
      'src/pages/n/[slug]/index.astro': route('notes', 'shorten(post)'),
      'src/pages/about.md': post('title: About'),
      'src/content/blog/My First.md': post("title: First\npubDate: 'Jul 08 2022'\nheroImage: ../../assets/p.gif"),
      'src/content/blog/b.mdx': post(
        'title: B\npubDate: 2022-07-09\nslug: own',
        "import X from './X.astro';\n\nWords.",
      ),
      'src/content/blog/_c.md': post('title: C\npubDate: 2022-07-10'),
      'src/content/authors/ann.md': post('name: Ann'),
      'src/assets/p.gif': GIF,
      'writing/d.md': post('title: D\npubDate: 2022-07-11'),
    }),
  );
  expect(paths).toEqual(['/about/', '/n/d/', '/posts/my-first/', '/posts/own/']);
  expect([entries['my-first'].cover, entries.c.draft]).toEqual(['p.gif', true]);
  expect(stderr).toMatch(/an Astro blog[^]*1 post is a guess.*\n +writing\/d.md/);
  expect((await site.build()).ok).toBe(true);
  expect(site.page('/posts/own/').text('.prose')).toBe('Words.');
});

test("an Eleventy permalink that code makes is called a guess, and collections' tags are left out", async () => {
  const { stderr, entries, paths } = await move(
    siteWith({
      '.eleventy.js': 'throw 1',
      '.eleventyignore': 'notes/',
      'README.md': '# Blog',
      'notes/x.md': post('title: X'),
      'posts/posts.11tydata.js': 'export default { permalink: (data) => `/${data.id}/` };',
      'posts/a.md': post('title: A\ndate: 2020-01-02\ntags: [post, Go]'),
      'posts/b.md': post('title: B\ndate: Last Modified\npermalink: false'),
    }),
  );
  expect([paths, entries.a.tags, entries.b.draft]).toEqual([['/posts/a/'], ['Go'], true]);
  expect(stderr).toContain('1 post is a guess, because the permalink comes from code');
});

test.each([
  ['Next.js', { 'package.json': '{}', '_posts/2020-01-02-a.md': post('title: A') }],
  ['Pelican', { 'pelicanconf.py': '', 'content/a.md': 'Title: A: B\nDate: 2020-01-02 10:20\n\nWords.' }],
  ['a folder of posts', { 'posts/a.md': toml('title = "A"\ndate = 2020-01-02') }],
])('the tool of %s is called unknown', async (_, files) => {
  const { stderr, paths } = await move(siteWith(files));
  expect(paths).toHaveLength(1);
  expect(stderr).toMatch(/unknown tool[^]*1 post is a guess/);
  expect(stderr).not.toMatch(/hugo|jekyll|no date/i);
});

test.each([
  ["url: 'blog/:title/'", 'Big Words, v1.2', '/blog/big-words-v1-2/', false],
  ["url: 'blog/:title/'", '日本語', '/blog/a/', true],
  ["url: 'blog/:title/', options: { formatPostUrl: function (url) { return url; } }", 'Big', '/blog/big/', true],
  ["url: function (post) { return post.sourcePath.replace('.md', '/'); }", 'Big', '/posts/a/', true],
])('Cabin with %s puts %j at %s, and a warning is %s', async (settings, title, path, isGuess) => {
  const { stderr, paths } = await move(
    siteWith({
      'Gruntfile.js': `grunt.initConfig({ pages: { posts: { src: 'posts', ${settings} } } });`,
      'package.json': '{ "devDependencies": { "grunt-pages": "~0.11.2" } }',
      'posts/a.md': `{ title: "${title}", date: "2013-6-3" }\nWords.`,
    }),
  );
  expect([paths, stderr.includes('is a guess')]).toEqual([[path], isGuess]);
});

testWith('git')(
  'a post with no date gets the day that git first saw it, under any name, or else a warning',
  async () => {
    const site = siteWith({ '_config.yml': '', 'source/_posts/first.md': post('title: A') });
    const git = (date, ...args) =>
      execFileSync(
        'git',
        ['-c', 'user.name=Ann', '-c', 'user.email=ann@ann.example', '-c', 'commit.gpgsign=false', ...args],
        {
          cwd: site.path('old'),
          env: { ...process.env, GIT_AUTHOR_DATE: date },
          stdio: 'ignore',
        },
      );
    const commit = (date) =>
      [
        ['add', '.'],
        ['commit', '-m', 'Write'],
      ].forEach((args) => git(date, ...args));
    git('', 'init');
    commit('2018-03-04T12:00:00+02:00');
    git('', 'mv', 'source/_posts/first.md', 'source/_posts/a.md');
    commit('2019-01-01T12:00:00Z');
    site.write('old/source/_posts/copy.md', post('title: A'));
    commit('2020-05-06T12:00:00Z');
    site.write('old/source/_posts/new.md', post('title: New'));
    const { stderr, entries } = await move(site);
    expect(entries.a).toMatchObject({ date: '2018-03-04T12:00:00+02:00', permalink: '/2018/03/04/a/' });
    expect([entries.copy.date.slice(0, 10), entries.new.date]).toEqual(['2020-05-06', undefined]);
    expect(stderr.match(/\S+\n +It has no date/g)).toEqual([expect.stringContaining('new.md')]);
  },
);

test("Jekyll's posts in HTML and AsciiDoc, its attribute lists and its entities come over, and an empty post does not", async () => {
  const kramdown = `* Contents\n{:toc}\n\nA note.\n{:.note}\nNext, [a link](https://far.example/){: target="_blank" rel='a b'} and *this*{:.x}.

{: #top .wide}\n> Quoted\n> {: .tip }\n\n{::comment}\nHidden\n{:/comment}\n\nThe tuple {:ok, 1} and \`{:.code}\` stay.\n\n    {:.block}`;
  const html = `<p>One *star*</p>\n\n    <p>Two <img src="/p.gif" alt="P"></p>\n\n<pre>a\n\n\n  b</pre>\n
{% highlight ruby %}\nx < 1\n\ny\n{% endhighlight %}\n\n# End`;
  const { site, stdout, stderr, paths } = await move(
    siteWith({
      '_config.yml': 'permalink: /:title/',
      '_posts/2020-01-02-a.md': post('title: Salt &amp; lime &#8212; R&D', kramdown),
      '_posts/2020-01-03-b.html': post('title: B', html),
      '_posts/2020-01-04-c.adoc': '= Sea\n\nSome *bold* words.\n\nimage::/p.gif[P]\n',
      '_posts/2020-01-05-empty.md': post('title: Empty', ''),
      'p.gif': GIF,
    }),
  );
  expect(paths).toEqual(['/a/', '/b/', '/c/']);
  expect(stderr).toMatch(/2020-01-05-empty.md\n +It has no body/);
  expect(stdout).toContain('Imported 3 posts (1 with no body).');
  expect(await site.build()).toMatchObject({ ok: true, diagnostics: [] });
  const [a, b, c] = paths.map((path) => site.page(path));
  expect(a.text('h1')).toBe('Salt & lime — R&D');
  expect(a.texts('.prose p')).toEqual([
    'A note.',
    'Next, a link and this.',
    'Quoted',
    'The tuple {:ok, 1} and {:.code} stay.',
  ]);
  expect([a.text('.prose pre'), a.texts('.prose li')]).toEqual(['{:.block}', []]);
  expect(b.texts('.prose p')).toEqual(['One *star*', 'Two']);
  expect(site.read('dist/b/index.html')).toContain('a\n\n\n  b');
  expect(b.text('code.language-ruby')).toMatch(/^x < 1\s+y$/);
  expect(b.text('.prose')).toContain('# End');
  expect([c.text('h1'), c.text('.prose strong'), c.attr('.prose img', 'width')]).toEqual(['Sea', 'bold', '1']);
});

test.each([
  ['', 'One  \n*two*  \nthree\n\n> - a  \n>   b\n\n```\nx\ny\n```\n\n$$\nx\n$$\n'],
  ['marked:\n  breaks: false', 'One\n*two*\nthree\n'],
])("with %j, Hexo's lines break where they did", async (settings, expected) => {
  const head = '---\ntitle: A\ndate: 2020-01-02\n---\n';
  const files = { '_config.yml': settings, 'source/_posts/a.md': head + expected.replaceAll('  \n', '\n') };
  expect((await move(siteWith(files))).site.read('imported/a/a.md')).toBe(head + expected);
});

test('in a folder with no settings, a dated file that is unlike the other posts is named, and can be had', async () => {
  const site = siteWith({
    '2020-01-02-a.md': post('title: A'),
    '2020-01-03-b.md': post('title: B'),
    'c.md': post('title: C\ndate: 2020-01-04'),
  });
  expect((await move(site)).stderr).toMatch(/c.md\n +It has a date, but/);
  const { stdout } = await site.run(['import', 'old', '--tool', 'unknown']);
  expect(stdout).toContain('Imported 1 post (2 already listed).');
});
