import { Problem } from '../base/diagnostic.js';
import { nearMatch } from '../base/near-match.js';
import { quote } from '../base/wording.js';
import { slugOf } from '../build/faults/describe-faults.js';
import { publishPosts } from '../build/publish-posts.js';
import { type Entry, entrySlug, normalisePath } from '../config/entries.js';
import { parseGistReference } from '../config/gist-url.js';
import { foldPath } from '../config/url-path.js';
import { knownEntries, knownSlug } from './known-entries.js';
import type { Workspace } from './workspace.js';

export interface EntryWithSlug {
  entry: Entry;
  slug: string | undefined;
}

/** Every post with its slug. A slug can stand in a gist's own metadata, so this reads them all. */
export async function readAllSlugs(workspace: Workspace): Promise<EntryWithSlug[]> {
  const { results, placements } = await publishPosts(workspace, { ...workspace, report: () => {} });
  return results.map((result) => ({
    entry: result.entry,
    slug: placements.get(result.entry)?.slug ?? slugOf(result, workspace.lock),
  }));
}

/** The posts that a slug, a gist or a path names. It asks GitHub only when the site's own files cannot tell. */
export async function findPosts(name: string, workspace: Workspace): Promise<EntryWithSlug[]> {
  const id = parseGistReference(name, workspace.config.github.apiUrl)?.id;
  const matches = (posts: EntryWithSlug[]): EntryWithSlug[] => {
    const bySlug = posts.filter(({ slug }) => slug !== undefined && foldPath(slug) === foldPath(name.trim()));
    const bySource = posts.filter(({ entry }) => (entry.id ? entry.id === id : entry.path === normalisePath(name)));
    return bySlug.length > 0 ? bySlug : bySource;
  };
  const known = knownEntries(workspace).map((entry) => ({ entry, slug: knownSlug(entry, workspace.lock) }));
  // The lock's slug may be out of date, as a post can change its own.
  const isCertain = ({ entry }: EntryWithSlug): boolean =>
    entrySlug(entry) !== undefined || (entry.id ?? entry.path) === (id ?? normalisePath(name));
  const found = matches(known);
  const isSettled = found.length > 0 ? found.every(isCertain) : !workspace.config.discover && known.every(isCertain);
  const posts = isSettled ? known : await readAllSlugs(workspace);
  if (matches(posts).length > 0) return matches(posts);
  const slugs = posts.flatMap(({ slug }) => slug ?? []);
  const near = id ? undefined : nearMatch(name, slugs);
  const guess = near ? `Did you mean ${quote(near)}? ` : '';
  throw new Problem({ message: `No post goes by ${quote(name)}.`, hint: `${guess}"gistblog list" shows them all.` });
}
