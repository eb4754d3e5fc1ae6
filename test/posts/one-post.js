import { expect } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

export const NOW = new Date('2025-06-15T12:00:00Z');

/** Builds a site of one gist. `files` is its files, or the content of its post.md. */
export async function tryPost(files, { gist = {}, entry = {}, config, ...options } = {}) {
  const github = await startGitHub();
  const isOne = typeof files === 'string' || Buffer.isBuffer(files);
  const { id } = github.add({
    description: '',
    createdAt: '2020-01-02T03:04:05Z',
    ...gist,
    files: isOne ? { 'post.md': files } : files,
  });
  const site = makeSite({ github, config, posts: [{ id, ...entry }] });
  return { site, ...(await site.build({ now: NOW, ...options })) };
}

/** What a reader would see of that post. */
export async function showPost(files, options) {
  const { site, diagnostics } = await tryPost(files, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const [item] = site.json('dist/feed.json').items;
  const path = decodeURIComponent(new URL(item.url).pathname);
  const page = site.page(path);
  const title = page.text('h1');
  const date = page.attr('time', 'datetime');
  const body = page.text('.prose');
  return { site, diagnostics, item, path, page, title, date, body, tags: item.tags ?? [] };
}

/** The errors of a post that must be refused. */
export async function errorsOf(files, options) {
  const { site, ok, diagnostics } = await tryPost(files, options);
  expect(ok).toBe(false);
  expect(site.exists('dist')).toBe(false);
  return diagnostics;
}

export const yaml = (keys, body = 'Words.') => `---\n${keys}\n---\n${body}\n`;
