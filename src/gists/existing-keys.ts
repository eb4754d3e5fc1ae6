import { entryKey } from '../config/entries.js';
import type { Config } from '../config/types.js';
import type { GistSource } from './source.js';

/** The keys of the gists that discovery can see. One that is no post now may be marked again, so it keeps its URLs. */
export async function existingGistKeys(source: GistSource, { discover, github }: Config): Promise<Set<string>> {
  if (!discover || !github.user) return new Set();
  const own = await source.listing(github.user).readAll();
  const existing = [...own.gists.values(), ...(own.failure ? (own.cachedGists ?? []) : [])];
  return new Set(existing.map(({ id }) => entryKey({ id })));
}
