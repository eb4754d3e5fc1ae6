import { type Diagnostic, isError } from '../../base/diagnostic.js';
import { entryKey } from '../../config/entries.js';
import { cacheKey } from '../../gists/cache.js';
import { isHidden } from '../../posts/drafts.js';
import type { Refusal } from '../../urls/assignment.js';
import type { BuildContext } from '../context.js';
import { diagnosticsIn, type EntryResult, isAsPublished } from '../read/entry-result.js';
import type { SiteFiles } from '../site-files.js';
import { faultsOfClashes } from './clashes.js';
import { withFallback } from './fallback.js';
import { findFutureDates } from './future-dates.js';

/** With `keepGoing`, replaces each result that has a fault with its fallback, and tells whether there was any. */
export async function applyFallbacks(
  results: EntryResult[],
  site: SiteFiles,
  context: BuildContext,
  refusals: Refusal[] = [],
): Promise<boolean> {
  if (!context.keepGoing) return false;
  const clashes = refusals.length > 0 ? faultsOfClashes(refusals, results, site, context) : undefined;
  const replaced = results.map(async (result, at) => {
    if (result.fallback || (!context.drafts && result.post?.metadata.draft)) return false;
    const faults = [...faultsOf(result, site, context), ...(clashes?.get(result) ?? [])];
    if (faults.length > 0) results[at] = await withFallback(result, faults, site, context);
    return results[at] !== result;
  });
  return (await Promise.all(replaced)).includes(true);
}

function faultsOf(result: EntryResult, { lock }: SiteFiles, context: BuildContext): Diagnostic[] {
  const { drafts, now, fetcher } = context;
  const { entry, post } = result;
  const record = lock.get(entryKey(entry));
  const faults = diagnosticsIn(result).filter(isError);
  if (drafts || !post || !record) return faults;

  faults.push(...findFutureDates(result, record, now).map((fault): Diagnostic => ({ ...fault, severity: 'error' })));
  // The cache may be older than the lock, and then holds what the author has since changed or withdrawn.
  const isUnconfirmed =
    entry.id && fetcher.source.unconfirmed.has(cacheKey({ id: entry.id, revision: entry.revision }));
  if (isUnconfirmed && record.hashes && !isAsPublished(result, lock, context) && !isHidden(post.metadata, now)) {
    const message = 'GitHub could not be reached, and the copy in the cache may be out of date.';
    faults.push({ severity: 'error', message });
  }
  return faults;
}
