import type { Lock } from '../../config/lock.js';
import type { PartRecord } from '../../config/lock-format.js';
import type { Config } from '../../config/types.js';
import { cacheKey } from '../../gists/cache.js';
import { dateInZone, startOfDay } from '../../posts/dates.js';
import type { PublishedPost } from '../../site/types.js';
import type { BuildContext } from '../context.js';

/**
 * When a post's content last changed, for its record. A star moves a gist's `updated_at` too, so that is read only when
 * the content differs from what the record has.
 */
export function editTimeOf(
  { entry: { id, revision }, hashes, placement }: PublishedPost,
  record: PartRecord,
  { timeZone }: Config,
  { fetcher, now }: BuildContext,
): string | undefined {
  if (!record.hashes || record.hashes.content === hashes?.content) return record.edited;
  const cached = id ? fetcher.source.cache.index.gists.get(cacheKey({ id, revision })) : undefined;
  const updated = Date.parse(cached?.remote.updatedAt ?? '');
  const isCredible = updated <= now.getTime() && updated >= Date.parse(record.edited ?? placement.date.iso);
  return (isCredible ? dateInZone(updated, timeZone) : startOfDay(now.getTime(), timeZone)).iso;
}

/** A translation has its own time of last edit, in the `parts` of its post's record. */
export function recordEditOfTranslation(post: PublishedPost, lock: Lock, config: Config, context: BuildContext): void {
  const { part, hashes } = post;
  const parts = part && lock.get(part.of)?.parts;
  const record = part?.kind === 'translation' && parts?.[part.language];
  if (!record || !hashes) return;
  const edited = editTimeOf(post, record, config, context);
  parts[part.language] = { ...record, hashes: { content: hashes.content }, edited };
}

/** The post with the time of its last edit, if the lock has one, for its page to show. */
export function withLastEdit(post: PublishedPost, lock: Lock): PublishedPost {
  const { key, part, stamp, placement } = post;
  const record = part?.kind === 'translation' ? lock.get(part.of)?.parts?.[part.language] : lock.get(key);
  const iso = record?.edited;
  if (!iso) return post;
  return { ...post, stamp: stamp + iso, placement: { ...placement, edited: { iso, time: Date.parse(iso) } } };
}
