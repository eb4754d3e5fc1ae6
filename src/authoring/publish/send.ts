import type { Hashes, SyncFile } from '../../config/sync.js';
import { withoutFiles } from '../../gists/gist.js';
import { asFailure, GitHubFailure } from '../../github/failure.js';
import type { RemoteGist } from '../../github/replies.js';
import type { Workspace } from '../workspace.js';
import { type Change, filesAfter, hashesOf, isSent } from './changes.js';
import { findGistOf, holdsExactly, type LiveGist, readLiveGist, storeReply, writeGist } from './live-gist.js';

// A write whose reply was lost may have happened. It is never sent again before GitHub has been asked about it.

export interface SendRequest {
  path: string;
  changes: Change[];
  /** What to remember once the changes have arrived. */
  files: Hashes;
  sync: SyncFile;
}

type Sent = Omit<LiveGist, 'files'>;

export async function createGist(
  settings: { description: string; public: boolean },
  { path, changes, files, sync }: SendRequest,
  workspace: Workspace,
): Promise<Sent> {
  const remember = (record: { gist?: string; files: Hashes } | undefined): void => {
    sync.set(path, record);
    sync.save();
  };
  // The attempt is recorded first, so that the next run looks for the gist even if this one is killed.
  remember({ files });
  const reply = await writeGist(settings, changes, workspace).catch(asFailure);
  if (!(reply instanceof GitHubFailure)) {
    remember({ gist: reply.id, files });
    return cacheReply(reply, workspace);
  }
  if (reply.kind !== 'unreachable') {
    remember(undefined);
    throw reply;
  }
  const found = await findCreated(files, sync, workspace).catch(asFailure);
  if (!found || found instanceof GitHubFailure || (found.url !== undefined) !== settings.public) {
    const hint = 'Run the same command again. It looks for that gist before it makes another.';
    throw new GitHubFailure(reply.kind, `${reply.message} The gist may have been created all the same.`, hint);
  }
  remember({ gist: found.id, files });
  return found;
}

/** The gist that an unanswered creation made, if it made one. */
export async function findCreated(files: Hashes, sync: SyncFile, workspace: Workspace): Promise<LiveGist | undefined> {
  const isTaken = (id: string): boolean => sync.hasGist(id) || workspace.entries.some((entry) => entry.id === id);
  const { client } = workspace.fetcher;
  client.requireToken();
  const found = await findGistOf(files, isTaken, workspace).catch(asFailure);
  client.requireToken(); // The search may have shown it to be expired.
  if (!(found instanceof GitHubFailure)) return found;
  const message = `An earlier run may have created its gist, and the search for it failed. ${found.message}`;
  throw new GitHubFailure(found.kind, message, 'Try again later, or find it among your gists and name it with --gist.');
}

export async function updateGist(gist: LiveGist, { path, changes, files, sync }: SendRequest, workspace: Workspace) {
  const sent = changes.filter(isSent);
  const reply = sent.length > 0 ? await writeGist({ id: gist.id }, sent, workspace).catch(asFailure) : undefined;
  if (reply instanceof GitHubFailure) {
    const now = reply.kind === 'unreachable' ? await readLiveGist(gist.id, workspace).catch(asFailure) : reply;
    if (now instanceof GitHubFailure || !holdsExactly(now, hashesOf(filesAfter(gist.files, sent)))) throw reply;
  }
  sync.set(path, { gist: gist.id, files });
  sync.save();
  if (reply && !(reply instanceof GitHubFailure)) await cacheReply(reply, workspace);
}

/** The write has happened, so a failure to cache its result is left for the next build to mend. */
async function cacheReply(reply: RemoteGist, workspace: Workspace): Promise<Sent> {
  await storeReply(reply, workspace).catch(asFailure);
  return withoutFiles(reply);
}
