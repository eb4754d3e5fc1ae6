import type { Diagnostic } from '../../base/diagnostic.js';
import { entryKey, type Entry } from '../../config/entries.js';
import type { PublishedVersion } from '../../config/lock-format.js';
import type { LockFile } from '../../config/lock.js';
import type { Gist } from '../../gists/gist.js';
import { loadPublishedFolder, loadPublishedGist } from '../../gists/published-version.js';
import type { BuildContext } from '../context.js';
import { isGone, type EntryResult, type Fallback } from '../read/entry-result.js';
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
  if (!isOnSite(entry, site)) return { ...result, fallback: { action: 'left out', faults } };

  const skimmed = await skimResult(result, site, context);
  const without = (action: Fallback['action']): EntryResult => ({ ...result, skimmed, fallback: { action, faults } });
  if (post ? post.metadata.draft : skimmed.isDraft || skimmed.mayBeDraft) return without('withdrawn');

  const published = site.lock.get(entryKey(entry))?.published;
  const gist = published && (await loadVersion(entry, withoutFiles(published, skimmed.draftFiles), site, context));
  // A preview publishes nothing, so it can do without the post.
  if (!gist) return without(context.drafts ? 'not previewed' : 'unavailable');
  const kept = await readEntry({ ...entry, metadata: published.entry ?? {} }, gist, site, context);
  return { ...kept, skimmed, fallback: { action: 'kept', faults } };
}

/** Whether the last build published this entry's post. Before the first build with a version 2 lock, that is a guess. */
function isOnSite(entry: Entry, { lock, siteRecord }: LockFile): boolean {
  const record = lock.get(entryKey(entry));
  const isUnknown = record?.fromVersion1 && !siteRecord.feedOrigin && (!entry.discovered || record.id !== undefined);
  return record?.published !== undefined || isUnknown === true;
}

/** A translation or a section that is now a draft is withdrawn, whatever is wrong with the rest. */
function withoutFiles(version: PublishedVersion, drafts: string[]): PublishedVersion {
  const files = Object.entries(version.files).filter(([name]) => !drafts.includes(name));
  return { ...version, files: Object.fromEntries(files) };
}

async function loadVersion(
  { id, path = '' }: Entry,
  version: PublishedVersion,
  { config }: SiteFiles,
  { fetcher: { source } }: BuildContext,
): Promise<Gist | undefined> {
  return id ? loadPublishedGist(id, version, source) : loadPublishedFolder(config.root, path, version, source.cache);
}
