import type { Diagnostic, Report } from '../base/diagnostic.js';
import type { Entry } from '../config/entries.js';
import type { Environment } from '../config/load-config.js';
import type { Lock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { GitHubClient } from '../github/client.js';
import type { Fetch } from '../github/connection.js';
import { GistCache } from './cache.js';
import { discover } from './discover.js';
import type { Gist } from './gist.js';
import { loadGists } from './load-gists.js';
import { keepLocalFiles } from './published-version.js';
import { GistSource, type Outcome, type Wanted } from './source.js';

export interface FetchOptions {
  env: Environment;
  now: Date;
  offline?: boolean;
  fetch?: Fetch;
}

/**
 * What a build or a command uses to get its gists. It asks GitHub for each thing once and remembers the answer, so a
 * new look at GitHub needs a new Fetcher.
 */
export class Fetcher {
  readonly client: GitHubClient;
  readonly source: GistSource;
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    private readonly config: Config,
    { env, now, offline, fetch }: FetchOptions,
  ) {
    const report: Report = (diagnostic) => void this.diagnostics.push(diagnostic);
    this.client = new GitHubClient({ apiUrl: config.github.apiUrl, env, report, offline, fetch });
    this.source = new GistSource(this.client, new GistCache(config.root), now);
  }

  discover(listed: Entry[], lock: Lock, report: Report): Promise<Entry[]> {
    return discover(this.source, this.config, listed, lock, report);
  }

  load<Item extends Wanted>(items: Item[], receive: (item: Item, outcome: Outcome) => Promise<void> | void) {
    return loadGists(this.source, items, this.config.github.user, receive);
  }

  /** Keeps what was fetched, and reports what went wrong with the token or came from the cache. */
  finish(report: Report): void {
    this.diagnostics.forEach(report);
    this.source.reportFallbacks(report);
    this.source.cache.save();
  }

  /** Leaves in the cache what this run used and the files that posts are published with, and nothing else. */
  keepPublished(lock: Lock, posts: { gist: Gist }[]): void {
    const { cache, used } = this.source;
    keepLocalFiles(
      posts.flatMap(({ gist }) => (gist.id ? [] : gist.files)),
      cache,
    );
    const size = (): number => Object.values({ ...cache.index }).reduce((sum, known) => sum + known.size, 0);
    const before = size();
    const published = [...lock.values()].flatMap((record) => Object.values(record.published?.files ?? {}));
    cache.prune(used, published, this.config.github.user);
    if (size() < before) cache.save();
  }
}
