import type { Diagnostic } from '../../base/diagnostic.js';
import { type Entry, entryKey, withKey } from '../../config/entries.js';
import type { LockFile } from '../../config/lock.js';
import type { PublishedVersion } from '../../config/lock-format.js';
import type { Gist } from '../../gists/gist.js';
import { loadPublishedFolder, loadPublishedGist } from '../../gists/published-version.js';
import { shortHash } from '../../posts/hashes.js';
import type { BuildContext } from '../context.js';
import { type EntryResult, type Fallback, isGone } from '../read/entry-result.js';
import { readEntry } from '../read/read-posts.js';
import type { SiteFiles } from '../site-files.js';
import { skimResult } from './skim-result.js';

/** What takes the place of a faulty post: its published version, or a result that says why the site goes without it. */
export async function withFallback(
  result: EntryResult,
  faults: Diagnostic[],
  site: SiteFiles,
  context: BuildContext,
): Promise<EntryResult> {
  const { entry, failure, post } = result;
  // If only a pinned revision is missing, the gist is still there.
  if (isGone(result) && !(entry.revision && (await context.fetcher.source.latestDetails(entry.id ?? '')))) {
    return { ...result, fallback: { action: 'gone', faults } };
  }
  // With no lock to say what is on the site, an outage must not be taken for a blog without posts.
  if (failure && !failure.isFinal && site.lock.size === 0) return result;
  const publishedEntry = isOnSite(entry, site) ? entry : findEarlierEntry(result, site);
  if (!publishedEntry) return { ...result, fallback: { action: 'left out', faults } };

  const skimmed = await skimResult(result, site, context);
  const without = (action: Fallback['action']): EntryResult => ({ ...result, skimmed, fallback: { action, faults } });
  if (post ? post.metadata.draft : skimmed.isDraft || skimmed.mayBeDraft) return without('withdrawn');

  const published = site.lock.get(entryKey(publishedEntry))?.published;
  const gist = published && (await loadVersion(entry, withoutDraftFiles(published, skimmed.draftFiles), site, context));
  // A preview publishes nothing, so it can do without the post.
  if (!gist) return without(context.drafts ? 'not previewed' : 'unavailable');
  const keptEntry = { ...publishedEntry, metadata: published.entry ?? {} };
  let kept = await readEntry(keptEntry, gist, site, context);
  // Like a draft, a post that the author has made unlisted is hidden at once, though the rest of that edit must wait.
  if ((post ? post.metadata.unlisted : skimmed.isUnlisted) && !kept.post?.metadata.unlisted) {
    kept = await readEntry(withKey(keptEntry, 'unlisted', true), gist, site, context);
  }
  return { ...kept, skimmed, fallback: { action: 'kept', faults } };
}

/**
 * An entry's key in the lock changes with its `file`. This finds the entry as it was published, after `file` was added,
 * taken out or mistyped. Where several entries or records share the gist, it cannot tell which is whose.
 */
function findEarlierEntry({ entry, gist }: EntryResult, site: SiteFiles): Entry | undefined {
  const sharing = site.entries.filter(({ id, path }) => id === entry.id && path === entry.path);
  const names = gist?.files.map(({ name }) => name) ?? [];
  // An entry that has moved from one file to another is a new post.
  const files = entry.file && names.includes(entry.file) ? [undefined] : [undefined, ...names];
  const published = files.map((file) => ({ ...entry, file })).filter((each) => isOnSite(each, site));
  return sharing.length <= 1 && published.length === 1 ? published[0] : undefined;
}

/** Whether the last build published this entry's post. Before the first build with a version 2 lock, that is a guess. */
function isOnSite(entry: Entry, { lock, siteRecord }: LockFile): boolean {
  const record = lock.get(entryKey(entry));
  const isUnknown = record?.fromVersion1 && !siteRecord.feedOrigin && (!entry.discovered || record.id !== undefined);
  return record?.published !== undefined || isUnknown === true;
}

/** A translation or a section that is now a draft is withdrawn, whatever is wrong with the rest. */
function withoutDraftFiles(version: PublishedVersion, drafts: string[]): PublishedVersion {
  const files = Object.entries(version.files).filter(([name]) => !drafts.includes(name));
  const unshown = new Set([...(version.unshown ?? []), ...drafts.map(shortHash)]);
  return { ...version, files: Object.fromEntries(files), unshown: [...unshown] };
}

async function loadVersion(
  { id, path = '' }: Entry,
  version: PublishedVersion,
  { config }: SiteFiles,
  { fetcher: { source } }: BuildContext,
): Promise<Gist | undefined> {
  const gist = id
    ? await loadPublishedGist(id, version, source)
    : loadPublishedFolder(config.root, path, version, source.cache);
  return gist && { ...gist, unshown: version.unshown };
}
