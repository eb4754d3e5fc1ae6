import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, posix, resolve } from 'node:path';
import { commandLine } from '../../base/command-line.js';
import { type Finding, Problem } from '../../base/diagnostic.js';
import { isWithin, realPath, sitePath } from '../../base/files.js';
import { compareText } from '../../base/order.js';
import { quote } from '../../base/wording.js';
import { readingOf } from '../../build/read/reading.js';
import { renderingOf } from '../../build/render/rendering.js';
import type { Entry } from '../../config/entries.js';
import type { SyncFile } from '../../config/sync.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import { isIgnoredFile, readLocalGist } from '../../gists/local.js';
import { lookupsIn } from '../../render/lookups.js';
import { emptyIndex } from '../../urls/site-index.js';
import type { Workspace } from '../workspace.js';

/** A folder or file that is to be published. */
export interface LocalPost {
  /** From the site's folder, with forward slashes. */
  path: string;
  /** As a build reads it. */
  gist: Gist;
  /** What its gist must hold: for a single file, also the media that it uses. */
  files: GistFile[];
  /** Names that are in the folder but are not sent, so their absence from `files` is no deletion. */
  leftOut: Set<string>;
  /** The entries of `posts.json` that have this path. */
  entries: Entry[];
}

/** Reads what `publish` was pointed at, and refuses what a gist cannot hold. */
export async function readLocalPost(given: string, sync: SyncFile, workspace: Workspace): Promise<LocalPost> {
  const { root } = workspace.config;
  const location = resolve(root, given);
  const path = sitePath(root, location);
  const stats = statSync(location, { throwIfNoEntry: false });
  const refuse = (message: string, hint: string): never => {
    throw new Problem({ post: path, message, hint });
  };
  if (!stats) return refuse('There is no such folder or file.', "Give its path from the site's folder.");
  if (isWithin(realPath(location), realPath(root))) refuse('It holds the whole site.', "Name one post's folder.");
  if (stats.isFile() && isIgnoredFile(basename(location))) {
    refuse('Dotfiles and backups are never sent.', 'Rename the file.');
  }

  const self = realPath(location);
  const parent = dirname(realPath(location));
  const placeOf = (entry: Entry): string => (entry.path ? realPath(resolve(root, entry.path)) : '');
  const entries = workspace.entries.filter((entry) => placeOf(entry) === self);
  if (entries.length === 0 && !sync.get(path)) {
    if (stats.isFile() && (sync.get(parent) || workspace.entries.some((entry) => placeOf(entry) === parent))) {
      refuse('It is one file of a post.', `Run: ${commandLine('gistblog', 'publish', posix.dirname(path))}`);
    }
    const inner = workspace.entries.find((entry) => entry.path && dirname(placeOf(entry)) === self);
    if (inner) refuse(`It holds other posts, such as ${inner.path}.`, 'Publish each of them by itself.');
  }
  if (stats.isDirectory()) refuseFolders(location, path);

  const leftOut = new Set<string>();
  const gist = readLocalGist(root, path, (finding) => {
    leftOut.add(finding.file?.normalize('NFC') ?? '');
    workspace.report({ ...finding, severity: 'warning', post: path });
  });
  const media = stats.isFile() ? await findMedia(entries[0] ?? { path, metadata: {} }, gist, workspace) : [];
  const files = [...gist.files, ...media].sort((a, b) => compareText(a.name, b.name));
  return { path, gist, files, leftOut, entries };
}

const FLATTEN = "Move the files beside the post, or into the site's public/, and correct the links to them.";

function refuseFolders(location: string, post: string): void {
  const folders = readdirSync(location, { withFileTypes: true })
    .filter((item) => item.isDirectory() && !isIgnoredFile(item.name))
    .map(({ name }) => ({ post, message: `A gist cannot hold the sub-folder ${quote(name)}.`, hint: FLATTEN }));
  if (folders.length > 0) throw new Problem(folders);
}

/** A single local file can show media from around it, which it would lose in a gist of its own. */
async function findMedia(entry: Entry, gist: Gist, { renderer }: Workspace): Promise<GistFile[]> {
  const { post } = await readingOf(entry, gist, renderer.settings);
  const lookups = post ? (await renderingOf(post, renderer.settings, emptyIndex())).lookups : [];
  const media = new Map<string, GistFile>();
  const faults: Finding[] = [];
  for (const { method, subject } of lookups) {
    const file = method === 'localFile' ? lookupsIn(emptyIndex(), { gist }).localFile(subject) : undefined;
    if (!file) continue;
    if (subject.normalize('NFC').replace(/^(?:\.\/)+/, '') === file.name) media.set(file.name, file);
    else {
      const message = `It uses ${quote(subject)}, and a gist cannot hold a sub-folder.`;
      faults.push({ post: entry.path, message, hint: FLATTEN });
    }
  }
  if (faults.length > 0) throw new Problem(faults);
  return [...media.values()];
}
