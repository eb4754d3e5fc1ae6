import { mkdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeFolder } from '../support/folder.js';
import { makeSite } from '../support/site.js';

const MANIFEST = 'dist/.gistblog-manifest.json';
const entry = (slug, more) => ({ path: `posts/${slug}.md`, slug, ...more });
const post = (title, words = 'First words.') => `---\ndate: 2024-01-15\n---\n# ${title}\n\n${words}\n`;

async function builtSite(files) {
  const site = makeSite({
    posts: [entry('one'), entry('two')],
    files: { 'posts/one.md': post('One'), 'posts/two.md': post('Two'), ...files },
  });
  await build(site);
  return site;
}

async function build(site, options) {
  const { diagnostics, files } = await site.build(options);
  expect(diagnostics).toEqual([]);
  return files;
}

async function expectFailure(site, message, options) {
  const state = () => [site.output(), site.read('urls.lock.json')];
  const before = state();
  const { ok, diagnostics } = await site.build(options);
  expect({ ok, diagnostics }).toMatchObject({ ok: false, diagnostics: [{ message: expect.stringMatching(message) }] });
  expect(state()).toEqual(before);
}

async function expectCleanBytes(site) {
  await build(site, { outDir: 'clean' });
  expect(site.output()).toEqual(site.output('clean'));
  site.remove('clean');
}

describe('a build', () => {
  test('replaces the files that changed, by rename, and touches no other', async () => {
    const site = await builtSite();
    const stamp = (file) => {
      const { ino, mtimeMs } = statSync(site.path(`dist/${file}`));
      return { ino, mtimeMs };
    };
    const hashes = site.output();
    const stamps = new Map(site.list('dist').map((file) => [file, stamp(file)]));
    site.write('posts/one.md', post('One', 'Other words.'));
    site.remove('.gistblog');
    const { written } = await build(site);
    const changed = Object.entries(site.output()).flatMap(([file, hash]) => (hash === hashes[file] ? [] : file));
    expect(changed).toContain('posts/one/index.html');
    expect(changed).toHaveLength(written);
    for (const [file, old] of stamps) {
      if (changed.includes(file)) expect(stamp(file).ino).not.toBe(old.ino);
      else expect(stamp(file)).toEqual(old);
    }
  });

  test('restores files that were altered or deleted', async () => {
    const site = await builtSite();
    const clean = site.output();
    site.write('dist/index.html', 'Altered.');
    site.remove('dist/posts/two');
    expect(await build(site)).toMatchObject({ written: 2 });
    expect(site.output()).toEqual(clean);
  });

  test('removes what it no longer writes, with the cache deleted, and keeps what it never wrote', async () => {
    const site = await builtSite({ 'public/a/b/old.txt': 'Old.' });
    const foreign = ['dist/CNAME', 'dist/.git/HEAD', 'dist/posts/two/notes.txt'];
    for (const file of foreign) site.write(file, 'Mine.');
    site.write('posts.json', [entry('one')]);
    for (const gone of ['.gistblog', 'public']) site.remove(gone);
    expect(await site.build()).toMatchObject({ ok: true, files: { removed: 2 } });
    expect(['dist/a', 'dist/posts/two/index.html'].filter(site.exists)).toEqual([]);
    expect(foreign.map(site.read)).toEqual(['Mine.', 'Mine.', 'Mine.']);
  });

  test('turns a file into a folder, and back', async () => {
    const site = await builtSite({ 'public/docs': 'A file.' });
    for (const name of ['public/docs/deep/page.txt', 'public/docs']) {
      site.remove('public');
      site.write(name, 'Swapped.');
      await build(site);
      await expectCleanBytes(site);
    }
  });

  test('follows a name that changed only in case', async () => {
    const site = await builtSite({ 'public/Logo.txt': 'Same.' });
    site.remove('public');
    site.write('public/logo.txt', 'Same.');
    await build(site);
    await expectCleanBytes(site);
  });
});

describe('the manifest', () => {
  test('may list files under what is now a file, as a kill in the middle of a swap leaves it', async () => {
    const site = await builtSite({ 'public/docs': 'A file.' });
    site.write(MANIFEST, { version: 1, files: [...site.json(MANIFEST).files, 'docs/deep/page.txt'] });
    await build(site);
    await expectCleanBytes(site);
  });

  test('cannot make a build remove anything outside the folder, or in .git', async () => {
    const kept = ['outside.txt', 'linked/inside.txt', 'dist/.git/HEAD'];
    const site = await builtSite(Object.fromEntries(kept.map((file) => [file, 'Mine.'])));
    symlinkSync(site.path('linked'), site.path('dist/link'), 'junction');
    site.write(MANIFEST, { files: ['../outside.txt', site.path('outside.txt'), 'link/inside.txt', '.git/HEAD', 7] });
    await build(site);
    expect(kept.filter(site.exists)).toEqual(kept);
  });

  test('is written anew, with a warning, when it is damaged', async () => {
    const site = await builtSite();
    site.write(MANIFEST, '{ "files": [');
    const { diagnostics } = await site.build();
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('damaged') }]);
    await expectCleanBytes(site);
  });
});

describe('the output folder', () => {
  test.each([
    ['.', /is, or holds, the site's own folder/],
    ['..', /is, or holds, the site's own folder/],
    ['alias', /is, or holds, the site's own folder/],
    ['public', /overlaps public/],
    ['public/out', /overlaps public/],
    ['templates', /overlaps templates/],
    ['.gistblog', /overlaps \.gistblog/],
    ['.git', /overlaps \.git/],
    ['posts', /holds, the post at posts\/one\.md/],
    ['posts.json', /is a file/],
  ])('cannot be %s', async (outDir, message) => {
    const site = await builtSite();
    symlinkSync(site.root, site.path('alias'), 'junction');
    await expectFailure(site, message, { outDir });
  });

  test('can be a link to a folder elsewhere', async () => {
    const site = await builtSite();
    const elsewhere = makeFolder();
    symlinkSync(elsewhere.root, site.path('www'), 'junction');
    await build(site, { outDir: 'www' });
    expect(elsewhere.hashes()).toEqual(site.output());
  });
});

describe('a build that fails leaves the old site and lock', () => {
  async function changedSite() {
    const site = await builtSite({ 'public/old.txt': 'Old.' });
    site.remove('public');
    site.write('public/new/file.txt', 'New.');
    site.write('posts/one.md', post('One', 'Other words.'));
    site.write('posts/three.md', post('Three'));
    site.write('posts.json', [entry('one'), entry('two'), entry('three')]);
    return site;
  }

  test('when a template fails on a late page', async () => {
    const site = await changedSite();
    site.write('templates/404.hbs', '{{nonesuch 1}}');
    await expectFailure(site, /nonesuch/);
  });

  test.each(['dist/new', 'dist/posts/three/index.html/mine.txt'])('when a foreign %s is in the way', async (file) => {
    const site = await changedSite();
    site.write(file, 'Mine.');
    await expectFailure(site, /is in the way of .*no build wrote it/);
  });

  test('when a link would lead a write outside', async () => {
    const site = await changedSite();
    mkdirSync(site.path('elsewhere'));
    symlinkSync(site.path('elsewhere'), site.path('dist/new'), 'junction');
    await expectFailure(site, /is in the way of new\/file\.txt/);
    expect(site.list('elsewhere')).toEqual([]);
  });
});
