import type { Report } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { count } from '../base/wording.js';
import { GitHubFailure } from '../github/failure.js';
import type { GistSource } from './source.js';

const CHECKS_IN_FLIGHT = 10;

/**
 * The forks among `ids`. A list does not mark them, so each gist costs one request, once. The newest are checked first,
 * and the checks stop while `needed` requests are still left for the rest of the build.
 */
export async function findForks(source: GistSource, ids: string[], needed: number, report: Report): Promise<string[]> {
  const { forks } = source.cache.index;
  const createdAt = (id: string): string => source.listed(id)?.createdAt ?? '';
  const unchecked = ids
    .filter((id) => source.listed(id) && !forks.has(id))
    .sort((a, b) => compareText(createdAt(b), createdAt(a)));
  const failed: string[] = [];
  while (unchecked.length > 0 && source.client.spareRequests > needed) {
    const batch = unchecked.splice(0, Math.min(CHECKS_IN_FLIGHT, source.client.spareRequests - needed));
    const answers = await Promise.all(batch.map((id) => source.readDetails({ id })));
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
