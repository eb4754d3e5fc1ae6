import { isError, Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { describeEntry, type Entry, entryKey } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import { encodePath, foldPath } from '../config/url-path.js';
import { existingGistKeys } from '../gists/existing-keys.js';
import type { Gist } from '../gists/gist.js';
import type { Placement, Post } from '../posts/post.js';
import { assignUrls, type Urls } from '../urls/assign-urls.js';
import { checkPost } from './check-post.js';
import { knownEntries } from './known-entries.js';
import { readTakenUrls, type TakenUrls } from './taken-urls.js';
import type { Workspace } from './workspace.js';

// These settle the URLs of a few posts without building the others.

export interface Reservation {
  placement: Placement;
  url: string;
  /** With the post recorded, unless it is a draft. It is for the caller to write. */
  lock: Lock;
}

/** Places a post among the others, and refuses a slug or path that one of them has. */
export async function reserveUrl(post: Post, workspace: Workspace): Promise<Reservation> {
  const { config, lock, report } = workspace;
  const urls = await placeAmongOthers([post], workspace);
  const placement = urls.placements.get(post.entry);
  if (!placement || urls.diagnostics.some(isError)) throw new Problem(urls.diagnostics);
  const clash = urls.clashes.get(post.entry);
  if (clash) throw new Problem({ message: clash, hint: 'Choose another with --slug.' });
  urls.diagnostics.forEach(report);
  return { placement, url: config.url + encodePath(placement.path), lock: placement.isDraft ? lock : urls.lock };
}

/** `clashes` has a message for each post that got the slug or a path of another. */
export async function placeAmongOthers(
  posts: Post[],
  workspace: Workspace,
): Promise<Urls & { clashes: Map<Entry, string | undefined> }> {
  const { config, lock, now, publicFiles } = workspace;
  const keys = new Set(posts.map(({ entry }) => entryKey(entry)));
  // A gist that is listed is no longer discovered.
  const isPlaced = (other: Entry): boolean =>
    keys.has(entryKey(other)) || (!!other.discovered && posts.some(({ entry }) => entry.id === other.id));
  const others = await readTakenUrls(
    knownEntries(workspace).filter((entry) => !isPlaced(entry)),
    workspace,
  );
  const entryKeys = new Set([...keys, ...others.map(({ entry }) => entryKey(entry))]);
  const mayInherit = [...lock.keys()].some((key) => key.startsWith('gist:') && !entryKeys.has(key));
  const urls = assignUrls(posts, {
    config,
    lock,
    now,
    entryKeys,
    existingGists: mayInherit ? await existingGistKeys(workspace.fetcher.source, config) : undefined,
    chosenSlugs: others.flatMap(({ slug }) => slug ?? []),
    heldPaths: others.flatMap(({ entry, slug, paths }) =>
      paths.map((path) => ({ path, holder: describeEntry(entry, slug) })),
    ),
    publicFiles: publicFiles.map(({ file }) => file),
  });
  const clashes = [...urls.placements].map(
    ([entry, placement]) => [entry, findClash(placement, lock.get(entryKey(entry))?.slug, others)] as const,
  );
  return { ...urls, clashes: new Map(clashes) };
}

function findClash(placement: Placement, slugBefore: string | undefined, others: TakenUrls[]): string | undefined {
  const newSlug = placement.slug === slugBefore ? undefined : foldPath(placement.slug);
  const paths = new Set([placement.path, ...placement.redirects, ...placement.copies].map(foldPath));
  for (const { entry, slug, livePath } of others) {
    const hasSlug = slug !== undefined && foldPath(slug) === newSlug;
    if (!hasSlug && !(livePath && paths.has(foldPath(livePath)))) continue;
    const what = hasSlug ? `slug ${quote(placement.slug)}` : `path ${quote(livePath)}`;
    return `The ${what} is taken by ${describeEntry(entry, slug)}.`;
  }
  return undefined;
}

/**
 * Records the URL that a post has now, so that it redirects after a change of slug. The lock may lack it, as a host
 * such as Netlify builds the site without committing the lock.
 */
export async function recordCurrentUrl(entry: Entry, gist: Gist, workspace: Workspace): Promise<Lock> {
  try {
    const post = await checkPost(entry, gist, workspace);
    const { lock } = await reserveUrl(post, { ...workspace, report: () => {} });
    // The post may never have been live, so it must not take a path from another one.
    const takesOver = [...workspace.lock].some(
      ([key, { paths }]) => (lock.get(key)?.paths ?? paths).length < paths.length,
    );
    return takesOver ? workspace.lock : lock;
  } catch (error) {
    if (error instanceof Problem) return workspace.lock; // A faulty post has no URL to record.
    throw error;
  }
}
