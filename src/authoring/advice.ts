import type { Diagnostic } from '../base/diagnostic.js';
import type { Entry } from '../config/entries.js';
import { cacheKey } from '../gists/cache.js';
import type { Workspace } from './workspace.js';

const ANONYMOUS_LIMIT = 60;
const PER_PAGE = 100;

export const SECRET_NOTICE: Diagnostic = {
  severity: 'notice',
  message: "A secret gist's id is the key to it. The site never shows it, but posts.json and sync.json do.",
  hint: "If the site's repository is public, anyone can read the gist there, with its history.",
};

/** Warns when a build with no cache would need more requests than GitHub gives without a token. */
export function adviseOnToken(entries: Entry[], newest: { isPublic: boolean }, workspace: Workspace): void {
  const { gists } = workspace.fetcher.source.cache.index;
  const byOwner = new Map<string | undefined, number>();
  let requests = 0;
  const wanted = new Map(entries.flatMap(({ id, revision }) => (id ? [[cacheKey({ id, revision }), revision]] : [])));
  for (const [key, revision] of wanted) {
    const remote = gists.get(key)?.remote;
    // A gist that the cache has not seen is taken to be like the newest.
    if (revision || !(remote ?? newest).isPublic) requests++;
    else byOwner.set(remote?.owner, (byOwner.get(remote?.owner) ?? 0) + 1);
    if (workspace.config.comments && remote?.commentCount) requests++;
  }
  for (const posts of byOwner.values()) requests += Math.min(posts, 2 + Math.ceil(posts / PER_PAGE));
  if (requests <= ANONYMOUS_LIMIT) return;
  workspace.report({
    severity: 'warning',
    message: `A build with no cache now needs about ${requests} requests, and GitHub allows ${ANONYMOUS_LIMIT} an hour without a token.`,
    hint: 'Set GISTBLOG_TOKEN where the site is built. A token with no permissions will do.',
  });
}
