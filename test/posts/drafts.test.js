import { expect, test } from 'vitest';
import { errorsOf, showPost, tryPost, yaml } from './one-post.js';

test.each([
  'draft: true\n---\nBody',
  'title: A\ndraft: true\n\nBody',
  '<!-- note -->\n---\ndraft: true\n---\nBody',
  '--\npublished: false\n--\nBody',
  { 'post.mdx': yaml('draft: true') },
  yaml('date: 2099-01-01\ntitle: A: b'),
])('%j is plainly not meant to be out, so it is left out with a warning', async (files) => {
  expect(await tryPost(files)).toMatchObject({
    ok: true,
    posts: 0,
    diagnostics: [{ severity: 'warning', line: expect.any(Number) }],
  });
});

test.each([`\u200b${yaml('draft: true')}`, '--- # yaml\ndraft: true\n---\n'])('%j is a draft', async (source) => {
  expect(await tryPost(source)).toMatchObject({ ok: true, posts: 0, diagnostics: [] });
});

test.each(['title: a: b\ndescription: Written 2020, published: no idea when', 'title: To hide: {draft: true}'])(
  'words about drafts in %j do not make one',
  async (keys) => {
    expect(await errorsOf(yaml(keys))).toMatchObject([{ severity: 'error', line: 2 }]);
  },
);

test('a post may show a draft in a code block', async () => {
  expect((await showPost('Like so:\n\n```\ndraft: true\n```')).diagnostics).toEqual([]);
});

test('metadata that shows as text gets a warning', async () => {
  expect((await showPost('title: A\n\nBody')).diagnostics).toMatchObject([{ severity: 'warning', line: 1 }]);
});

test('a further Markdown file that is a draft is left out, even with a typo', async () => {
  const files = {
    'post.md': 'One',
    'b.md': yaml('title: a: b\ndraft: true', 'Two'),
    'c.md': yaml('extra:\n  published: false', 'Three'),
  };
  expect((await showPost(files)).body).toBe('One c.md Three');
});
