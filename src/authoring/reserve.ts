import { isError, Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { describeEntry, entryKey, entrySlug, type Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { encodePath, foldPath, toPagePath } from '../config/url-path.js';
import type { Gist } from '../gists/gist.js';
import { compileArticle } from '../pipeline/article.js';
import { Secrets } from '../pipeline/secrets.js';
import { Neighbourhood } from '../pipeline/surroundings.js';
import type { Claim } from '../posts/claims.js';
import { cleanSlug, readMetadata } from '../posts/metadata.js';
import { candidateOf, type Candidate } from '../posts/candidate.js';
import { placePosts } from '../posts/place-posts.js';
import type { Placement } from '../posts/post.js';
import type { Workspace } from './workspace.js';

// These settle one post's URL without reading the others, for which `posts.json` and the lock must speak.

/** Reads a post as a build would, and throws what a build would refuse. */
export async function examine(
  entry: Entry,
  gist: Gist,
  { compiler, now, entries, fetcher }: Workspace,
): Promise<Candidate> {
  const job = { entry, gist, drafts: true, now };
  const { metadata, rendered, diagnostics } = await compileArticle(
    job,
    compiler.settings,
    new Neighbourhood().around(gist),
  );
  if (!metadata || !rendered) throw new Problem(diagnostics.map((fault) => ({ ...fault, post: describeEntry(entry) })));
  const isPublic = (id: string): boolean => fetcher.source.cache.index.gists.get(id)?.remote.isPublic ?? false;
  const others = entries.flatMap(({ id }) => (id && id !== gist.id && !isPublic(id) ? id : []));
  const secrets = new Secrets(gist.id && !gist.url ? [gist.id, ...others] : others);
  return candidateOf(entry, gist, secrets.scrub({ metadata, title: rendered.title }));
}

/** The paths that an entry's own keys give it. */
export function pathsOfEntry(entry: Entry, config: Config): Claim[] {
  try {
    const { permalink, aliases } = readMetadata([{ fields: entry.metadata, isEntry: true }], '', config, () => {});
    return [permalink ?? [], aliases].flat().map((path) => ({ path: toPagePath(path), holder: describeEntry(entry) }));
  } catch (error) {
    if (error instanceof Problem) return []; // The next build reports it.
    throw error;
  }
}

/** The listed entries, and the discovered gists that the lock knows of. */
export function knownEntries({ entries, lock, config }: Pick<Workspace, 'entries' | 'lock' | 'config'>): Entry[] {
  const ids = config.discover ? [...lock.values()].flatMap(({ id }) => id ?? []) : [];
  const found = ids.filter((id) => !entries.some((entry) => entry.id === id));
  return [...entries, ...found.map((id) => ({ id, metadata: {}, discovered: true }))];
}

export function knownSlug(entry: Entry, lock: Lock): string | undefined {
  return cleanSlug(entrySlug(entry) ?? '') ?? lock.get(entryKey(entry))?.slug;
}

export interface Reservation {
  placement: Placement;
  url: string;
  /** With the post recorded, unless it is a draft. It is for the caller to write. */
  lock: Lock;
}

/** Places a post among the others, and refuses a slug or path that one of them has. */
export function reserveUrl(candidate: Candidate, workspace: Workspace): Reservation {
  const { config, lock, now, publicFiles, report } = workspace;
  const key = entryKey(candidate.entry);
  const others = knownEntries(workspace).filter(
    // A gist that is listed is no longer discovered.
    (entry) => entryKey(entry) !== key && !(entry.discovered && entry.id === candidate.entry.id),
  );
  const placing = placePosts([candidate], {
    config,
    lock,
    now,
    listed: new Set([key, ...others.map(entryKey)]),
    chosenSlugs: others.flatMap((entry) => knownSlug(entry, lock) ?? []),
    heldPaths: others.flatMap((entry) => pathsOfEntry(entry, config)),
    publicFiles: publicFiles.map(({ file }) => file),
  });
  const placement = placing.placements.get(candidate.entry);
  if (!placement || placing.diagnostics.some(isError)) throw new Problem(placing.diagnostics);
  const isNewSlug = placement.slug !== lock.get(key)?.slug;
  for (const other of others) {
    const [slug, record] = [knownSlug(other, lock), lock.get(entryKey(other))];
    const livePath = record && record.slug === slug ? record.paths.at(-1) : undefined;
    const path = [placement.path, ...placement.redirects].find(
      (each) => livePath && foldPath(each) === foldPath(livePath),
    );
    const hasSlug = isNewSlug && slug !== undefined && foldPath(slug) === foldPath(placement.slug);
    if (!hasSlug && !path) continue;
    const what = hasSlug ? `slug ${quote(placement.slug)}` : `path ${quote(path)}`;
    throw new Problem({
      message: `The ${what} is taken by ${describeEntry(other, slug)}.`,
      hint: 'Choose another with --slug.',
    });
  }
  placing.diagnostics.forEach(report);
  return { placement, url: config.url + encodePath(placement.path), lock: placement.isDraft ? lock : placing.lock };
}

/** The site may have been built where the lock is not committed, so what such a build published is recorded too. */
export async function recordPresentUrl(entry: Entry, gist: Gist, workspace: Workspace): Promise<Lock> {
  try {
    return reserveUrl(await examine(entry, gist, workspace), { ...workspace, report: () => {} }).lock;
  } catch (error) {
    if (error instanceof Problem) return workspace.lock; // It is being mended.
    throw error;
  }
}

/** The value of a --slug flag. */
export function readSlug(slug: string | undefined): string | undefined {
  if (slug === undefined || cleanSlug(slug)) return slug && cleanSlug(slug);
  throw new Problem({ message: 'The slug is empty.', hint: 'Give one, such as --slug hello, or leave the flag out.' });
}
