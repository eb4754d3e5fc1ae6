import { diagnosticsOf, Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { EntriesFile } from '../config/edit-entries.js';
import { type Entry, entryKey, entrySlug, withKey } from '../config/entries.js';
import { COMMIT } from '../config/gist-url.js';
import { writeLock } from '../config/lock.js';
import { foldPath } from '../config/url-path.js';
import { readGistFile } from '../gists/gist.js';
import { asLeftOut } from '../posts/drafts.js';
import type { Post } from '../posts/post.js';
import { findChosen } from '../posts/roles.js';
import { isPlainlyHidden } from '../posts/skim.js';
import { otherKeysOf } from '../urls/inherit.js';
import { adviseOnToken, SECRET_NOTICE } from './advice.js';
import { readGistAddress, readSlug } from './arguments.js';
import { checkPost, fetchGist } from './check-post.js';
import { knownEntries } from './known-entries.js';
import { recordCurrentUrl, reserveUrl } from './reserve-url.js';
import type { Workspace } from './workspace.js';

export interface AddRequest {
  gist: string;
  slug?: string;
  file?: string;
  revision?: string;
}

export interface Added {
  outcome: 'added' | 'changed' | 'unchanged';
  title: string;
  /** Absent for a draft that cannot be read yet. */
  url?: string;
  isDraft: boolean;
}

/** Lists a gist in `posts.json`, or changes the slug or revision of one that is listed. */
export async function addPost(request: AddRequest, workspace: Workspace): Promise<Added> {
  const { config, entries, report } = workspace;
  const { id, slug, revision } = readRequest(request, workspace);
  const listed = entries.find((each) => each.id === id && foldPath(each.file ?? '') === foldPath(request.file ?? ''));
  const gist = await fetchGist({ id, revision: revision ?? listed?.revision }, workspace);
  const file = listed?.file ?? (request.file && findChosen(gist.files, request.file).name);
  const source: Entry = { metadata: {}, ...listed, id, file, revision: revision ?? listed?.revision };
  const entry = slug ? withKey(source, 'slug', slug) : source;

  const post = await checkPost(entry, gist, workspace).catch((error: unknown) => {
    if (!isPlainlyHidden(entry, gist, readGistFile, workspace.now)) throw error;
    diagnosticsOf(error).map(asLeftOut).forEach(report);
    return undefined;
  });
  const lock = listed && slug ? await recordCurrentUrl(listed, gist, workspace) : workspace.lock;
  const wholeGist: Entry[] = !listed && wouldDropDiscovered(entry, post, workspace) ? [{ id, metadata: {} }] : [];
  const others = [...entries, ...wholeGist];
  const reservation = post ? await reserveUrl(post, { ...workspace, entries: others, lock }) : undefined;

  const isChanged = listed && ((slug && slug !== entrySlug(listed)) || entry.revision !== listed.revision);
  const list = new EntriesFile(config.root);
  if (!listed) list.append(...wholeGist.map(() => ({ id })), { id, slug, file, revision });
  if (listed && slug) list.set(entries.indexOf(listed), 'slug', slug);
  if (listed && revision) list.set(entries.indexOf(listed), 'revision', revision);
  if (!listed || isChanged) list.save();
  writeLock(config.root, { ...workspace, lock: reservation?.lock ?? lock });

  if (!gist.url && !listed) report(SECRET_NOTICE);
  if (slug && post?.metadata.permalink !== undefined) {
    const message = 'The post has a path of its own, so its slug is no part of its URL.';
    report({
      ...post.metadata.origins.permalink,
      severity: 'notice',
      message,
      hint: 'Change or delete that path.',
    });
  }
  if (!listed && others.some((other) => other.id === id && !(other.file && file))) {
    const message = 'The gist is now listed both whole and by one file, so that file shows in two posts.';
    const hint = 'In posts.json, give the whole one a "file" of its own. Or remove the new entry.';
    report({ severity: 'warning', message, hint });
  }
  adviseOnToken([...entries, entry], { isPublic: gist.url !== undefined }, workspace);
  return {
    outcome: listed ? (isChanged ? 'changed' : 'unchanged') : 'added',
    title: post?.title ?? slug ?? id,
    url: reservation?.url,
    isDraft: reservation?.placement.isDraft ?? true,
  };
}

/**
 * Whether listing one file of a discovered gist would take that gist's post off the site. A listed gist is no longer
 * discovered, so the whole gist then needs an entry too.
 */
function wouldDropDiscovered(entry: Entry, post: Post | undefined, workspace: Workspace): boolean {
  const whole = entryKey({ id: entry.id });
  if (!entry.file || !knownEntries(workspace).some(({ id, discovered }) => discovered && id === entry.id)) return false;
  const hasItsSlug = foldPath(post?.metadata.slug ?? '') === foldPath(workspace.lock.get(whole)?.slug ?? '');
  return !hasItsSlug && !(post && otherKeysOf(post, workspace.lock).includes(whole));
}

function readRequest({ gist, slug, revision }: AddRequest, { config, report }: Workspace) {
  const address = readGistAddress(gist, config, 'For a local file or folder, use "gistblog publish".');
  if (revision !== undefined && !COMMIT.test(revision)) {
    const hint = "Copy all 40 digits of a commit from the gist's Revisions tab.";
    throw new Problem({ message: `${quote(revision)} is not a revision.`, hint });
  }
  if (address.revision && address.kind === 'page' && !revision) {
    const hint = `To keep the post at that one, add --revision ${address.revision}.`;
    report({ severity: 'notice', message: "The URL names a revision, but the post follows the gist's latest.", hint });
  }
  return { id: address.id, slug: readSlug(slug), revision: revision?.toLowerCase() };
}
