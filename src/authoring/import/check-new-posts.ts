import { type Diagnostic, type Finding, isError } from '../../base/diagnostic.js';
import { describeEntry, entryKey } from '../../config/entries.js';
import { encodePath } from '../../config/url-path.js';
import type { Post } from '../../posts/post.js';
import { placeAmongOthers } from '../reserve-url.js';
import type { Workspace } from '../workspace.js';

export interface Imported {
  posts: { source: string; url: string; isGuess?: boolean }[];
  /** How many an earlier import brought. */
  known: number;
  leftOut: number;
}

export function asNotImported(fault: Finding): Diagnostic {
  return { ...fault, severity: 'error', message: `${fault.message} The post was not imported.` };
}

/** Picks the new posts that the next build will accept beside the listed ones, and reports why it would refuse each other one. */
export async function checkNewPosts<Item extends Post>(
  posts: Item[],
  tell: (post: Item, diagnostic: Diagnostic) => void,
  workspace: Workspace,
): Promise<(Item & { url: string })[]> {
  const { config, lock } = workspace;
  const { placements, diagnostics, clashes } = await placeAmongOthers(posts, workspace);
  return posts.flatMap((post) => {
    const { entry, metadata } = post;
    const placement = placements.get(entry);
    const clash = clashes.get(entry);
    const names = [metadata.slug, lock.get(entryKey(entry))?.slug].map((slug) => describeEntry(entry, slug));
    const own = diagnostics.filter((diagnostic) => names.includes(diagnostic.post ?? ''));
    const faults: Finding[] = own.filter((each) => (placement ? isError(each) : each.severity !== 'notice'));
    if (clash) faults.push({ message: clash, hint: 'Move or remove that post, and import again.' });
    for (const diagnostic of faults.length > 0 ? faults.map(asNotImported) : own) tell(post, diagnostic);
    return placement && faults.length === 0 ? { ...post, url: config.url + encodePath(placement.path) } : [];
  });
}
