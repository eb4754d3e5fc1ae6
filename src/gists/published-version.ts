import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { blobHash } from '../base/hash.js';
import { compareText } from '../base/order.js';
import { isFields } from '../base/records.js';
import type { PublishedVersion } from '../config/lock-format.js';
import { asFailure, GitHubFailure } from '../github/failure.js';
import type { RemoteGist } from '../github/replies.js';
import type { GistCache } from './cache.js';
import { type Gist, type GistFile, MAX_FILE_BYTES, withoutFiles } from './gist.js';
import { firstPage } from './pages.js';
import type { GistSource } from './source.js';

// These get back the files that a post was last published with. Each is proved by its hash, so no other revision can
// slip in. They give `undefined` if any file cannot be had.

/** Each costs a request. */
const MOST_REVISIONS_TRIED = 20;
/** A larger local file, such as a photo, is not copied to the cache. It is rarely the one that an edit changes. */
const MAX_COPIED_BYTES = 2 * 1024 ** 2;

/** Tries the cache, then the raw host, which finds a file by its hash, and then the gist's revisions. */
export async function loadPublishedGist(
  id: string,
  version: PublishedVersion,
  source: GistSource,
): Promise<Gist | undefined> {
  const { cache, client } = source;
  const remote = await source.latestDetails(id);
  if (!remote) return undefined;
  const missing = () => filesOf(version).filter(([, hash]) => !cache.hasBlob(hash));
  const download = async (url: string, hash: string): Promise<void> => {
    const bytes = await client.download(url, MAX_FILE_BYTES).catch(asFailure);
    if (bytes instanceof Buffer && blobHash(bytes) === hash) cache.addBlob(bytes);
  };
  const rawFolder = remote.files.map(({ rawUrl }) => /^(.*\/)[\da-f]{40}\/[^/]*$/.exec(rawUrl)?.[1]).find(Boolean);
  if (rawFolder) {
    await Promise.all(
      missing().map(([name, hash]) => download(`${rawFolder}${hash}/${encodeURIComponent(name)}`, hash)),
    );
  }

  for (const revision of missing().length > 0 ? await revisionsOf(id, source) : []) {
    const details = await source.readDetails({ id, revision });
    if (details instanceof GitHubFailure) break;
    for (const [name, hash] of missing()) {
      const file = details.remote.files.find((each) => each.name === name);
      if (file?.inline && blobHash(file.inline) === hash) cache.addBlob(file.inline);
      else if (file && (!file.inline || file.inline.includes('\uFFFD'))) await download(file.rawUrl, hash);
    }
    if (missing().length === 0) break;
  }
  return missing().length > 0 ? undefined : toGist(id, remote, version, cache);
}

/** Tries the files as they are now, then the cache, and then the site's git repository. */
export function loadPublishedFolder(
  root: string,
  path: string,
  version: PublishedVersion,
  cache: GistCache,
): Gist | undefined {
  const location = resolve(root, path);
  const isFile =
    statSync(location, { throwIfNoEntry: false })?.isFile() ?? Object.hasOwn(version.files, basename(location));
  const files = filesOf(version).map(([name, hash]): GistFile | undefined => {
    const own = join(isFile ? dirname(location) : location, basename(name));
    const fromGit = () =>
      spawnSync('git', ['cat-file', 'blob', hash], { cwd: root, maxBuffer: 2 * MAX_FILE_BYTES }).stdout;
    for (const read of [() => readIfFile(own), () => readIfFile(cache.locate(hash)), fromGit]) {
      const bytes = read();
      if (bytes && blobHash(bytes) === hash) return { name, size: bytes.length, hash, location: own, bytes };
    }
    return undefined;
  });
  return files.every((file) => file !== undefined) ? { description: '', files } : undefined;
}

/** A gist's files are in the cache already. This puts a local post's there too. */
export function keepLocalFiles(files: GistFile[], cache: GistCache): void {
  if (files.length === 0) return;
  const folder = cache.locate('');
  mkdirSync(folder, { recursive: true });
  const kept = new Set(readdirSync(folder));
  for (const { hash, size, location, bytes } of files) {
    if (kept.has(hash) || size > MAX_COPIED_BYTES) continue;
    if (bytes) cache.addBlob(bytes);
    else copyFileSync(location, cache.locate(hash));
  }
}

function filesOf({ files }: PublishedVersion): [name: string, hash: string][] {
  return Object.entries(files).sort(([a], [b]) => compareText(a, b));
}

function toGist(id: string, remote: RemoteGist, version: PublishedVersion, cache: GistCache): Gist {
  const files = filesOf(version).map(([name, hash]) => {
    const location = cache.locate(hash);
    return { name, size: statSync(location).size, hash, location };
  });
  return { ...withoutFiles({ ...remote, id, description: version.description ?? '' }), files };
}

async function revisionsOf(id: string, { client }: GistSource): Promise<string[]> {
  const reply = await client.get(firstPage(`/gists/${id}/commits`)).catch(asFailure);
  const commits: unknown[] = reply instanceof GitHubFailure || !Array.isArray(reply.json) ? [] : reply.json;
  const revisions = commits.flatMap((commit) =>
    isFields(commit) && typeof commit.version === 'string' ? commit.version : [],
  );
  return revisions.filter((revision) => /^[\da-f]{40}$/.test(revision)).slice(0, MOST_REVISIONS_TRIED);
}

function readIfFile(location: string): Buffer | undefined {
  return statSync(location, { throwIfNoEntry: false })?.isFile() ? readFileSync(location) : undefined;
}
