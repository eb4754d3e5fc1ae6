// Each test builds a small blog with the real tool, and expects every post here at the path that the tool gave it.
// Zola alone is not run: its pages are written out by the rules in its manual.
import { execFile } from 'node:child_process';
import { renameSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { makeFolder } from '../support/folder.js';
import { found, testWith } from '../support/needs.js';
import { makeSite } from '../support/site.js';

const GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const yaml = (keys) => `---\n${keys}\n---\n`;
const toml = (keys) => `+++\n${keys}\n+++\n`;

const JEKYLL = {
  command: ['build', '--disable-disk-cache'],
  output: '_site',
  files: {
    '_config.yml': `url: https://ann.example\ntimezone: Asia/Tokyo\npermalink: /:categories/:year/:month/:day/:title/
include: [_pages]\nexclude: ["**/plan.md"]\ncollections: { docs: { output: true } }
defaults: [{ scope: { path: news }, values: { author: Bo } }]`,
    'feed.xml': `${yaml('')}<feed xmlns="http://www.w3.org/2005/Atom"><id>urn:old</id>{% for post in site.posts %}
      <entry><title>{{ post.title | xml_escape }}</title><link href="{{ post.url | absolute_url }}"/>
      <id>{{ post.id | absolute_url }}</id></entry>{% endfor %}</feed>`,
    'img/p.gif': GIF,
    'index.md': `${yaml('')}Home.`,
    'all.md': `${yaml('')}{% for post in site.posts %}{{ post.title }}{% endfor %}`,
    'private/plan.md': `${yaml('')}Excluded.`,
    'unpublished.md': `${yaml('published: false')}Not yet.`,
    '_notes/idea.md': `${yaml('')}In no collection.`,
    'keybase.txt': 'A proof.',
    'main.css': '',
  },
  posts: {
    '_posts/2020-01-02-Plain_one.md': `${yaml('title: Plain')}[![P]({% link img/p.gif %})]({% link talks/index.md %})[]({% link index.md %})[]({{ 'https://x.example/' | relative_url }})\n\n`,
    '_posts/2020-01-03-late.md': yaml('title: Late\ndate: 2020-01-03 20:00:00 +0000\ncategories: Notes Ruby'),
    '_posts/2020-01-04-café au lait.markdown': yaml('title: Café'),
    '_posts/2020-01-05-markup.html': yaml('title: Markup'),
    '_posts/2020-01-06-own.md': yaml('title: Own\npermalink: /Own.html'),
    'news/_posts/2020-01-07-named.md': yaml('title: Named\nslug: other'),
    'talks/index.md': yaml('title: Talks'),
    'cv.html': yaml('title: CV'),
    '_pages/about.md': yaml('title: About\npermalink: /me/'),
    '_docs/set-up.md': yaml('title: Set up'),
  },
  feed: 'feed.xml',
  picture: 'img/p.gif',
  lost: ['/all/', '/keybase.txt'],
};

const HUGO = {
  command: ['--noBuildLock'],
  output: 'public',
  files: {
    'hugo.toml': 'baseURL = "https://ann.example/"\n[permalinks]\nnotes = "/:year/:month/:title/"',
    'layouts/_default/single.html': '<title>{{ .Title }} | Old</title>{{ .Content }}',
    'content/posts/My Trip/p.gif': GIF,
    'layouts/_default/list.html': '<title>{{ .Title }} | Old</title>',
  },
  posts: {
    'content/about.md': toml('title = "About"'),
    'content/notes/a.md': toml(
      'title = "What\'s New in Go 1.2?"\ndate = 2020-01-02\ntags = ["Go Tips"]\ncategories = ["Long Reads"]',
    ),
    'content/posts/My Trip/index.md': `${yaml('title: Trip\ndate: 2020-01-03\naliases: [/trip/]')}![P](p.gif)\n\n`,
    'content/posts/c.md': yaml('title: C\ndate: 2020-01-04\nslug: See'),
    'content/posts/d.md': yaml('title: D\ndate: 2020-01-05\nurl: /Dee.html'),
    'content/posts/日記.md': yaml('title: 日記\ndate: 2020-01-06'),
  },
  feed: 'index.xml',
  picture: 'posts/my-trip/p.gif',
  tagPage: ['/categories/long-reads/', '/tags/long-reads/'],
  lost: ['/categories/', '/notes/', '/posts/', '/categories/index.xml', '/tags/index.xml'],
};

const ZOLA = {
  paths: ['/blog/first-post/', '/blog/trip/', '/blog/cafe-au-lait/', '/2020/dee/'],
  files: {
    'config.toml': 'base_url = "https://ann.example"\ngenerate_feeds = true',
    'content/blog/_index.md': toml('title = "Blog"'),
  },
  posts: {
    'content/blog/2020-01-02-First_Post.md': toml('title = "First"'),
    'content/blog/trip/index.md': toml('title = "Trip"\ndate = 2020-01-03'),
    'content/blog/c.md': toml('title = "C"\ndate = 2020-01-04\nslug = "Café au lait"'),
    'content/blog/d.md': toml('title = "D"\ndate = 2020-01-05\npath = "2020/dee"'),
  },
  feed: 'atom.xml',
};

const HEXO = {
  command: ['generate'],
  output: 'public',
  files: {
    '_config.yml': 'url: https://ann.example\nauthor: Ann\npermalink: :year/:category/:title/\ntheme: bare\ntag_dir: t',
    'package.json': {
      hexo: { version: '8.1.0' },
      dependencies: {
        'hexo-renderer-marked': '*',
        'hexo-generator-feed': '*',
        'hexo-generator-tag': '*',
        'hexo-generator-category': '*',
      },
    },
    'source/images/p.gif': GIF,
    'themes/bare/layout/archive.njk': '<title>{{ page.tag or page.category }}</title>',
    'themes/bare/layout/post.njk': '<title>{{ page.title }}</title>{{ page.content | safe }}',
  },
  posts: {
    'source/_posts/Hello World.md': yaml(
      'title: Hi\ndate: 2020-01-02 12:00:00\ncategories: [Tech Notes, Vue]\ntags: Go Tips',
    ),
    'source/_posts/日記.md': 'title: 日記\ndate: 2020-01-03 12:00:00\n---\n',
    'source/_posts/deep/v1.2.md': `${yaml('title: Release\ndate: 2020-01-04 12:00:00\ntags: [Vue.js]')}![P](/images/p.gif)\n\n`,
    'source/_posts/own.md': yaml('title: Own\ndate: 2020-01-05 12:00:00\npermalink: /mine.html'),
    'source/about/index.md': yaml('title: About'),
    'source/cv.md': yaml('title: CV'),
  },
  feed: 'atom.xml',
  picture: 'images/p.gif',
  tagPage: ['/categories/Tech-Notes/', '/tags/tech-notes/'],
};

const ELEVENTY = {
  command: ['--quiet'],
  output: '_site',
  files: {
    'eleventy.config.mjs': 'export const config = { dir: { input: "src" } };',
    'src/notes/notes.json': { tags: 'posts', permalink: '/{{ page.date | date: "%Y/%m" }}/{{ title | slugify }}/' },
    'src/posts/posts.11tydata.cjs': 'module.exports = { tags: ["posts"] };',
    'src/feed.njk': `${yaml('permalink: /feed/all.xml')}<rss><channel>{% for post in collections.posts %}
      <item><title>{{ post.data.title }}</title><link>https://ann.example{{ post.url }}</link>
      <guid>urn:old:{{ loop.index }}</guid></item>{% endfor %}</channel></rss>`,
  },
  posts: {
    'src/about.md': yaml('title: About'),
    'src/notes/a.md': yaml("title: Über Tom's C++ & Go\ndate: 2020-01-15"),
    'src/posts/2020-01-03-Dated.md': yaml('title: Dated'),
    'src/posts/trip/trip.md': yaml('title: Trip\ndate: 2020-01-04'),
    'src/posts/2020-01-05-own.md': yaml('title: Own\npermalink: "/p/{{ page.fileSlug }}.html"'),
    'src/posts/markup.html': yaml('title: Markup\ndate: 2020-01-06'),
  },
  feed: 'feed/all.xml',
};

const wordsOf = (index) => `Words of post number ${index}.`;

/** The file in a built folder that shows each post. */
function pagesOf(folder, output, posts) {
  const pages = folder.list(output).filter((file) => file.endsWith('.html'));
  return Object.keys(posts).map((_, index) =>
    pages.find((file) => folder.read(`${output}/${file}`).includes(wordsOf(index))),
  );
}

function writeSources({ files, posts }) {
  const sources = Object.entries(posts).map(([file, head], index) => [file, `${head}${wordsOf(index)}\n`]);
  return makeFolder(
    Object.fromEntries([...Object.entries(files), ...sources].map(([file, text]) => [`old/${file}`, text])),
  );
}

async function runTool(tool, { command, output }, folder) {
  // Hexo looks for itself and its plugins in the blog's own node_modules.
  if (tool === 'hexo') symlinkSync(dirname(dirname(found.hexo)), folder.path('old/node_modules'), 'junction');
  const env = { ...process.env, TZ: 'UTC', LC_ALL: 'C.UTF-8' };
  await promisify(execFile)(found[tool], command, { cwd: folder.path('old'), env });
  // Beside the sources, the import would find it without being told.
  renameSync(folder.path(`old/${output}`), folder.path('built'));
}

function writeByTheManual({ paths, feed }, folder) {
  paths.forEach((path, index) => folder.write(`built${path}index.html`, `<p>${wordsOf(index)}</p>`));
  const urls = paths.map((path) => `https://ann.example${path}`);
  const entries = urls.map((url) => `<entry><link rel="alternate" href="${url}"/><id>${url}</id></entry>`);
  folder.write(`built/${feed}`, `<feed xmlns="http://www.w3.org/2005/Atom">${entries.join('')}</feed>`);
}

for (const [name, blog] of Object.entries({ Jekyll: JEKYLL, Hugo: HUGO, Zola: ZOLA, Hexo: HEXO, Eleventy: ELEVENTY })) {
  const tool = name.toLowerCase();
  const [check, source] = blog.command ? [testWith(tool), `the real ${name}`] : [test, `${name}'s manual`];
  check(`posts keep the paths that ${source} gives them, with and without --site`, async () => {
    const old = writeSources(blog);
    if (blog.command) await runTool(tool, blog, old);
    else writeByTheManual(blog, old);
    const pages = pagesOf(old, 'built', blog.posts);
    expect(pages).not.toContain(undefined);

    const move = async (flags) => {
      const site = makeSite();
      const { code, stdout, stderr } = await site.run(['import', old.path('old'), ...flags]);
      expect(code, stderr).toBe(0);
      expect(stderr).toContain(`${name} blog`);
      expect(stderr).not.toContain('is a guess');
      expect((await site.build()).ok).toBe(true);
      pages.forEach((file, index) => expect(site.page(file).text('.prose'), file).toBe(wordsOf(index)));
      if (blog.picture) expect(site.bytes(`dist/${blog.picture}`)).toEqual(GIF);
      if (blog.tagPage) expect(site.read('dist/_redirects')).toContain(`${blog.tagPage.join(' ')} 301`);
      return { site, stdout, stderr };
    };
    const guessed = await move([]);
    expect(guessed.stdout).toContain(`0 URLs confirmed, ${pages.length} guessed.`);
    if (tool === 'jekyll') expect(guessed.stderr).toMatch(/1 page could not be imported.*\n +all.md\n/);
    if (tool === 'hexo') expect(guessed.site.read('dist/_redirects')).toContain('/t/Go-Tips/ /tags/go-tips/');
    const { site, stdout } = await move(['--site', old.path('built')]);
    expect(stdout).toMatch(new RegExp(`${pages.length} URLs confirmed by .*, 0 guessed`));
    expect(stdout.match(/(?<=^ {2})\/.*/gm) ?? []).toEqual(blog.lost ?? []);
    for (const file of old.list('built').filter((each) => each.endsWith('.html') && !site.exists(`dist/${each}`))) {
      expect(blog.lost).toContain(`/${file.replace(/index\.html$/, '')}`);
    }
    if (tool === 'jekyll') {
      expect(stdout).toMatch(/Imported 6 posts and 4 pages\.[^]*"nav".*\/talks/);
      expect(site.read('imported/plain-one/2020-01-02-Plain_one.md')).toContain('(/talks/)[](/)[](https://x.example/)');
      expect(site.json('posts.json').find(({ slug }) => slug === 'other')).toMatchObject({ author: 'Bo' });
      expect(site.read('dist/tags/news/index.html')).toContain('Named');
    }

    const idsIn = (xml) => [...xml.matchAll(/<(?:entry|item)\b[^]*?<(?:id|guid)\b[^>]*>([^<]+)/g)].map(([, id]) => id);
    const oldIds = idsIn(old.read(`built/${blog.feed}`)).filter((id) => !id.endsWith('/about/'));
    expect(oldIds.length).toBeGreaterThan(3);
    expect(idsIn(site.read(`dist/${blog.feed}`)).sort()).toEqual(oldIds.sort());
  });
}
