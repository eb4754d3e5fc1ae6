import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fingerprint } from '../base/hash.js';
import { type Environment, findConfigFile } from '../config/load-config.js';
import type { GitHubClient } from '../github/client.js';
import { type Change, DraftSite, type PreviewBuild } from './draft-site.js';
import { respond } from './respond.js';
import { PreviewServer } from './server.js';
import { watchSite } from './watch.js';

/** An editor's save is often several writes. */
const SETTLE_MS = 10;
const SHORTEST_POLL_MS = 3000;
const QUARTER_HOUR_MS = 15 * 60_000;

export interface PreviewOptions {
  root?: string;
  port?: number;
  offline?: boolean;
  env?: Environment;
  onChange: (build: PreviewBuild) => void;
}

/** Serves the site from memory, and rebuilds it when a file or a gist changes. */
export async function startPreview({ env = process.env, offline, port, onChange, ...options }: PreviewOptions) {
  const root = resolve(options.root ?? '.');
  findConfigFile(root);
  const pending = new Set<Change>();
  let version = randomUUID();
  let quietPolls = 0;
  let poll: NodeJS.Timeout | undefined;
  let isClosed = false;

  const server = new PreviewServer(async (address) => respond(address, await latest, version));
  const origin = await server.listen(port);
  const site = new DraftSite(root, origin, { env, offline });
  const rebuild = async (before?: PreviewBuild): Promise<PreviewBuild> => {
    const changes = new Set(pending);
    pending.clear();
    const build = await site.build(changes);
    const outcome = (each?: PreviewBuild): string => fingerprint([each?.remoteDigest, each?.diagnostics]);
    const isPoll = changes.has('gists') && changes.size === 1;
    if (isPoll && outcome(build) === outcome(before)) quietPolls++;
    else {
      if (isPoll) quietPolls = 0;
      server.announce((version = randomUUID()));
      onChange(build);
    }
    (await watching).include(build.localPaths);
    const client = site.last?.fetcher.client;
    if (!poll && !isClosed && client?.apiRequests) poll = setTimeout(pollNow, pollDelay(client, quietPolls));
    return build;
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
  let latest: Promise<PreviewBuild> = watching.then(() => rebuild());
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
 * The milliseconds until the next look at GitHub. The wait doubles after each look that found no change, until it is long
 * enough for the spare requests to last a quarter of an hour. So it also grows as they run out.
 */
function pollDelay({ apiRequests, spareRequests }: GitHubClient, quietPolls: number): number {
  if (spareRequests < apiRequests) return QUARTER_HOUR_MS;
  const perRequest = Math.min(SHORTEST_POLL_MS * 2 ** quietPolls, QUARTER_HOUR_MS / spareRequests);
  return Math.max(SHORTEST_POLL_MS, perRequest * apiRequests);
}
