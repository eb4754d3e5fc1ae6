import { isError, type Diagnostic } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';
import { describeEntry, entryKey } from '../../config/entries.js';
import { encodePath, foldPath } from '../../config/url-path.js';
import type { Candidate } from '../../posts/candidate.js';
import { placePosts } from '../../posts/place-posts.js';
import { knownEntries, knownSlug, pathsOfEntry } from '../reserve.js';
import type { Workspace } from '../workspace.js';

export interface Imported {
  posts: { source: string; url: string }[];
  /** How many an earlier import brought. */
  known: number;
  leftOut: number;
}

/** Picks the new posts that the next build will accept beside the listed ones. */
export function admit<Post extends Candidate>(posts: Post[], workspace: Workspace) {
  const { config, lock, now, publicFiles } = workspace;
  const others = knownEntries(workspace).filter(({ id }) => !id || !posts.some(({ entry }) => entry.id === id));
  const holders = new Map<string, string>();
  for (const entry of others) {
    const paths = [
      ...pathsOfEntry(entry, config).map(({ path }) => path),
      ...(lock.get(entryKey(entry))?.paths.slice(-1) ?? []),
    ];
    for (const path of paths) holders.set(foldPath(path), describeEntry(entry, knownSlug(entry, lock)));
  }
  const { placements, diagnostics: faults } = placePosts(posts, {
    config,
    lock,
    now,
    listed: new Set([...others, ...posts.map(({ entry }) => entry)].map(entryKey)),
    chosenSlugs: others.flatMap((entry) => knownSlug(entry, lock) ?? []),
    publicFiles: publicFiles.map(({ file }) => file),
  });
  const admitted = posts.flatMap((post) => {
    const [placement, name] = [placements.get(post.entry), describeEntry(post.entry)];
    const taken = placement && [placement.path, ...placement.redirects].find((path) => holders.has(foldPath(path)));
    if (taken) {
      const message = `The path ${quote(taken)} is taken by ${holders.get(foldPath(taken))}.`;
      faults.push({ severity: 'error', post: name, message, hint: 'Move or remove that post, and import again.' });
    }
    const isRefused = !placement || faults.some((fault: Diagnostic) => fault.post === name && isError(fault));
    return isRefused ? [] : { ...post, url: config.url + encodePath(placement.path) };
  });
  return { admitted, faults };
}
