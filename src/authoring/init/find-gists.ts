import type { Report } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import { PUBLIC_API } from '../../config/gist-url.js';
import type { Environment } from '../../config/load-config.js';
import { isProse } from '../../formats/registry.js';
import { isMarked } from '../../gists/discover.js';
import { noSuchUser } from '../../gists/listing.js';
import { readAllPages } from '../../gists/pages.js';
import { GitHubClient } from '../../github/client.js';
import { asFailure } from '../../github/failure.js';
import { readListReply, type RemoteGist } from '../../github/replies.js';

export interface LikelyPosts {
  /** Discovery finds these by itself. */
  marked: RemoteGist[];
  /** These have Markdown, a notebook or other prose, but no marker. */
  unmarked: RemoteGist[];
}

/** A user's public gists that look like posts, newest first. Undefined, with a message, where GitHub cannot tell. */
export async function findLikelyPosts(
  user: string,
  env: Environment,
  report: Report,
): Promise<LikelyPosts | undefined> {
  const apiUrl = (env.GITHUB_API_URL?.trim() || PUBLIC_API).replace(/\/+$/, '');
  const client = new GitHubClient({ apiUrl, env, report });
  const gists = new Map<string, RemoteGist>();
  try {
    const pages = await readAllPages(client, `/users/${encodeURIComponent(user)}/gists`, [], readListReply);
    for (const gist of pages.flatMap(({ items }) => items)) if (gist.isPublic) gists.set(gist.id, gist);
  } catch (error) {
    const { kind, message } = asFailure(error);
    if (kind === 'missing') {
      report({ severity: 'warning', ...noSuchUser(user) });
    } else {
      const hint = 'The site is ready all the same. Later, "gistblog list --all" shows them.';
      report({ severity: 'notice', message: `The gists of ${user} could not be listed. ${message}`, hint });
    }
    return undefined;
  }
  const newestFirst = [...gists.values()].sort((a, b) => compareText(b.createdAt ?? '', a.createdAt ?? ''));
  return {
    marked: newestFirst.filter((gist) => isMarked(gist)),
    unmarked: newestFirst.filter((gist) => !isMarked(gist) && gist.files.some(({ name }) => isProse(name))),
  };
}
