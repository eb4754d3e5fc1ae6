import { setTimeout as sleep } from 'node:timers/promises';
import { Snapshot } from '../../base/snapshot.js';
import type { Hashes } from '../../config/sync.js';
import { Downloader } from '../../gists/download.js';
import { checkLimits, type Gist } from '../../gists/gist.js';
import { asFailure } from '../../github/failure.js';
import { readGistReply, readListReply, type RemoteGist } from '../../github/replies.js';
import type { Workspace } from '../workspace.js';
import { type Change, hashesOf, isSent } from './changes.js';

// These never fall back on the cache, as a build does: an old copy would hide an edit that was made on the web.

const WRITE_GAP_MS = 1000;

export type LiveGist = Gist & { id: string };

/** The gist as GitHub has it now. Its files go into the cache, so that the next build has them. */
export async function readLiveGist(id: string, workspace: Workspace): Promise<LiveGist> {
  const { json } = await workspace.fetcher.client.get(`/gists/${id}`);
  return storeReply(readGistReply(json), workspace);
}

export async function storeReply(remote: RemoteGist, { fetcher, now }: Workspace): Promise<LiveGist> {
  const { cache } = fetcher.source;
  checkLimits(remote.files, remote.truncated);
  const hashes = await new Downloader(fetcher.client, cache).storeFiles(remote, undefined);
  for (const file of remote.files) delete file.inline;
  cache.index.gists.set(remote.id, { remote, hashes, checkedAt: now.getTime() });
  return { ...cache.toGist(remote.id, { remote, hashes }), id: remote.id };
}

export function holdsExactly(gist: Gist, files: Hashes): boolean {
  const held = hashesOf(gist.files);
  return held.size === files.size && [...files].every(([name, hash]) => held.get(name) === hash);
}

/** Sends one request: a creation when there is no `id`. */
export async function writeGist(
  target: { id: string } | { description: string; public: boolean },
  changes: Change[],
  { config, fetcher }: Workspace,
): Promise<RemoteGist> {
  const files = Object.fromEntries(
    changes.filter(isSent).map((change) => [change.name, 'content' in change ? { content: change.content } : null]),
  );
  for (const change of changes) if ('content' in change) fetcher.source.cache.addBlob(Buffer.from(change.content));
  // GitHub asks for a pause between writes, and those of a shell loop come from separate runs.
  const lastWrite = new Snapshot<number>(config.root, 'last-write', '1');
  await sleep(Math.min(WRITE_GAP_MS, Math.max(0, (lastWrite.read() ?? 0) + WRITE_GAP_MS - Date.now())));
  const reply =
    'id' in target
      ? fetcher.client.write('PATCH', `/gists/${target.id}`, { files })
      : fetcher.client.write('POST', '/gists', { ...target, files });
  return readGistReply(await reply.finally(() => lastWrite.write(Date.now())));
}

/** Looks among the newest gists of the token's owner for one that has exactly these files. */
export async function findGistOf(
  files: Hashes,
  isTaken: (id: string) => boolean,
  workspace: Workspace,
): Promise<LiveGist | undefined> {
  const { client } = workspace.fetcher;
  const { json } = await client.get('/gists?per_page=100');
  // Without a token, that list is everybody's.
  if (!client.hasToken) return undefined;
  for (const { id, files: listed } of readListReply(json)) {
    const hasNames = listed.length === files.size && listed.every(({ name }) => files.has(name.normalize('NFC')));
    if (!hasNames || isTaken(id)) continue;
    const gist = await readLiveGist(id, workspace).catch((error: unknown) => {
      if (!asFailure(error).isFinal) throw error;
    });
    if (gist && holdsExactly(gist, files)) return gist;
  }
  return undefined;
}
