import { type Entry, entryKey, entrySlug } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import { cleanSlug } from '../posts/metadata.js';
import type { Workspace } from './workspace.js';

// What the site's own files tell of its posts, with no request to GitHub.

/** The listed entries, and the discovered gists that the lock knows of. */
export function knownEntries({ entries, lock, config }: Pick<Workspace, 'entries' | 'lock' | 'config'>): Entry[] {
  const ids = config.discover ? [...lock.values()].flatMap(({ id }) => id ?? []) : [];
  const found = ids.filter((id) => !entries.some((entry) => entry.id === id));
  return [...entries, ...found.map((id) => ({ id, metadata: {}, discovered: true }))];
}

export function knownSlug(entry: Entry, lock: Lock): string | undefined {
  return cleanSlug(entrySlug(entry) ?? '') ?? lock.get(entryKey(entry))?.slug;
}
