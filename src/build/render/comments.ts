import { count } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import { cacheKey } from '../../gists/cache.js';
import { loadComments } from '../../gists/comments.js';
import { readGistFile } from '../../gists/gist.js';
import type { GitHubFailure } from '../../github/failure.js';
import { dateInZone } from '../../posts/dates.js';
import { lookupsIn } from '../../render/lookups.js';
import type { RenderedComment } from '../../render/types.js';
import type { SiteIndex } from '../../urls/site-index.js';
import type { BuildContext } from '../context.js';
import type { EntryResult } from '../read/entry-result.js';

/** The rendered comments of each post that has any. Comments that cannot be had never stop a build. */
export async function commentsOf(
  placed: EntryResult[],
  index: SiteIndex,
  config: Config,
  { fetcher, renderer, report }: BuildContext,
): Promise<Map<EntryResult, RenderedComment[]>> {
  const rendered = new Map<EntryResult, RenderedComment[]>();
  if (!config.comments) return rendered;
  // A story has its comments on its first page alone.
  const results = placed.filter(({ post }) => post?.part?.kind !== 'scene');
  const keyOf = ({ entry: { id, revision } }: EntryResult): string => (id ? cacheKey({ id, revision }) : '');
  const { gists, comments: cached } = fetcher.source.cache.index;
  const checkedAt = (key: string): number => {
    const remote = gists.get(key)?.remote;
    const known = remote && cached.get(remote.id);
    return known && known.count === remote.commentCount ? known.checkedAt : 0;
  };
  // When requests run short, they go to new comments first, and then to those read longest ago.
  const keys = [...new Set(results.map(keyOf))].sort((a, b) => checkedAt(a) - checkedAt(b));
  const loaded = new Map(
    await Promise.all(keys.map(async (key) => [key, await loadComments(fetcher.source, key)] as const)),
  );
  for (const result of results) {
    const comments = loaded.get(keyOf(result))?.comments ?? [];
    if (comments.length === 0 || !result.gist) continue;
    const { renderComments } = await import('../../render/render-comments.js');
    const lookups = lookupsIn(index, result.post ?? { gist: result.gist });
    // An author cannot mend what strangers wrote, so it earns no warnings.
    const context = { settings: renderer.settings, lookups, read: readGistFile, report: () => {} };
    const local = comments.map((comment) => ({ ...comment, createdAt: inZone(comment.createdAt, config.timeZone) }));
    rendered.set(result, await renderComments(local, context));
  }
  const failures = [...loaded.values()].flatMap(({ failure }): GitHubFailure | [] => failure ?? []);
  const [failure] = failures;
  if (failure) {
    const message = `${failure.message} The comments on ${count(failures.length, 'gist')} may be out of date or missing.`;
    report({ severity: failure.kind === 'offline' ? 'notice' : 'warning', message, hint: failure.hint });
  }
  return rendered;
}

function inZone(time: string | undefined, timeZone: string): string | undefined {
  return time && dateInZone(Date.parse(time), timeZone).iso;
}
