import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { issueText } from '../../lib/authoring/workflow/issue-text.js';
import { commandLine, quoteWord } from '../../lib/base/command-line.js';
import { nearMatch } from '../../lib/base/near-match.js';
import { foldMessages } from '../../lib/cli/messages.js';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

const linesOf = (text) => text.trimEnd().split('\n');

test('warnings of one kind are shown once, and --verbose and the report have them all', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `p${index}.md`);
  const files = Object.fromEntries(names.map((name, index) => [name, `# Post ${index}\n\n[Gone](/gone-${index}/)`]));
  const site = makeSite({ files, posts: names.map((path) => ({ path })) });
  const { stderr } = await site.run(['build', '--report', 'out/report.json']);
  expect(stderr.match(/^warning/gm)).toHaveLength(1);
  expect(stderr).toMatch(/30 warnings of this kind.*\n( +"Post \d+".*p\d+\.md:3\n){3}\n$/);
  expect(site.json('out/report.json').diagnostics).toHaveLength(30);
  expect((await site.run(['build', '--verbose'])).stderr.match(/^warning/gm)).toHaveLength(30);
  expect((await site.run(['build', '--strict'])).stderr.match(/^error/gm)).toHaveLength(30);
});

test('many kinds still fit on a screen, with the errors last and whole', () => {
  const warnings = [...'abcdefghijklmnopqrtuvwxyz'].map((word) => ({
    severity: 'warning',
    message: word,
    hint: 'Fix.',
  }));
  const errors = ['A', 'A', 'A', 'A'].map((message) => ({ severity: 'error', message }));
  const messages = foldMessages([...errors, ...warnings], 1);
  expect(messages.flatMap(({ lines }) => [...lines, '']).length).toBeLessThan(58);
  expect(messages.slice(-5).map(({ lines }) => lines.join())).toEqual([
    expect.stringMatching(/^\d+ more messages.*--verbose/),
    ...'AAAA',
  ]);
});

test('a message names the title and links the gist', async () => {
  const github = await startGitHub();
  const { id } = github.add({ description: 'Glaze notes', files: { 'post.md': '---\ndate: soon\n---\nWords.' } });
  const { stderr } = await makeSite({ github, posts: [{ id }] }).run(['build']);
  expect(linesOf(stderr)[0]).toMatch(/^error +"Glaze notes".*post\.md:2$/);
  expect(stderr).toMatch(new RegExp(`^ +http\\S+${id}/edit$`, 'm'));
});

test('the report says what changed, is written after a failure too, and never replaces a file of the site', async () => {
  const site = makeSite({ files: { 'a.md': '# Hello' }, posts: [{ path: 'a.md' }] });
  const report = async () => (await site.run(['build', '--report', 'report.json']), site.json('report.json'));
  expect(await report()).toEqual({ version: 1, ok: true, changed: true, posts: 1, diagnostics: [] });
  expect(await report()).toMatchObject({ ok: true, changed: false });
  site.configure('export default {');
  expect(await report()).toMatchObject({ ok: false, changed: false, diagnostics: [{ file: 'site.config.ts' }] });
  expect((await site.run(['build', '--report', 'posts.json'])).stderr).toContain("one of the site's files");
  expect(site.json('posts.json')).toEqual([{ path: 'a.md' }]);
});

test("neither the report nor a run's log has a secret gist's id or a draft's words", async () => {
  const github = await startGitHub();
  const text = (head, body = 'Words.') => ({ 'zebra.md': `---\ntitle: Zebra\n${head}\n---\n${body}` });
  const secret = github.add({ public: false, files: { 'a.md': '# Shown\n\n[Gone](/gone/)' } });
  const faulty = github.add({ public: false, id: '4370358', files: { 'a.md': '---\ndate: soon\n---\n# Slip' } });
  const deleted = github.add({ public: false });
  github.delete(deleted);
  const hidden = [
    github.add({ files: text('draft: true\ndate: zebra') }),
    github.add({ description: 'Zebra #draft', files: text('tags: [zebra') }),
    github.add({ public: false, files: text('date: 2999-01-01') }),
    github.add({ public: false, files: text('unlisted: true', '[Gone](/zebra-link/)') }),
    github.add({ public: false, files: text('draft: true\ndate: zebra') }),
  ];
  const entries = [secret, faulty, deleted, ...hidden].map(({ id }) => `{ "id": "${id}" }`);
  const site = makeSite({ github, posts: `[\n${entries.join(',\n')}\n]` });
  const args = ['build', '--keep-going', '--report', 'report.json'];
  const { code, stdout, stderr } = await site.run(args, { env: { GITHUB_ACTIONS: 'true' } });
  expect(code).toBe(0);
  const shown = site.read('report.json') + stdout + stderr;
  for (const { id } of [secret, faulty, deleted, ...hidden.slice(2)]) expect(shown).not.toContain(id);
  expect(shown).not.toMatch(/zebra/i);
  const { diagnostics } = site.json('report.json');
  expect(diagnostics).toContainEqual(expect.objectContaining({ title: 'Shown', line: 3 }));
  // The author can still tell which post is meant.
  const entryLine =
    site
      .read('posts.json')
      .split('\n')
      .findIndex((line) => line.includes(hidden[4].id)) + 1;
  expect(issueText(diagnostics)).toContain(
    `### The post on line ${entryLine} of \`posts.json\`\n\n- On line 4: The details`,
  );
});

test('a suggested command survives the shell', () => {
  const words = ['plain', 'two words', "it's", '$HOME `id` "x"', '*', '#a', '~', 'a;b&c', '日本語', ''];
  const printed = execFileSync('sh', ['-c', commandLine('printf', '%s\\n', ...words)], { encoding: 'utf8' });
  expect(printed).toBe(`${words.join('\n')}\n`);
  expect(quoteWord("it's $x", 'win32')).toBe("'it''s $x'");
});

test.each([
  ['titel', 'title'],
  ['PAGESIZE', 'pageSize'],
  ['permalinks', 'permalink'],
  ['theme', undefined],
  ['analytics', undefined],
  ['x', undefined],
])('the near match of %s is %s', (typed, expected) => {
  expect(nearMatch(typed, ['title', 'url', 'pageSize', 'permalink', 'html'])).toBe(expected);
});
