import { execFile } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { isolatedEnv } from './support/environment.js';
import { makeFolder, openFolder } from './support/folder.js';
import { startGitHub } from './support/github/index.js';
import { found, testWith } from './support/needs.js';
import { REPOSITORY } from './support/program.js';

const isWanted = process.env.GISTBLOG_INSTALL_TESTS === '1';
const installTest = test.runIf(isWanted);
if (!isWanted) {
  process.stderr.write('Skipped the installed package: it needs the npm registry, and GISTBLOG_INSTALL_TESTS=1.\n');
}
vi.setConfig({ testTimeout: 900_000, hookTimeout: 900_000 });

const manifest = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'));
const POST = '# Hello\n\n```js\nconst a = 1;\n```\n\n$x^2$\n\n```mermaid\ngraph TD\n  A --> B\n```\n';
/** npm 11 names a git dependency whose committed manifest has a `prepare` script, until the project approves it. */
const PREPARE_NOTICE =
  /^npm warn install-scripts 1 package .*\n.* gistblog@\S+ \(prepare: [^;\n]*\)\n(npm warn install-scripts.*\n)*/m;
let checkout, tarball, packed;

/** Runs a command as a stranger would: nothing of the checkout is on the path, as it is under "npm test". */
async function run(folder, [program, ...args], env = {}) {
  const isFromGit = args.some((arg) => arg.startsWith('git+'));
  const path = process.env.PATH.split(delimiter).filter((each) => !each.includes('node_modules'));
  const fromScript = Object.keys(process.env).filter((name) => /^npm_(package|lifecycle|config_local)/i.test(name));
  const own = { ...Object.fromEntries(fromScript.map((name) => [name, undefined])), PATH: path.join(delimiter) };
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_prefer_offline: 'true' };
  const options = { cwd: folder.root, env: isolatedEnv({ ...own, ...quiet, ...env }) };
  const { stdout, stderr } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  const unexpected = isFromGit ? stderr.replace(PREPARE_NOTICE, '') : stderr;
  if (program === 'npm') expect(unexpected).not.toMatch(/^npm (warn|error)/im);
  return stdout;
}

async function commitAll(folder) {
  await run(folder, ['git', 'init', '--quiet']);
  await run(folder, ['git', 'add', '--all']);
  await run(folder, ['git', '-c', 'user.name=Ann', '-c', 'user.email=ann@ann.example', 'commit', '-m', 'All']);
}

async function install(args, env) {
  const folder = openFolder(makeFolder({ 'a folder/package.json': { type: 'module' } }).path('a folder'));
  await run(folder, ['npm', 'install', ...args], env);
  return folder;
}

/** Starts a site with an installed copy, gives it a post, and builds it. */
async function startSite(tool, env) {
  const github = await startGitHub();
  const gist = github.add({ files: { 'post.md': POST } });
  const site = openFolder(makeFolder().path('my blog'));
  const program = tool.path('node_modules/.bin/gistblog');
  const online = { ...env, GITHUB_API_URL: github.apiUrl };
  await run(tool, [program, 'init', site.root], env);
  await run(site, [program, 'add', gist.id, '--slug', 'hello'], online);
  await run(site, [program, 'build'], online);
  for (const part of ['hljs-keyword', '<math', '<svg']) {
    expect(site.read('dist/posts/hello/index.html')).toContain(part);
  }
  return { site, online };
}

/** Clones the site, and runs its workflow's own steps to install and build. */
async function buildInWorkflow(site, env) {
  await commitAll(site);
  const runner = makeFolder();
  await run(runner, ['git', 'clone', '--quiet', site.root, '.']);
  const { steps } = parse(runner.read('.github/workflows/deploy.yml')).jobs.build;
  for (const step of steps.filter(({ name }) => name === 'Install' || name === 'Build')) {
    const printed = await run(runner, ['bash', '-ec', `exec 2>&1\n${step.run}`], {
      ...env,
      SITE_URL: 'https://ci.example',
    });
    expect(printed).not.toMatch(/warn/i);
  }
  expect(runner.json('dist/feed.json').items).toMatchObject([{ url: 'https://ci.example/posts/hello/' }]);
  expect(await run(runner, ['git', 'status', '--porcelain'])).toBe('');
  return runner;
}

// Packing compiles, so it happens in a copy: other tests are using the checkout's lib/.
beforeAll(async () => {
  if (!isWanted) return;
  checkout = makeFolder();
  const made = ['.git', '.gistblog', 'dist', 'lib', 'node_modules'].map((name) => join(REPOSITORY, name));
  cpSync(REPOSITORY, checkout.root, { recursive: true, filter: (path) => !made.includes(path) });
  await commitAll(checkout);
  symlinkSync(join(REPOSITORY, 'node_modules'), checkout.path('node_modules'));
  const destination = makeFolder();
  await run(checkout, ['npm', 'pack', '--pack-destination', destination.root]);
  tarball = destination.path(`gistblog-${manifest.version}.tgz`);
  packed = (await run(checkout, ['tar', '-tzf', tarball])).trim().replaceAll('package/', '').split('\n');
});

installTest('the package holds only what it needs', () => {
  const needed = /^(lib\/.+\.(js|d\.ts)|lib\/.+\.txt|(templates|starter)\/.+|package\.json|README\.md|LICENSE)$/;
  expect(packed.filter((name) => !needed.test(name))).toEqual([]);
  expect(packed).toEqual(expect.arrayContaining(['lib/cli/main.js', 'lib/index.d.ts', 'starter/gitignore', 'LICENSE']));
});

installTest('packing leaves the checkout as it was, also when the tarball cannot be written', async () => {
  await expect(run(checkout, ['npm', 'pack', '--pack-destination', 'no such folder'])).rejects.toThrow(/ENOENT/);
  expect(await run(checkout, ['git', 'status', '--porcelain'])).toBe('');
});

installTest('from the tarball, it starts a site that CI installs from its lockfile', async () => {
  const { site, online } = await startSite(await install([tarball]));
  await run(site, ['npm', 'install']);
  expect(await run(site, ['npm', 'run', 'gistblog', '--', 'list'], online)).toContain('hello');
  const runner = await buildInWorkflow(site, online);
  expect(runner.exists('package-lock.json')).toBe(true);
  expect(runner.list('dist/pagefind')).not.toEqual([]);
});

installTest('init in the folder where it is installed gives scripts, and a site that CI installs', async () => {
  const site = await install([tarball]);
  await run(site, [site.path('node_modules/.bin/gistblog'), 'init']);
  expect(site.read('package-lock.json')).not.toContain('file:..');
  site.write('hello.md', '# Hello');
  site.write('posts.json', [{ path: 'hello.md' }]);
  await run(site, ['npm', 'run', 'build']);
  await buildInWorkflow(site);
});

installTest('from git, it starts a site that CI installs although its author never did', async () => {
  const { site, online } = await startSite(await install([`git+${pathToFileURL(checkout.root)}`]));
  await buildInWorkflow(site, online);
});

installTest('a site made with --from a git URL installs in CI with no warning at all', async () => {
  const site = makeFolder({ 'hello.md': '# Hello', 'posts.json': [{ path: 'hello.md' }] });
  await run(site, ['node', checkout.path('lib/cli/main.js'), 'init', '--from', `git+${pathToFileURL(checkout.root)}`]);
  await run(site, ['node', checkout.path('lib/cli/main.js'), 'build', '--offline']);
  await buildInWorkflow(site);
});

installTest('it works without its optional dependencies', async () => {
  const tool = await install([tarball, '--omit=optional']);
  expect(Object.keys(manifest.optionalDependencies).filter((name) => tool.exists(`node_modules/${name}`))).toEqual([]);
  await startSite(tool);
});

(isWanted ? testWith('node24') : installTest)('it works on Node 24', async () => {
  const runtime = makeFolder();
  symlinkSync(found.node24, runtime.path('node'));
  const env = { PATH: runtime.root + delimiter + process.env.PATH };
  expect(await run(runtime, ['node', '--version'], env)).toMatch(/^v24\./);
  await startSite(await install([tarball], env), env);
});

installTest('a TypeScript program imports the library with its types', async () => {
  const tool = await install([tarball]);
  const compilerOptions = { module: 'NodeNext', target: 'ES2023', strict: true, skipLibCheck: false };
  tool.write('tsconfig.json', {
    compilerOptions,
    files: ['main.ts', 'site.config.ts'],
  });
  tool.write(
    'site.config.ts',
    "import { defineConfig } from 'gistblog';\nexport default defineConfig({ title: 'T', url: 'https://ann.example' });",
  );
  tool.write(
    'main.ts',
    `import { build, defineConfig, type BuildResult } from 'gistblog';
    // @ts-expect-error A title is required.
    defineConfig({ url: 'https://ann.example' });
    const result: BuildResult = await build({ offline: true });
    console.log(result.ok);`,
  );
  await run(tool, ['node', join(REPOSITORY, 'node_modules/typescript/bin/tsc')]);
  expect(await run(tool, ['node', 'main.js'])).toBe('true\n');
});
