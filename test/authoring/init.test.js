import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeFolder, openFolder } from '../support/folder.js';
import { startGitHub } from '../support/github/index.js';
import { runInProcess } from '../support/in-process.js';
import { testWith } from '../support/needs.js';
import { PROGRAM, REPOSITORY, runProgram } from '../support/program.js';

const FROM = ['--from', 'https://ann.example/gistblog.tgz'];
const TARBALL = `vendor/gistblog-${openFolder(REPOSITORY).json('package.json').version}.tgz`;
/** With this in place, init skips the seconds that packing takes. */
const PACKED = { [TARBALL]: 'A tarball.' };

async function init(args, files, github) {
  const folder = makeFolder(files);
  const env = github && { GITHUB_API_URL: github.apiUrl };
  return { folder, ...(await runProgram(['init', ...args], { cwd: folder.root, env })) };
}

testWith('git')('makes a site that builds at once, offline, and depends on a tarball of the running copy', async () => {
  const compiledAt = statSync(PROGRAM).mtimeMs;
  const { folder, code, stdout, stderr } = await init(['my blog', '--title', 'Ann\'s "notes" \\ ${x}']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/1\. cd 'my blog'\n +2\. npm install[^]*empty repository[^]*Settings > Pages[^]*push/);
  expect(stdout).not.toContain('npx');
  expect(statSync(PROGRAM).mtimeMs).toBe(compiledAt);

  const site = openFolder(folder.path('my blog'));
  const tarball = /^file:(vendor\/gistblog-.+\.tgz)$/.exec(site.json('package.json').dependencies.gistblog)[1];
  const inSite = (program, ...args) => execFileSync(program, args, { cwd: site.root, encoding: 'utf8' });
  expect(inSite('tar', '-tzf', tarball).split('\n')).toEqual(
    expect.arrayContaining(
      ['lib/cli/main.js', 'templates/post.hbs', 'starter/gitignore'].map((name) => `package/${name}`),
    ),
  );
  expect(JSON.parse(inSite('tar', '-xzOf', tarball, 'package/package.json'))).not.toHaveProperty('scripts');

  expect(await runProgram(['build', '--offline', '--strict'], { cwd: site.root })).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(site.read('dist/feed.json')).toContain(JSON.stringify('Ann\'s "notes" \\ ${x}'));
  inSite('git', 'init', '--quiet');
  expect(inSite('git', 'ls-files', '--others', '--exclude-standard').trim().split('\n')).toEqual([
    '.github/workflows/deploy.yml',
    '.gitignore',
    'package.json',
    'posts.json',
    'site.config.ts',
    tarball,
  ]);
});

test.for([
  ['blog', 'https://ann.github.io/blog/posts/hello/'],
  ['ann.github.io', 'https://ann.github.io/posts/hello/'],
])('--user turns discovery on, and guesses the URL for the folder %s', async ([name, url]) => {
  const github = await startGitHub();
  github.add({ description: 'Hello #blog' });
  const { folder } = await init([name, '--user', '@Ann', ...FROM], {}, github);
  const cwd = folder.path(name);
  expect(folder.read(`${name}/site.config.ts`)).toMatch(/^ {2}profile: true[^]*cards: true[^]*history: true/m);
  expect(await runInProcess(['build', '--offline'], { cwd })).toMatchObject({ code: 0 });
  await runInProcess(['build'], { cwd, env: { GITHUB_API_URL: github.apiUrl } });
  expect(folder.json(`${name}/dist/feed.json`).items).toMatchObject([{ url }]);
});

test.for([
  ['https://ann.example/gistblog.tgz', 'https://ann.example/gistblog.tgz'],
  ['https://ann.example/gistblog.git#v1', 'git+https://ann.example/gistblog.git#v1'],
  ['git@ann.example:ann/gistblog.git', 'git@ann.example:ann/gistblog.git'],
  ['ann/gistblog#main', 'ann/gistblog#main'],
  ['own.tgz', 'file:own.tgz'],
])('--from %s becomes the dependency, and nothing is packed', async ([from, dependency]) => {
  const { folder, stderr } = await init(['--from', from], { 'own.tgz': 'A tarball.' });
  expect(folder.json('package.json').dependencies).toEqual({ gistblog: dependency });
  expect(folder.json('package.json').allowScripts).toEqual({ [dependency.split('#')[0]]: true });
  expect([stderr, folder.exists('vendor')]).toEqual(['', false]);
  if (dependency.startsWith('file:')) expect(folder.exists('.npmrc')).toBe(false);
  else expect(folder.read('.npmrc')).toContain('allow-git=all\nallow-remote=all\n');
});

test('--user shows the gists that look like posts, with the command that adds each', async () => {
  const github = await startGitHub();
  github.add({ description: 'Marked #blog' });
  github.add({ description: '#blog #clay', files: { 'glazes.md': 'Words.' } });
  const essay = github.add({ description: '', files: { 'essay.md': '# Essay' } });
  github.add({ description: 'A script', files: { 'a.sh': 'ls' } });
  github.add({ description: 'Diary', public: false });
  const { stdout, stderr } = await init(['--user', 'ann', ...FROM], {}, github);
  expect(stdout).toMatch(/2 gists marked.*\n {2}glazes.md\n {2}Marked #blog\n/);
  expect(stdout).toContain(`  essay.md\n    npm run gistblog "--" add ${essay.id}\n`);
  expect(stdout + stderr).not.toMatch(/A script|Diary|warning/);
});

test('--user goes on without a network', async () => {
  const { code, stdout, stderr } = await init(['--user', 'ann', ...FROM]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^notice +The gists of ann could not be listed/)]);
  expect(stdout).toContain('Next steps');
});

test('warns of a --from that CI cannot reach', async () => {
  const { stderr } = await init(['blog', '--from', 'own.tgz'], { 'own.tgz': 'A tarball.' });
  expect(stderr).toContain('Only this machine can install gistblog');
});

test('never changes a file, and says what the kept ones lack', async () => {
  const files = { 'site.config.js': '// Mine.', 'package.json': '{}', '.gitignore': 'tmp', 'posts.json': '[ ]' };
  const { folder, code, stderr } = await init(['--title', 'New'], { ...files, ...PACKED });
  expect(code).toBe(0);
  for (const [name, content] of Object.entries(files)) expect(folder.read(name)).toBe(content);
  expect(folder.exists('site.config.ts')).toBe(false);
  expect(stderr).toMatch(/--title and --url had no effect[^]*npm install \.\/vendor[^]*does not ignore/);
  const before = folder.hashes();
  expect(await runProgram(['init'], { cwd: folder.root })).toMatchObject({ code: 0 });
  expect(folder.hashes()).toEqual(before);
});

test.for([
  ['file:../gistblog-0.1.0.tgz', true],
  ['file:vendor/gistblog-0.0.1.tgz', true],
  ['ann/gistblog', false],
])('where gistblog is installed from %s, it adds the scripts and leaves CI a source', async ([gistblog, isPacked]) => {
  const manifest = { name: 'mine', scripts: { serve: 'http-server' }, devDependencies: { gistblog, other: '1' } };
  const { folder, stdout, stderr } = await init([], { 'package.json': manifest, ...(isPacked && PACKED) });
  expect(folder.json('package.json')).toMatchObject({
    name: 'mine',
    scripts: { build: 'gistblog build', serve: 'http-server', gistblog: 'gistblog' },
    devDependencies: { gistblog: isPacked ? `file:${TARBALL}` : gistblog, other: '1' },
  });
  expect(['vendor', '.npmrc', '.github'].map(folder.exists)).toEqual([isPacked, !isPacked, true]);
  expect(stdout).toContain('Updated package.json');
  expect(stderr).toContain('The script "serve" was kept');
});

test('a tarball that replaces one of the same version comes with the command that installs it', async () => {
  const manifest = { dependencies: { gistblog: `file:${TARBALL}` } };
  const { folder, stderr } = await init([], {
    'package.json': manifest,
    'package-lock.json': { packages: { '': manifest } },
  });
  expect(stderr).toContain(`Run: npm install ./${TARBALL}`);
  const again = await runProgram(['init'], { cwd: folder.root });
  expect(again).toMatchObject({ code: 0, stderr: '' });
  expect(again.stdout).not.toContain('Next steps');
});

test.for([
  [['--from', 'gistblog'], 'as gistblog is not on npm'],
  [['--from', '^1.0.0'], 'as gistblog is not on npm'],
  [['--from', 'npm:gistblog@1'], 'as gistblog is not on npm'],
  [['--url', 'ann.example'], '--url cannot be "ann.example"'],
  [['--user', 'ann smith'], '--user cannot be "ann smith"'],
  [['file.txt'], '"file.txt" is a file'],
])('refuses %j and writes nothing', async ([args, message]) => {
  const { folder, code, stderr } = await init(args, { 'file.txt': 'Text.' });
  expect([code, folder.list()]).toEqual([1, ['file.txt']]);
  expect(stderr).toContain(message);
});

test('without npm, it names the way out and writes nothing', async () => {
  const folder = makeFolder();
  const { code, stderr } = await runProgram(['init'], { cwd: folder.root, env: { PATH: folder.root } });
  expect([code, folder.list()]).toEqual([1, []]);
  expect(stderr).toMatch(/could not pack itself[^]*--from/);
});
