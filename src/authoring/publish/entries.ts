import { posix, resolve } from 'node:path';
import { Problem } from '../../base/diagnostic.js';
import { isWithin } from '../../base/files.js';
import { count } from '../../base/wording.js';
import { EntriesFile } from '../../config/edit-entries.js';
import { describeEntry, type Entry, entryKey, entrySlug, withKey } from '../../config/entries.js';
import { type Lock, writeLock } from '../../config/lock.js';
import type { Gist } from '../../gists/gist.js';
import { splitDatedName } from '../../posts/dates.js';
import type { Post } from '../../posts/post.js';
import { checkPost, fetchGist } from '../check-post.js';
import { knownEntries } from '../known-entries.js';
import { recordCurrentUrl, reserveUrl } from '../reserve-url.js';
import type { Workspace } from '../workspace.js';
import type { LocalPost } from './local-post.js';

export interface EntriesRequest {
  local: LocalPost;
  /** The gist as it was, if there was one. */
  before?: Gist;
  /** The gist with every change. It has no id while it is not created. */
  after: Gist;
  /** No file is waiting for git. */
  hasAllFiles: boolean;
  slug?: string;
}

export interface PlannedEntry {
  old: Entry;
  entry: Entry;
  post: Post;
  url: string;
  isDraft: boolean;
}

/** What `posts.json` and the lock are to say. Nothing is written before `saveEntries`. */
export interface EntriesPlan {
  posts: PlannedEntry[];
  entries: Entry[];
  lock: Lock;
}

/** Works out the entries of what is published, and throws what a build of them would refuse. */
export async function planEntries(request: EntriesRequest, workspace: Workspace): Promise<EntriesPlan> {
  const { local, before, after, hasAllFiles, slug } = request;
  const posts: PlannedEntry[] = [];
  let { lock, entries } = workspace;
  for (const old of findEntries(request, workspace)) {
    const pinned = old.id && old.revision && (await fetchGist({ id: old.id, revision: old.revision }, workspace));
    const shown = pinned || (old.id ? before : local.entries.includes(old) && local.gist);
    // A path that was never built, such as a pulled copy, has nothing to put in place of its gist's own record.
    const gistKey = old.path && after.id && entryKey({ id: after.id, file: old.file });
    const isCopy = gistKey && lock.has(gistKey) && !lock.has(entryKey(old));
    if (shown && !isCopy) lock = await recordCurrentUrl(old, shown, { ...workspace, lock, entries });

    let entry = slug && slug !== entrySlug(old) ? { ...withKey(old, 'slug', slug), discovered: false } : old;
    if (old.path && after.id && hasAllFiles) {
      entry = await asGistEntry(entry, after, workspace);
      lock = moveRecord(lock, entryKey(old), entryKey(entry));
    }
    const post = await checkPost(entry, pinned || (entry.id ? after : local.gist), workspace);
    entries = [...entries.filter((each) => each !== old), entry];
    const reservation = await reserveUrl(post, { ...workspace, lock, entries });
    lock = reservation.lock;
    posts.push({ old, entry, post, url: reservation.url, isDraft: reservation.placement.isDraft });
  }
  return { posts, entries, lock };
}

function findEntries({ local, after, slug }: EntriesRequest, workspace: Workspace): Entry[] {
  const listed = after.id ? knownEntries(workspace).filter(({ id }) => id === after.id) : [];
  const duplicate = listed.find((entry) => !entry.discovered && local.entries.some(({ file }) => file === entry.file));
  if (duplicate) {
    const message = `posts.json lists both this path and its gist, as ${describeEntry(duplicate)}.`;
    throw new Problem({ post: local.path, message, hint: 'Take one of them out with "gistblog remove".' });
  }
  const found = local.entries.length > 0 ? local.entries : listed;
  if (slug && found.length > 1) {
    const message = `It gives ${count(found.length, 'post')}, and --slug can name only one.`;
    throw new Problem({ post: local.path, message, hint: 'Leave the flag out, and set the slugs in posts.json.' });
  }
  return found.length > 0 ? found : [{ path: local.path, metadata: {} }];
}

/** A gist has no folder's name to take a date from, so the entry must give that date. */
async function asGistEntry(local: Entry, gist: Gist, workspace: Workspace): Promise<Entry> {
  const entry = { ...local, id: gist.id, path: undefined };
  const { date } = splitDatedName(posix.basename(local.path ?? ''));
  return date && !(await checkPost(entry, gist, workspace)).metadata.date ? withKey(entry, 'date', date) : entry;
}

/** A gist that was a post once before keeps its old paths, as redirects. */
function moveRecord(lock: Lock, from: string, to: string): Lock {
  const record = lock.get(from);
  if (!record) return lock;
  const earlier = lock.get(to)?.paths.filter((path) => !record.paths.includes(path)) ?? [];
  const moved = new Map(lock).set(to, { ...record, paths: [...earlier, ...record.paths] });
  moved.delete(from);
  return moved;
}

/** A path outside the site is in no checkout of it, so it must not be listed unasked. */
export function canBeListed({ old, entry }: PlannedEntry, { config, entries }: Workspace): boolean {
  return !entry.path || entries.includes(old) || isWithin(config.root, resolve(config.root, entry.path));
}

export function saveEntries({ posts, lock }: EntriesPlan, workspace: Workspace): void {
  const { config, entries } = workspace;
  if (!posts.every((post) => canBeListed(post, workspace))) return;
  const list = new EntriesFile(config.root);
  const changed = posts.filter(({ old, entry }) => entry !== old || !(entries.includes(old) || old.discovered));
  for (const { old, entry } of changed) {
    const index = entries.indexOf(old);
    if (index === -1) list.append({ id: entry.id, path: entry.path, ...entry.metadata });
    else if (entry.id !== old.id) list.set(index, 'path', entry.id, 'id');
    for (const key of index === -1 ? [] : ['slug', 'date']) {
      if (entry.metadata[key] !== old.metadata[key]) list.set(index, key, entry.metadata[key]);
    }
  }
  // A moved record stands under both keys for a moment, so that a kill between the two files cannot lose it.
  const both = new Map([...workspace.lock, ...lock]);
  writeLock(config.root, { ...workspace, lock: both });
  if (changed.length > 0) list.save();
  writeLock(config.root, { ...workspace, lock });
}
