import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkOutput } from './check.js';
import { measure } from './measure.js';
import { writePosts } from './posts.js';

const ELEVENTY_PACKAGES = {
  '@11ty/eleventy': '~3.1.0',
  '@11ty/eleventy-plugin-syntaxhighlight': '^5.0.0',
  'markdown-it-anchor': '^9.0.0',
};

export function hugo({ folder, posts }) {
  const version = /v([\d.]+)/.exec(spawnSync('hugo', ['version']).stdout)?.[1];
  if (!version) throw new Error('Hugo is not on PATH. On Debian: apt-get install hugo');
  cpSync(join(import.meta.dirname, 'peers', 'hugo'), folder, { recursive: true });
  writePosts(join(folder, 'content', 'posts'), posts);
  return { version: `Hugo ${version}`, sample: () => build(['hugo'], folder, posts) };
}

export function eleventy({ folder, posts }) {
  const modules = installEleventy();
  const home = join(modules, '@11ty', 'eleventy');
  const { version } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  cpSync(join(import.meta.dirname, 'peers', 'eleventy'), folder, { recursive: true });
  symlinkSync(modules, join(folder, 'node_modules'), 'junction');
  writePosts(join(folder, 'posts'), posts);
  const command = [process.execPath, join(home, 'cmd.cjs'), '--quiet', '--config=config.mjs'];
  return { version: `Eleventy ${version}`, sample: () => build(command, folder, posts) };
}

async function build(command, folder, posts) {
  rmSync(join(folder, 'public'), { recursive: true, force: true });
  const sample = await measure(command, folder);
  checkOutput(join(folder, 'public'), posts);
  return sample;
}

/** Into the user's cache, as the peers are no dependencies of this package. */
function installEleventy() {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'gistblog-bench');
  const modules = join(folder, 'node_modules');
  if (existsSync(join(modules, '.package-lock.json'))) return modules;
  console.error(`Installing Eleventy in ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: ELEVENTY_PACKAGES }));
  execSync('npm install --ignore-scripts --no-audit --no-fund', {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return modules;
}
