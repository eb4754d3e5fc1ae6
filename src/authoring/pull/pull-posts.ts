import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Diagnostic, diagnosticsOf, type Finding, Problem } from '../../base/diagnostic.js';
import { sitePath } from '../../base/files.js';
import { quote } from '../../base/wording.js';
import { describeEntry } from '../../config/entries.js';
import { SYNC_FILE, SyncFile } from '../../config/sync.js';
import { pathFault } from '../../config/url-path.js';
import { isMarkdown } from '../../formats/registry.js';
import type { Gist } from '../../gists/gist.js';
import type { Outcome } from '../../gists/source.js';
import { GitHubFailure } from '../../github/failure.js';
import { SECRET_NOTICE } from '../advice.js';
import { findPosts, readAllSlugs } from '../find-posts.js';
import type { Workspace } from '../workspace.js';
import { type Received, receiveFiles } from './receive-files.js';

export interface PullRequest {
  /** A post's slug or gist, or a path in `sync.json`. Without it, every post that is a gist. */
  name?: string;
  to?: string;
}

export interface Pulled extends Received {
  path: string;
}

interface Target {
  id: string;
  post: string;
  location: string;
  /** Why it cannot be pulled. */
  fault?: Finding;
}

/** Copies gists to local folders. A gist that cannot be copied is reported as an error, and the others go on. */
export async function pullPosts(request: PullRequest, workspace: Workspace): Promise<Pulled[]> {
  const { config, fetcher } = workspace;
  const sync = new SyncFile(config.root);
  const targets = findSyncedPath(request, sync, workspace) ?? (await findTargets(request, workspace));
  const outcomes = new Map<string, Outcome>();
  const wanted = [...new Set(targets.map(({ id }) => id))].map((id) => ({ id }));
  await fetcher.load(wanted, ({ id }, outcome) => void outcomes.set(id, outcome));

  const pulled: Pulled[] = [];
  let showsSecret = false;
  for (const target of targets) {
    const report = (diagnostic: Diagnostic): void => workspace.report({ ...diagnostic, post: target.post });
    try {
      if (target.fault) throw new Problem(target.fault);
      const gist = await requireFresh(target.id, outcomes.get(target.id), workspace);
      showsSecret ||= !gist.url && !sync.hasGist(target.id);
      pulled.push(pullGist(gist, target, sync, { ...workspace, report }));
    } catch (error) {
      diagnosticsOf(error).forEach(report);
    }
  }
  sync.save();
  if (showsSecret) workspace.report(SECRET_NOTICE);
  return pulled;
}

/** A bare word is a slug, even where a folder has that name. */
function findSyncedPath({ name, to }: PullRequest, sync: SyncFile, { config }: Workspace): Target[] | undefined {
  if (!name || to !== undefined || !(/[\\/]/.test(name) || isMarkdown(name))) return undefined;
  const id = sync.get(name)?.gist;
  const location = resolve(config.root, name);
  return id ? [{ id, location, post: sitePath(config.root, location) }] : undefined;
}

async function findTargets({ name, to = 'gists' }: PullRequest, workspace: Workspace): Promise<Target[]> {
  const posts = name === undefined ? await readAllSlugs(workspace) : await findPosts(name, workspace);
  const targets = posts.flatMap(({ entry, slug }): Target | [] => {
    if (!entry.id) return [];
    const folder = slug ?? entry.id;
    const post = describeEntry(entry, slug);
    const reason = pathFault(folder);
    const fault = { message: `The slug ${quote(slug)} cannot be the name of a folder.`, hint: 'Change the slug.' };
    if (entry.revision) {
      const message = 'The post is pinned to a revision, but the copy is of the latest.';
      workspace.report({ severity: 'notice', post, message });
    }
    return { id: entry.id, post, location: resolve(workspace.config.root, to, folder), ...(reason && { fault }) };
  });
  if (name === undefined || targets.length > 0) return targets;
  const message = `${quote(name)} is not a gist: its files are at ${posts[0]?.entry.path}.`;
  throw new Problem({ message, hint: '"gistblog publish" makes a gist of them.' });
}

/** Loading falls back on the cache, whose old files could replace newer local ones. */
async function requireFresh(id: string, outcome: Outcome | undefined, { fetcher, now }: Workspace): Promise<Gist> {
  if (outcome instanceof Problem) throw outcome;
  const isFresh = fetcher.source.cache.index.gists.get(id)?.checkedAt === now.getTime();
  if (outcome && !(outcome instanceof GitHubFailure) && isFresh) return outcome;
  const cause = outcome instanceof GitHubFailure ? outcome : await fetcher.source.readDetails({ id });
  const { message, hint } =
    cause instanceof GitHubFailure ? cause : { message: 'Its files could not be downloaded.', hint: 'Try again.' };
  throw new Problem({ message: `${message} It was not copied.`, hint });
}

function pullGist(gist: Gist, { id, location }: Target, sync: SyncFile, workspace: Workspace): Pulled {
  const { config, entries, report } = workspace;
  const path = sitePath(config.root, location);
  const record = sync.get(location);
  const isFile = statSync(location, { throwIfNoEntry: false })?.isFile() ?? (isMarkdown(path) && record !== undefined);
  if (record ? record.gist !== id : isFile || entries.some((entry) => entry.path === path)) {
    const owner = record ? `another gist in ${SYNC_FILE}` : 'something else';
    throw new Problem({ message: `${path} belongs to ${owner}.`, hint: 'Pull to another folder with --to.' });
  }
  // A single file shares its folder with other posts, so nothing new is put beside it.
  const folder = isFile ? dirname(location) : location;
  const isOwn = (name: string): boolean =>
    name === basename(location).normalize('NFC') ||
    (!!record?.files.has(name) && statSync(join(folder, name), { throwIfNoEntry: false }) !== undefined);
  const files = gist.files.filter(({ name }) => !isFile || isOwn(name.normalize('NFC')));
  const received = receiveFiles({ files, folder, synced: record?.files, mayDelete: !isFile }, report);
  sync.set(location, { gist: id, files: received.synced });
  return { ...received, path };
}
