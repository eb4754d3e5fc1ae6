import { expect, test } from 'vitest';
import { readDescription } from '../../lib/posts/description.js';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

test.each([
  [
    'Cool a kiln. It reads a pyrometer. Needs Python 3. #blog #clay',
    'Cool a kiln',
    'It reads a pyrometer. Needs Python 3.',
  ],
  ['Is it cold yet? A script finds out', 'Is it cold yet?', 'A script finds out'],
  ['cool a kiln. needs python', 'cool a kiln', 'needs python'],
  ['A timer in C. Needs no libc.', 'A timer in C', 'Needs no libc.'],
  ['Notes on Node.js 20.19. With examples', 'Notes on Node.js 20.19', 'With examples'],
  ['窯を冷やす。温度計を読む。', '窯を冷やす', '温度計を読む。'],
])('the description %j gives a title and a summary', (description, title, summary) => {
  expect(readDescription(description)).toMatchObject({ title, summary });
});

test.each([
  'Cool a kiln.',
  'Gas vs. Electric kilns, e.g. Ours',
  'Glazes of Dr. J. Smith in the U.S. South',
  '1. Wedging',
  'Wait... What',
  'A timer (It rings. Loudly) for kilns',
  'The ? operator and vec! macro',
  'Done! 🎉',
])('the description %j is one sentence', (description) => {
  expect(readDescription(description)).toEqual({ title: description, summary: undefined, tags: [] });
});

test('a post of code gets the best title and summary that its gist has', async () => {
  const github = await startGitHub();
  const cases = [
    [{ 'a.py': '# Not this.' }, 'Cool a kiln. It reads a pyrometer.', 'Cool a kiln', 'It reads a pyrometer.'],
    [{ LICENSE: 'MIT', 'README.md': 'Run it.', 'kiln.py': 'pass' }, '', 'kiln.py', 'Run it.'],
    [{ 'README.md': '# README\n\nRun it.', 'glaze.py': 'pass' }, '', 'glaze.py', 'Run it.'],
    [{ 'gistfile1.txt': 'x', 'wheel.py': 'pass' }, '', 'wheel.py', 'Python, 1 line'],
    [{ 'gistfile1.txt': '#!/bin/sh\n# Back up photos.\nls' }, '', 'Back up photos', 'Shell, 3 lines'],
    [{ Makefile: 'all:', 'data.json': '1', 'kiln.py': '# Cool a kiln.' }, '', 'kiln.py', 'Cool a kiln.'],
    [{ 'README.md': '# Wedging\n\nRun it.' }, 'README.md', 'Wedging', 'Run it.'],
    [{ 'gistfile1.txt': 'x' }, '', 'gistfile1.txt', 'Text, 1 line'],
    [{ 'README.md': 'Run it.' }, '', 'README', 'Run it.'],
  ];
  const posts = cases.map(([files, description], index) => ({
    id: github.add({ files, description }).id,
    slug: `p${index}`,
  }));
  const site = makeSite({ github, posts, config: { search: false } });
  await site.build();
  const shown = posts.map(({ slug }) => {
    const page = site.page(`/posts/${slug}/`);
    return [page.text('h1'), page.one('meta[name=description]').attributes.content];
  });
  expect(shown).toEqual(cases.map((each) => each.slice(2)));
});

test('adding a file to a published post of code changes neither its title nor its summary', async () => {
  const site = makeSite({
    posts: [{ path: 'kiln', slug: 'kiln', date: '2024-01-01' }],
    files: { 'kiln/kiln.py': '# Cool a kiln.' },
  });
  await site.build();
  site.write('kiln/helpers.py', '# Some small helpers.');
  await site.build();
  const page = site.page('/posts/kiln/');
  expect([page.text('h1'), page.attr('meta[name=description]', 'content')]).toEqual(['kiln.py', 'Cool a kiln.']);
});
