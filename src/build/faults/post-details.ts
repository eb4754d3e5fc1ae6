import type { Diagnostic } from '../../base/diagnostic.js';
import { describeEntry, type Entry, entryKey, entrySlug } from '../../config/entries.js';
import type { Lock } from '../../config/lock.js';
import { editUrlOf } from '../../gists/gist.js';
import { isHidden } from '../../posts/drafts.js';
import type { Placement } from '../../posts/post.js';
import type { EntryResult } from '../read/entry-result.js';
import type { Secrets } from '../secrets.js';

type Details = Pick<Diagnostic, 'title' | 'url' | 'hidden'>;

/** Gives a function that adds to a diagnostic its post's title and link, and whether that post is hidden. */
export function postDetails(
  { results, placements, secrets }: { results: EntryResult[]; placements: Map<Entry, Placement>; secrets: Secrets },
  lock: Lock,
  now: Date,
): (diagnostic: Diagnostic) => Diagnostic {
  let byName: Map<string, EntryResult> | undefined;
  // A message names a post by whichever slug was known at the time.
  const namesOf = ({ entry, post }: EntryResult): string[] => {
    const slugs = [entrySlug(entry), post?.metadata.slug, lock.get(entryKey(entry))?.slug, placements.get(entry)?.slug];
    return ['', ...slugs].map((slug) => describeEntry(entry, slug));
  };
  return (diagnostic) => {
    if (diagnostic.post === undefined) return diagnostic;
    byName ??= new Map(results.flatMap((result) => namesOf(result).map((name) => [name, result])));
    const result = byName.get(diagnostic.post);
    if (!result) return diagnostic;
    const { title, url, hidden } = detailsOf(result, diagnostic, lock, now);
    if (diagnostic.hidden === false) return { ...diagnostic, ...(url && { url }) };
    return {
      ...diagnostic,
      ...(title && { title: secrets.scrub(title) }),
      ...(url && { url }),
      ...(hidden && { hidden, entryLine: result.entry.line }),
    };
  };
}

function detailsOf(
  { entry, post, skimmed, fallback, gist = skimmed?.gist }: EntryResult,
  { file = '' }: Diagnostic,
  lock: Lock,
  now: Date,
): Details {
  const { published, fromVersion1 } = lock.get(entryKey(entry)) ?? {};
  const wasPublished = published !== undefined || fromVersion1;
  const isDraft = post ? post.metadata.draft : skimmed?.isDraft || skimmed?.mayBeDraft;
  const isScheduled = post ? isHidden(post.metadata, now) : skimmed?.isScheduled;
  // The title of an unlisted post would lead to it, unless anyone can see its gist anyway.
  const isUnlistedSecret = (post ? post.metadata.unlisted : skimmed?.isUnlisted) && !gist?.url;
  const isFileHidden = skimmed?.scheduledFiles.includes(file) && !Object.hasOwn(published?.files ?? {}, file);
  const hidden =
    isDraft || (isScheduled && !wasPublished) || isUnlistedSecret || isFileHidden || fallback?.action === 'withdrawn';
  return { title: post?.title ?? skimmed?.title, url: gist && editUrlOf(gist), hidden };
}
