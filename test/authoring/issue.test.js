import fc from 'fast-check';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { issueText } from '../../lib/authoring/workflow/issue-text.js';
import { updateIssue } from '../../lib/authoring/workflow/update-issue.js';
import { makeFolder } from '../support/folder.js';
import { startGitHub } from '../support/github/index.js';
import { runs } from '../support/random.js';

const DATE = {
  severity: 'warning',
  title: 'Glaze notes',
  url: 'https://gist.github.com/ann/0123456789abcdef0123',
  file: 'post.md',
  line: 3,
  message: 'The date "soon" cannot be read.',
  hint: 'Write it as 2024-03-01.',
};
const OUTAGE = { severity: 'warning', message: 'GitHub could not be reached at api.github.com (status 502).' };

async function makeRepository() {
  const github = await startGitHub();
  const folder = makeFolder();
  const env = {
    GITHUB_API_URL: github.apiUrl,
    GITHUB_REPOSITORY: 'ann/blog',
    GITHUB_REPOSITORY_OWNER: 'ann',
    GITHUB_TOKEN: github.actionsToken,
    GITHUB_STEP_SUMMARY: folder.path('summary.md'),
  };
  const tell = (diagnostics, ok = true) => updateIssue({ ok, diagnostics }, env);
  return { github, repository: github.repository, folder, tell };
}

test('one issue is opened, edited, closed and opened again, and is not touched in between', async () => {
  const { github, repository, tell } = await makeRepository();
  const moved = { ...DATE, line: 4 };
  const notice = { severity: 'notice', message: 'It is held back.' };
  const changes = [];
  for (const list of [[], [DATE], [DATE, notice], [DATE, OUTAGE], [moved], [], [], [DATE]]) {
    changes.push(await tell(list));
  }
  expect(changes.join(' ')).toBe('unchanged opened unchanged unchanged edited closed unchanged opened');
  expect(github.writes).toHaveLength(4);
  expect(repository.issues).toMatchObject([{ state: 'open', assignees: ['ann'] }]);
  expect(repository.issues[0].body).toContain(
    `### Glaze notes ([edit the gist](${DATE.url}))\n\n` +
      '- In `post.md`, line 3: The date `"soon"` cannot be read.<br>**Fix:** Write it as 2024-03-01.',
  );
});

test('an outage takes no item off the issue, and does not keep a new one out', async () => {
  const { repository, tell } = await makeRepository();
  await tell([DATE]);
  expect(await tell([{ ...OUTAGE, severity: 'error' }], false)).toBe('unchanged');
  expect(await tell([OUTAGE])).toBe('unchanged');
  expect(repository.issues).toMatchObject([{ state: 'open' }]);
  expect(await tell([OUTAGE, { ...DATE, line: 9 }])).toBe('edited');
});

test('an issue that the author closed stays closed until the list changes', async () => {
  const { repository, tell } = await makeRepository();
  await tell([DATE]);
  repository.issues[0].state = 'closed';
  expect([await tell([DATE]), await tell([{ ...DATE, line: 9 }])]).toEqual(['unchanged', 'opened']);
});

test("it finds its issue behind a hundred others, and never takes a stranger's copy for it", async () => {
  const { repository, tell } = await makeRepository();
  await tell([DATE]);
  const { body } = repository.issues[0];
  for (let index = 0; index < 120; index++) repository.addIssue({ body: 'From another workflow.' });
  const others = [repository.addIssue({ body, author: 'mallory' }), repository.addIssue({ body, pull_request: {} })];
  await tell([]);
  expect([repository.issues[0], ...others].map(({ state }) => state)).toEqual(['closed', 'open', 'open']);
});

test("an organisation's repository gets the issue with no assignee", async () => {
  const { repository, tell } = await makeRepository();
  repository.isOwnedByUser = false;
  expect(await tell([DATE])).toBe('opened');
});

test("where issues are switched off, the run's summary has the list", async () => {
  const { repository, folder, tell } = await makeRepository();
  repository.hasIssues = false;
  expect(await tell([DATE])).toBe('switched off');
  expect(folder.read('summary.md')).toBe(`${issueText([DATE])}\n`);
});

test('a list that is too long for an issue is cut, and keeps its rare items', async () => {
  const { repository, tell } = await makeRepository();
  const dead = (_, index) => ({ ...DATE, title: `Post ${index}`, message: `The link "/${index}/" leads nowhere.` });
  await tell([...Array.from({ length: 2000 }, dead), DATE]);
  expect(repository.issues[0].body).toMatch(/Glaze notes[^]*Post 0[^]*no room here for \d+ more items/);
});

test("a post's text never becomes a mention, a reference, a link or markup", () => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
  const pieces = [
    ...['@ann', '#12', 'GH-7', 'a/b#1', ':tada:', 'www.e.example', 'https://e.example', 'a@e.example', '&amp;'],
    ...['[a](b)', '![', '<img src=x>', '<!--', '`', '``', '*', '_', '~~', '$x$', '\\', '"', '|', '# ', '- [ ] '],
    ...[' ', '\n', '\n\n', '\r', '\u2028', 'word', '.', ':', '(', ')'],
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(''));
  const property = fc.property(text, text, text, text, (title, file, message, hint) => {
    const nodes = flatten(parser.parse(issueText([{ ...DATE, title, file, message, hint }])));
    const ofType = (...types) => nodes.filter(({ type }) => types.includes(type));
    const ours = ofType('root', 'paragraph', 'text', 'inlineCode', 'strong', 'html');
    expect(nodes.filter((node) => !ours.includes(node)).map(({ type, url }) => url ?? type)).toEqual([
      'heading',
      DATE.url,
      'list',
      'listItem',
    ]);
    for (const { value } of ofType('html')) expect(value).toBe('<br>');
    for (const { value } of ofType('text')) expect(value).not.toMatch(/[@#$]|:\w+:|GH-\d/);
  });
  fc.assert(property, runs(100));
});
