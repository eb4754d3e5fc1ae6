import type { Report } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { count } from '../base/wording.js';
import { GitHubFailure } from '../github/failure.js';
import type { GistSource } from './source.js';

const CHECKS_IN_FLIGHT = 10;

/**
 * Lists do not mark forks, so spare requests go to asking about each new gist, once and newest first.
 * `needed` of them are left for the rest of the build.
 */
export async function findForks(source: GistSource, ids: string[], needed: number, report: Report): Promise<string[]> {
  const { forks } = source.cache.index;
  const createdAt = (id: string): string => source.listed(id)?.createdAt ?? '';
  const unchecked = ids
    .filter((id) => source.listed(id) && !forks.has(id))
    .sort((a, b) => compareText(createdAt(b), createdAt(a)));
  const failed: string[] = [];
  while (unchecked.length > 0 && source.client.spare > needed) {
    const batch = unchecked.splice(0, Math.min(CHECKS_IN_FLIGHT, source.client.spare - needed));
    const answers = await Promise.all(batch.map((id) => source.describe({ id })));
    failed.push(...batch.filter((_, at) => answers[at] instanceof GitHubFailure));
  }
  const tell = (reason: string, { length }: string[]): void => {
    const message = `${reason}, ${count(length, 'new gist')} went without the check for forks.`;
    const hint = 'If a fork appears on the site, add its id to discover.exclude in site.config.ts.';
    if (length > 0) report({ severity: 'notice', message, hint });
  };
  tell('With no requests to spare', unchecked);
  tell('As GitHub did not answer', failed);
  return ids.filter((id) => forks.get(id));
}
