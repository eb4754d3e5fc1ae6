import { lstatSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Problem, type Report } from '../../base/diagnostic.js';
import { readIfPresent, readSiteText, writeAtomically } from '../../base/files.js';
import { CACHE_FOLDER } from '../../base/snapshot.js';
import { quote } from '../../base/wording.js';
import { CONFIG_FILES } from '../../config/load-config.js';
import { isWebUrl } from '../../config/url-path.js';
import { readDependency } from './dependency.js';
import { packRunningCopy, TARBALL } from './pack.js';
import { starterFiles, type Settings } from './starter.js';

export interface InitRequest extends Partial<Settings> {
  folder: string;
  /** Where npm is to get gistblog. Without it, the site gets a tarball of the running copy. */
  from?: string;
}

export interface Initialised {
  written: string[];
  /** Files that were there already. */
  kept: string[];
}

const VENDORED = `vendor/${TARBALL}`;

/** Writes the files of a site that `folder` lacks. It never changes one that is there. */
export async function initSite(request: InitRequest, report: Report): Promise<Initialised> {
  const root = resolve(request.folder);
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Problem({ message: `${quote(request.folder)} is a file.`, hint: 'Name a folder for the site.' });
  }
  const settings = readSettings(request, basename(root));
  const dependency = request.from === undefined ? `file:${VENDORED}` : readDependency(request.from, root, report);
  const exists = (name: string): boolean => lstatSync(join(root, name), { throwIfNoEntry: false }) !== undefined;
  const files = new Map<string, string | Buffer>(starterFiles(settings, dependency, request.from === undefined));

  // A new site.config.ts would hide a config of another name.
  const config = CONFIG_FILES.find(exists);
  if (config) files.delete('site.config.ts');
  const kept = [config ?? [], [...files.keys()].filter(exists)].flat();
  for (const name of kept) files.delete(name);

  const manifest = readSiteText(root, 'package.json');
  const hasOwnSource = /"gistblog"\s*:\s*"(?!gistblog"|file:vendor\/gistblog-)/.test(manifest ?? '');
  const needsTarball = request.from === undefined && !hasOwnSource;
  if (needsTarball && !exists(VENDORED)) files.set(VENDORED, await packRunningCopy());
  for (const [name, content] of files) writeAtomically(join(root, name), content);

  const warn = (file: string, message: string, hint: string): void =>
    report({ severity: 'warning', file, message, hint });
  if (config && (request.user ?? request.title ?? request.url)) {
    warn(config, 'The file was kept, so --user, --title and --url had no effect.', 'Change the settings there.');
  }
  if (manifest !== undefined && !manifest.includes(dependency) && (needsTarball || request.from)) {
    const hint = `Run: npm install ${JSON.stringify(`gistblog@${dependency}`)}`;
    warn('package.json', `The file was kept, so it does not depend on ${dependency}.`, hint);
  } else if (files.has(VENDORED) && readSiteText(root, 'package-lock.json')?.includes(VENDORED)) {
    // The lockfile holds the old tarball's hash, and a plain "npm install" trusts it.
    const message = `It pins the earlier ${VENDORED}, so "npm install" would keep that one and "npm ci" could fail.`;
    warn('package-lock.json', message, `Run: npm install ./${VENDORED}`);
  }
  if (!readIfPresent(join(root, '.gitignore'))?.includes(CACHE_FOLDER)) {
    const hint = `Add node_modules/, dist/ and ${CACHE_FOLDER}/ to it. It must not hide vendor/ or the tarball there.`;
    warn('.gitignore', 'The file was kept, so git does not ignore the cache.', hint);
  }
  return { written: [...files.keys()], kept };
}

function readSettings(request: InitRequest, folderName: string): Settings {
  const [user, title, url] = [request.user?.trim().replace(/^@/, ''), request.title?.trim(), request.url?.trim()];
  if (user !== undefined && !/^[\w-]+$/.test(user)) {
    throw new Problem({ message: `--user cannot be ${quote(request.user)}.`, hint: 'Give your GitHub user name.' });
  }
  if (url !== undefined && !isWebUrl(url)) {
    throw new Problem({ message: `--url cannot be ${quote(url)}.`, hint: 'Give a full URL, starting with https://.' });
  }
  return { user, title: title || (user ? `${user}'s blog` : 'My blog'), url: url ?? guessUrl(user, folderName) };
}

/** Where GitHub Pages serves a repository that is named after the folder. */
function guessUrl(user: string | undefined, folderName: string): string {
  if (!user) return 'https://example.com';
  const host = `${user.toLowerCase()}.github.io`;
  return folderName.toLowerCase() === host
    ? `https://${host}`
    : `https://${host}/${folderName.replace(/[^\w.-]+/g, '-')}`;
}
