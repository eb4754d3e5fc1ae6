import { lstatSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Problem, type Report } from '../../base/diagnostic.js';
import { readIfPresent, writeAtomically } from '../../base/files.js';
import { CACHE_FOLDER } from '../../base/snapshot.js';
import { quote } from '../../base/wording.js';
import { CONFIG_FILES } from '../../config/load-config.js';
import { isWebUrl } from '../../config/url-path.js';
import { readDependency } from './dependency.js';
import { MANIFEST } from './manifest.js';
import { packageFiles } from './package-files.js';
import { type Settings, starterFiles, WORKFLOW } from './starter.js';

export interface InitRequest extends Partial<Settings> {
  folder: string;
  /** Where npm is to get gistblog. Without it, the site gets a tarball of the running copy. */
  from?: string;
}

export interface Initialised {
  written: string[];
  /** npm's files, where gistblog was installed already. */
  changed: string[];
  /** Files that were there already. */
  kept: string[];
  user?: string;
  /** False where the folder was a site before. */
  isNew: boolean;
}

/** Writes the files of a site that `folder` lacks. Of those that are there, it changes only npm's. */
export async function initSite(request: InitRequest, report: Report): Promise<Initialised> {
  const root = resolve(request.folder);
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Problem({ message: `${quote(request.folder)} is a file.`, hint: 'Name a folder for the site.' });
  }
  const settings = readSettings(request, basename(root));
  const from = request.from === undefined ? undefined : readDependency(request.from, root, report);
  const exists = (name: string): boolean => lstatSync(join(root, name), { throwIfNoEntry: false }) !== undefined;
  const warn = (file: string, message: string, hint: string): void =>
    report({ severity: 'warning', file, message, hint });
  const files = starterFiles(settings);

  // A new site.config.ts would hide a config of another name.
  const config = CONFIG_FILES.find(exists);
  if (config) files.delete('site.config.ts');
  if (config && (request.user ?? request.title ?? request.url)) {
    warn(config, 'The file was kept, so --user, --title and --url had no effect.', 'Change the settings there.');
  }
  const kept = [...(config ? [config] : []), ...[...files.keys()].filter(exists)];
  for (const name of kept) files.delete(name);
  const isNew = !config || !exists(MANIFEST);

  for (const [name, content] of await packageFiles(root, from, report)) files.set(name, content);
  if (!files.has(MANIFEST)) kept.push(MANIFEST);
  const changed = [...files.keys()].filter(exists);
  for (const [name, content] of files) writeAtomically(join(root, name), content);

  if (!readIfPresent(join(root, '.gitignore'))?.includes(CACHE_FOLDER)) {
    const hint = `Add node_modules/, dist/ and ${CACHE_FOLDER}/ to it. It must not hide vendor/ or the tarball there.`;
    warn('.gitignore', 'The file was kept, so git does not ignore the cache.', hint);
  }
  if (kept.includes(WORKFLOW) && !readIfPresent(join(root, WORKFLOW))?.includes('--keep-going')) {
    const message = 'The file was kept. It builds without --keep-going, so one faulty post stops the whole blog.';
    report({
      severity: 'notice',
      file: WORKFLOW,
      message,
      hint: 'For the new workflow, delete it and run init again.',
    });
  }
  const written = [...files.keys()].filter((name) => !changed.includes(name));
  return { written, changed, kept, user: settings.user, isNew };
}

function readSettings(request: InitRequest, folderName: string): Settings {
  const user = request.user?.trim().replace(/^@/, '');
  const title = request.title?.trim();
  const url = request.url?.trim();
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
