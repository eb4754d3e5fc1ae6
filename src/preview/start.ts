import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fingerprint } from '../base/hash.js';
import { findConfigFile, type Environment } from '../config/load-config.js';
import type { GitHubClient } from '../github/client.js';
import { DraftSite, type Change, type Edition } from './draft-site.js';
import { respond } from './respond.js';
import { PreviewServer } from './server.js';
import { watchSite } from './watch.js';

/** An editor's save is often several writes. */
const SETTLE_MS = 10;

export interface PreviewOptions {
  root?: string;
  port?: number;
  offline?: boolean;
  env?: Environment;
  onChange: (edition: Edition) => void;
}

/** Serves the site from memory, and rebuilds it when a file or a gist changes. */
export async function startPreview({ env = process.env, offline, port, onChange, ...options }: PreviewOptions) {
  const root = resolve(options.root ?? '.');
  findConfigFile(root);
  const pending = new Set<Change>();
  let [version, quietPolls] = [randomUUID(), 0];
  let poll: NodeJS.Timeout | undefined;
  let isClosed = false;

  const server = new PreviewServer(async (address) => respond(address, await latest, version));
  const origin = await server.listen(port);
  const site = new DraftSite(root, origin, { env, offline });
  const rebuild = async (before?: Edition): Promise<Edition> => {
    const changes = new Set(pending);
    pending.clear();
    const edition = await site.build(changes);
    const outcome = (each?: Edition): string => fingerprint([each?.remoteStamp, each?.diagnostics]);
    const isPoll = changes.has('gists') && changes.size === 1;
    if (isPoll && outcome(edition) === outcome(before)) quietPolls++;
    else {
      if (isPoll) quietPolls = 0;
      server.announce((version = randomUUID()));
      onChange(edition);
    }
    (await watching).include(edition.localPaths);
    const client = site.last?.fetcher.client;
    if (!poll && !isClosed && client?.apiRequests) poll = setTimeout(pollNow, pollDelay(client, quietPolls));
    return edition;
  };
  const request = (change: Change): void => {
    if (pending.size === 0) latest = latest.then((before) => sleep(SETTLE_MS).then(() => rebuild(before)));
    pending.add(change);
  };
  const pollNow = (): void => {
    poll = undefined;
    request('gists');
  };
  const watching = watchSite(root, () => site.last?.config.outDir, request);
  let latest: Promise<Edition> = watching.then(() => rebuild());
  return {
    url: `${origin}${(await latest).basePath}/`,
    async close(): Promise<void> {
      isClosed = true;
      clearTimeout(poll);
      server.close();
      await (await watching).close();
    },
  };
}

/**
 * Looks again soon after an edit, and then ever less often. Dividing by what is left of the limit makes it last
 * the hour, with a reserve for a build.
 */
function pollDelay({ apiRequests, spareRequests }: GitHubClient, quietPolls: number): number {
  const sustainable = 900 / Math.max(1, spareRequests);
  const seconds =
    spareRequests < apiRequests ? 900 : Math.max(3, Math.min(3 * 2 ** quietPolls, sustainable) * apiRequests);
  return seconds * 1000;
}
