import type { Finding } from '../../base/diagnostic.js';
import type { LockRecord } from '../../config/lock-format.js';
import { isHidden } from '../../posts/drafts.js';
import type { PostDate } from '../../posts/post.js';
import type { EntryResult } from '../read/entry-result.js';

/** Finds each date that would take something off the site: a published post, or a translation or section of it. */
export function findFutureDates(result: EntryResult, record: LockRecord | undefined, now: Date): Finding[] {
  const { post, parts, heldSections = [] } = result;
  if (!post || !record?.published || post.metadata.draft) return [];
  const finding = (what: string, date: PostDate | undefined, place: Partial<Finding> | undefined): Finding => ({
    ...place,
    message: `Its date, ${date?.iso.slice(0, 10)}, is in the future.`,
    hint: `Correct the date. To take the ${what} off the site, make it a draft.`,
  });
  const { heldUntil, date, origins } = post.metadata;
  if (isHidden(post.metadata, now)) return [finding('post', heldUntil ?? date, origins.date)];

  const translations = parts.flatMap(({ post: { part, metadata, documents } = post }) =>
    part?.kind === 'translation' && record.parts?.[part.language] && isHidden(metadata, now)
      ? finding('translation', metadata.heldUntil, { ...metadata.origins.date, file: documents[0]?.file.name })
      : [],
  );
  const sections = heldSections.map((section) => finding('file', section.heldUntil, { file: section.file.name }));
  const { files } = record.published;
  return [...translations, ...sections].filter(({ file = '' }) => Object.hasOwn(files, file));
}
