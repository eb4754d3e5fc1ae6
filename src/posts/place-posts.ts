import type { Diagnostic } from '../base/diagnostic.js';
import { entryKey, type Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { Applicant, Candidate, PlacingContext } from './candidate.js';
import { isHidden } from './drafts.js';
import { Placer } from './placer.js';
import type { Placement } from './post.js';

export interface Placing {
  placements: Map<Entry, Placement>;
  /** With the candidates recorded. Drafts are recorded too, so it is saved only when there were none. */
  lock: Lock;
  diagnostics: Diagnostic[];
}

/** Gives each post its slug, path, date, feed id and redirects. */
export function placePosts(candidates: Candidate[], context: PlacingContext): Placing {
  const applicants = candidates.map((candidate): Applicant => {
    const key = entryKey(candidate.entry);
    const isDraft = isHidden(candidate.metadata, context.now);
    return {
      ...candidate,
      key,
      isDraft,
      isOptional: isDraft || (!!candidate.entry.discovered && !context.lock.has(key)),
    };
  });
  const diagnostics: Diagnostic[] = [];
  // An optional post with a fault must leave no trace, so the others are placed again without it.
  for (let remaining = applicants; ;) {
    const placer = new Placer(remaining, context);
    diagnostics.push(...placer.leftOut.values());
    if (placer.leftOut.size === 0) {
      const { placements, ledger } = placer;
      return { placements, lock: ledger.lock, diagnostics: [...diagnostics, ...placer.diagnostics] };
    }
    remaining = remaining.filter((applicant) => !placer.leftOut.has(applicant));
  }
}
