import { describe, expect, test } from 'vitest';
import { publicDiagnostics } from '../../lib/build/faults/public-diagnostics.js';
import { makeBlog, rebuild } from '../gists/blog.js';
import { follow } from '../support/follow.js';
import { faults } from '../support/github/index.js';

const KEEP = { keepGoing: true };
const withKeys = (keys, text = 'Some words.') => `---\n${keys}\n---\n${text}\n`;
const BROKEN = withKeys('title: a: b');
const DRAFT = withKeys('draft: true', 'Hush.');

/** A blog that has been built once, with one discovered post, "Kiln". */
async function publish(files, config) {
  const blog = await makeBlog(0, { discover: true, config: { languages: ['ko', 'de'], ...config } });
  const add = (others, description = 'Kiln #blog') => blog.github.add({ files: others, description });
  const gist = add(files);
  const first = await rebuild(blog, KEEP);
  const shown = () => blog.site.list('dist').map((name) => blog.site.read(`dist/${name}`));
  const edit = (changes, details) => {
    blog.github.edit(gist, changes, details);
    return rebuild(blog, KEEP);
  };
  return {
    ...blog,
    gist,
    first,
    add,
    edit,
    build: (options) => rebuild(blog, options),
    text: () => shown().join('\n'),
  };
}

describe('what is hidden', () => {
  test('includes a translation or a section that becomes a draft while its post has a fault', async () => {
    const blog = await publish({ 'post.md': 'Kept words.', 'post.ko.md': 'Hush.', 'z.md': 'Hush.' });
    expect(await blog.edit({ 'post.md': BROKEN, 'post.ko.md': DRAFT, 'z.md': DRAFT })).toMatchObject({ posts: 1 });
    expect(blog.text()).toContain('Kept words.');
    expect(blog.text()).not.toContain('Hush');
  });

  test.each([
    ['its description', BROKEN, { description: 'Kiln #blog #unlisted' }],
    ['broken front matter', withKeys('title: a: b\nhidden: true'), {}],
    ['front matter with a later date', withKeys('date: 2204-01-01\nunlisted: true'), {}],
  ])('includes a faulty post that %s makes unlisted, though its page stays', async (_, text, details) => {
    const { site, edit, build } = await publish({ 'post.md': 'First words.' });
    await edit({ 'post.md': text }, details);
    site.remove('.gistblog');
    await build(KEEP);
    expect(site.page('/posts/kiln/').html('article')).toContain('First words.');
    for (const list of ['index.html', 'feed.xml', 'sitemap.xml']) {
      expect(site.read(`dist/${list}`)).not.toMatch(/kiln/i);
    }
    await edit({ 'post.md': 'Mended.' }, { description: 'Kiln #blog' });
    expect(site.read('dist/feed.xml')).toContain('Mended.');
  });

  test('includes the translation of a section that is held back', async () => {
    const later = withKeys('date: 2204-01-01', 'Hush.');
    const blog = await publish({
      'post.md': 'A',
      'y.md': later,
      'y.de.md': 'Hush.',
      'z.md': DRAFT,
      'z.de.md': 'Hush.',
    });
    expect(blog.first.posts).toBe(1);
    expect(blog.text()).not.toContain('Hush');
  });

  test.each([
    { 'post.md': withKeys('published: flase') },
    { 'post.md': withKeys('private: ture\ndate: soon') },
    { 'metadata.json': '{ "title": "Kiln" "private": true }' },
  ])('includes a published post with a slip in its wish to hide: %j', async (files) => {
    const blog = await publish({ 'post.md': 'Some words.' });
    expect(await blog.edit(files)).toMatchObject({ posts: 0, diagnostics: [{ hidden: true }] });
  });

  test('does not include a faulty post whose text opens with "Status: Draft"', async () => {
    const blog = await publish({ 'post.md': 'Status: Draft\n\nA proposal.' });
    expect((await blog.edit({ 'metadata.json': '{' })).posts).toBe(1);
  });

  test.each([
    ['a file that was renamed', { file: 'a.md' }, [{ 'a.md': null, 'b.md': DRAFT }]],
    ['a revision that is mistyped', { revision: '0'.repeat(40) }, [{}, { description: '#draft' }]],
  ])('includes a draft whose entry names %s', async (_, entry, change) => {
    const blog = await makeBlog(1, { gist: { files: { 'a.md': 'Some words.' } } });
    const [{ id }] = blog.gists;
    blog.site.write('posts.json', [{ id, file: entry.file }]);
    await rebuild(blog);
    blog.site.write('posts.json', [{ id, ...entry }]);
    blog.github.edit(id, ...change);
    expect((await rebuild(blog, KEEP)).posts).toBe(0);
  });

  test('includes a file that is added to a post that was a draft when its lock had version 1', async () => {
    const blog = await publish({ 'essay.md': 'Some words.' });
    const [[key, { slug, paths, feedId }]] = Object.entries(blog.site.json('urls.lock.json').posts);
    blog.site.write('urls.lock.json', { version: 1, posts: { [key]: { slug, paths, feedId } } });
    await blog.edit({ 'essay.md': DRAFT });
    expect((await blog.edit({ 'appendix.md': 'Hush.' })).posts).toBe(0);
  });

  test.each(['gistfile1.txt', 'post.dm', 'post'])(
    'includes the notes in Markdown that is renamed to %s',
    async (name) => {
      const source = withKeys('memo: hush', 'Kept words. %% hush %%');
      const blog = await publish({ 'a.py': 'a()', 'post.md': source });
      const { diagnostics } = await blog.edit({ 'post.md': null, [name]: source });
      expect(diagnostics).toMatchObject([{ file: name, hint: expect.stringContaining('".md"') }]);
      expect(blog.text()).toContain('Kept words.');
      expect(blog.text()).not.toContain('hush');
      expect((await blog.edit({ [name]: DRAFT })).posts).toBe(0);
    },
  );

  test('includes a draft whose name lacks the ending, alone or beside a post', async () => {
    const blog = await publish({ 'post.md': 'A', 'next.txt': DRAFT, 'site.yml': '---\ndraft: true\n---\nkey: shown' });
    blog.add({ 'My essay v1.2': DRAFT });
    expect(await blog.build()).toMatchObject({ posts: 1, warnings: { length: 2 } });
    expect(blog.site.page('/posts/kiln/').text('article')).toContain('shown');
    expect(blog.text()).not.toContain('Hush');
  });

  test('does not include a post of code beside which such a draft is begun', async () => {
    const blog = await publish({ 'run.py': 'run()' });
    expect((await blog.edit({ 'notes.txt': DRAFT })).posts).toBe(1);
    expect(blog.text()).not.toContain('Hush');
  });

  test('includes a gist that the list marks as a draft, when its files cannot be fetched', async () => {
    const blog = await publish({ 'post.md': 'Some words.' });
    blog.github.fail(faults.status(404), { host: 'raw' });
    blog.github.remaining.anonymous = 1;
    expect((await blog.edit({ 'post.md': 'Others.' }, { description: 'Kiln #blog #draft' })).posts).toBe(0);
  });

  test('stays out of the report', async () => {
    const blog = await publish({ 'post.md': 'Some words.' });
    blog.add({ 'post.md': withKeys('private: hush until May') });
    blog.add({ 'post.md': withKeys('title: Hush\npubDate: 2204-01-01\nupdated: hush') });
    blog.add({ 'appendix.md': withKeys('title: Hush: b'), 'essay.md': DRAFT });
    const secret = blog.github.add({
      files: { 'post.md': withKeys('date: 2024-13-45') },
      description: 'Hush #unlisted',
      public: false,
    });
    blog.site.write('posts.json', [{ id: secret.id }]);
    const { diagnostics } = await blog.edit({ 'z.md': withKeys('date: 2204-01-01\ntitle: Hush: b') });
    expect(diagnostics).toHaveLength(5);
    expect(JSON.stringify(publicDiagnostics(diagnostics))).not.toMatch(/hush/i);
  });

  test("includes an unlisted post's address, which _redirects would show", async () => {
    const { site } = await publish({ 'post.md': withKeys('unlisted: true\naliases: [/old/]') });
    expect(follow(site, '/old/')).toBe('/posts/kiln/');
    expect(site.read('dist/_redirects')).toBe('');
  });
});

test.each(['post.ko.md', 'z.md'])('a future date in %s, which is published, is a fault or a warning', async (file) => {
  const blog = await publish({ 'post.md': 'A', [file]: withKeys('date: 2024-01-15', 'Kept words.') });
  const told = { diagnostics: [{ severity: 'warning', file, message: expect.stringContaining('2204-01-15') }] };
  expect(await blog.edit({ [file]: withKeys('date: 2204-01-15') })).toMatchObject(told);
  expect(blog.text()).toContain('Kept words.');
  expect(await blog.build()).toMatchObject(told);
  expect(blog.text()).not.toContain('Kept words.');
});

describe('a URL', () => {
  test('of a translation, a file or the theme is not given to a new post', async () => {
    const blog = await publish({ 'post.md': 'A', 'post.ko.md': 'Korean words.', 'run.py': 'run()' });
    const files = blog.site.list('dist').filter((name) => /^(files\/|assets\/style)/.test(name));
    for (const path of ['ko/', 'ko/feed.xml', 'ko/posts/kiln/', ...files]) {
      blog.add({ 'post.md': withKeys(`permalink: /${path}`) }, 'New #blog');
    }
    blog.add({ 'post.md': 'A page.' }, 'KO #blog-page');
    const { warnings } = await blog.build(KEEP);
    expect(warnings).toEqual(Array(5).fill(expect.stringMatching(/is taken.*left out/)));
    expect(blog.site.page('/ko/posts/kiln/').text('article')).toContain('Korean words.');
    expect(blog.site.page('/ko-2/').text('article')).toContain('A page.');
  });

  test('leads to a copy that was published before the original was deleted', async () => {
    const blog = await publish({ 'post.md': 'The same words.' });
    blog.add({ 'post.md': 'The same words.' });
    await blog.build();
    blog.github.delete(blog.gist);
    await blog.build();
    expect(follow(blog.site, '/posts/kiln/')).toBe('/posts/kiln-2/');
  });

  test('stays with an unmarked gist when "add" lists another of its title', async () => {
    const blog = await publish({ 'post.md': 'First words.' });
    await blog.edit({}, { description: 'Kiln' });
    const { stdout } = await blog.site.run(['add', blog.add({ 'post.md': 'Other words.' }, 'Kiln').id]);
    expect(stdout).toContain('/posts/kiln-2/');
    await blog.edit({}, { description: 'Kiln #blog' });
    expect(blog.site.page('/posts/kiln/').text('article')).toContain('First words.');
  });

  test.each(['/posts/kiln/', 'http://ann.example/blog/old#top'])('does not loop by redirect_to: %s', async (target) => {
    const files = { 'post.md': withKeys(`aliases: [/old/]\nredirect_to: "${target}"`) };
    const { site, first } = await publish(files, { url: 'https://ann.example/blog' });
    expect(first.warnings).toEqual([expect.stringContaining('leads back')]);
    expect(site.page('/posts/kiln/').text('article')).toContain('Some words.');
  });
});
