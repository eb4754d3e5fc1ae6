import type { Diagnostic } from '../../base/diagnostic.js';
import { entryKey } from '../../config/entries.js';
import type { Refusal } from '../../urls/assignment.js';
import type { BuildContext } from '../context.js';
import { type EntryResult, isAsPublished } from '../read/entry-result.js';
import type { SiteFiles } from '../site-files.js';

/** Of two posts that want one path or feed id, the one that did not have it, and has changed, is at fault. */
export function faultsOfClashes(
  refusals: Refusal[],
  results: EntryResult[],
  { lock }: SiteFiles,
  context: BuildContext,
): Map<EntryResult, Diagnostic[]> {
  const byKey = new Map(results.map((result) => [entryKey(result.entry), result]));
  const changedResult = (key: string): EntryResult | undefined => {
    const result = byKey.get(key);
    return result && !result.fallback && !isAsPublished(result, lock, context) ? result : undefined;
  };
  const faults = new Map<EntryResult, Diagnostic[]>();
  const addFault = (result: EntryResult, fault: Diagnostic): void => {
    faults.set(result, [...(faults.get(result) ?? []), fault]);
  };
  for (const { post, diagnostic, rival } of refusals) {
    const refused = changedResult(post.key);
    const holder = rival && changedResult(rival.key);
    const record = lock.get(post.key);
    const refusedHadIt = rival && record && [record.feedId, ...record.paths].includes(rival.value);
    if (holder && (refusedHadIt || !refused)) {
      const message = `${rival.subject} is taken by ${diagnostic.post}.`;
      addFault(holder, { severity: 'error', message, hint: diagnostic.hint });
    } else if (refused) addFault(refused, diagnostic);
  }
  return faults;
}
