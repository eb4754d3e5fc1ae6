import { cacheKey } from '../../gists/cache.js';
import type { Fetcher } from '../../gists/fetcher.js';
import type { Wanted } from '../../gists/source.js';
import type { Fetched } from '../../urls/site-index.js';
import type { EntryResult } from '../read/entry-result.js';
import { Secrets } from '../secrets.js';

/** The gists that entries name, those that posts embed, and which of them are secret. */
export class KnownGists {
  /** By id, each gist that has an entry or is secret. One in `posts.json` that could not be fetched counts as secret. */
  readonly gists: Fetched['gists'] = new Map();
  readonly embeds: Fetched['embeds'] = new Map();

  constructor(
    results: EntryResult[],
    private readonly fetcher: Fetcher,
  ) {
    for (const { entry, gist } of results) {
      if (!entry.id) continue;
      const isSecret = this.gists.get(entry.id)?.isSecret === true || (!entry.discovered && !gist?.url);
      this.gists.set(entry.id, { isSecret, hasEntry: true });
    }
  }

  async fetchEmbeds(embeds: Wanted[]): Promise<void> {
    const missing = new Map(embeds.map((embed) => [cacheKey(embed), embed]));
    for (const key of this.embeds.keys()) missing.delete(key);
    await this.fetcher.load([...missing.values()], (embed, outcome) => {
      this.embeds.set(cacheKey(embed), outcome instanceof Error ? outcome.message : outcome);
      const isSecret = outcome instanceof Error ? this.fetcher.source.secretIds.has(embed.id) : !outcome.url;
      if (isSecret) this.gists.set(embed.id, { hasEntry: false, ...this.gists.get(embed.id), isSecret });
    });
  }

  secrets(): Secrets {
    return new Secrets([...this.gists].flatMap(([id, { isSecret }]) => (isSecret ? id : [])).sort());
  }
}
