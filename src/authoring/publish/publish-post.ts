import { Problem } from '../../base/diagnostic.js';
import { gistPageUrl } from '../../config/gist-url.js';
import { SYNC_FILE, SyncFile } from '../../config/sync.js';
import { GitHubFailure } from '../../github/failure.js';
import { readDescription } from '../../posts/description.js';
import { adviseOnToken, SECRET_NOTICE } from '../advice.js';
import { readGistAddress, readSlug } from '../arguments.js';
import type { Workspace } from '../workspace.js';
import { type Change, type ChangeFlags, filesAfter, hashesOf, isSent, planChanges, syncedAfter } from './changes.js';
import { canBeListed, type EntriesPlan, planEntries, saveEntries } from './entries.js';
import { holdsExactly, type LiveGist, readLiveGist } from './live-gist.js';
import { type LocalPost, readLocalPost } from './local-post.js';
import { createGist, findCreated, updateGist } from './send.js';

export interface PublishRequest extends ChangeFlags {
  path: string;
  /** Update this gist, whatever `sync.json` says. */
  gist?: string;
  slug?: string;
  public?: boolean;
  dryRun?: boolean;
}

export interface PublishPlan {
  path: string;
  /** The gist's page. Absent while it is not created. */
  gistUrl?: string;
  isPublic: boolean;
  changes: Change[];
  posts: { title: string; url: string; isDraft: boolean; listedAs: 'gist' | 'path' | undefined }[];
}

export interface Prompts {
  /** Gets the plan before anything is written. */
  show(plan: PublishPlan): void;
  /** Asked before anything is sent, if given. It stops the command by throwing. */
  confirm?(): Promise<void>;
}

/** Sends a local folder or file to its gist, and lists that gist. Every refusal comes before the first write. */
export async function publishPost(
  request: PublishRequest,
  prompts: Prompts,
  workspace: Workspace,
): Promise<PublishPlan> {
  const sync = new SyncFile(workspace.config.root);
  const local = await readLocalPost(request.path, sync, workspace);
  return publish(local, sync, request, prompts, workspace).catch((error: unknown) => {
    if (!(error instanceof GitHubFailure)) throw error;
    const gone = `To send it elsewhere, use --gist. For a new gist, delete its record from ${SYNC_FILE}.`;
    const hint = error.hint ?? (error.isFinal && !request.gist ? gone : undefined);
    throw new Problem({ post: local.path, message: error.message, hint }, { cause: error });
  });
}

async function publish(
  local: LocalPost,
  sync: SyncFile,
  request: PublishRequest,
  prompts: Prompts,
  workspace: Workspace,
): Promise<PublishPlan> {
  const slug = readSlug(request.slug);
  const before = await findGist(local.path, sync, request, workspace);
  const record = sync.get(local.path);
  const remote = before?.files ?? [];
  // Where --gist names a gist that this path was never synced with, its present files count as synced.
  const synced = before && record?.gist === before.id ? record.files : hashesOf(remote);
  const changes = planChanges(local, remote, synced, request);
  if (before && !before.url && request.public) {
    const message = 'Its gist is secret, and the API cannot make a gist public.';
    const hint = `Leave --public out. To make it public, edit it at ${gistPageUrl(before.id, workspace.config.github.apiUrl)}.`;
    throw new Problem({ post: local.path, message, hint });
  }
  const hasAllFiles = changes.every(({ action }) => action !== 'push');
  const files = filesAfter(remote, changes);
  const known = { local, before, hasAllFiles, slug };
  // A first, silent pass finds what a build would refuse. The second, once the gist has its id, reports the warnings.
  const quiet = { ...workspace, report: () => {} };
  const planned = await planEntries({ ...known, after: { description: '', ...before, files } }, quiet);
  if (filesAfter(remote, changes.filter(isSent)).length === 0) {
    const message = "It has no text file in UTF-8, and GitHub's API needs one in every gist.";
    throw new Problem({ post: local.path, message, hint: 'Add a Markdown file, or save it as UTF-8.' });
  }

  const isPublic = before ? before.url !== undefined : request.public === true;
  const toPlan = (id: string | undefined, { posts }: EntriesPlan): PublishPlan => ({
    path: local.path,
    gistUrl: id && gistPageUrl(id, workspace.config.github.apiUrl),
    isPublic,
    changes,
    posts: posts.map((post) => {
      const asPath = canBeListed(post, workspace) ? 'path' : undefined;
      const listedAs = hasAllFiles || post.entry.id ? 'gist' : asPath;
      return { title: post.post.title, url: post.url, isDraft: post.isDraft, listedAs };
    }),
  });
  prompts.show(toPlan(before?.id, planned));
  if (request.dryRun) return toPlan(before?.id, planned);
  if (changes.some(isSent)) await getConsent(before, prompts, workspace);

  const upload = { path: local.path, changes, files: syncedAfter(local, remote, synced, changes), sync };
  if (before) await updateGist(before, upload, workspace);
  const gist =
    before ?? (await createGist({ description: descriptionFor(planned), public: isPublic }, upload, workspace));
  const saved = await planEntries({ ...known, after: { ...gist, files } }, workspace);
  saveEntries(saved, workspace);

  if (!isPublic && record?.gist !== gist.id) workspace.report(SECRET_NOTICE);
  if (changes.some(isSent) && saved.posts.some(({ entry }) => entry.revision)) {
    const message = 'The post is pinned to a revision, so the site does not show this change.';
    workspace.report({ severity: 'warning', post: local.path, message, hint: 'Change "revision" in posts.json.' });
  }
  adviseOnToken(saved.entries, { isPublic }, workspace);
  return toPlan(gist.id, saved);
}

async function findGist(path: string, sync: SyncFile, { gist }: PublishRequest, workspace: Workspace) {
  if (gist === undefined) {
    const record = sync.get(path);
    return record && (record.gist ? readLiveGist(record.gist, workspace) : findCreated(record.files, sync, workspace));
  }
  return readLiveGist(readGistAddress(gist, workspace.config).id, workspace);
}

async function getConsent(gist: LiveGist | undefined, prompts: Prompts, workspace: Workspace): Promise<void> {
  workspace.fetcher.client.requireToken();
  if (!prompts.confirm) return;
  await prompts.confirm();
  if (!gist || holdsExactly(await readLiveGist(gist.id, workspace), hashesOf(gist.files))) return;
  throw new Problem({ message: 'The gist changed while the question was open.', hint: 'Run the command again.' });
}

/** A description can give a post its title and tags, so a new gist gets one only where it changes neither. */
function descriptionFor({ posts: [post, ...others] }: EntriesPlan): string {
  const title = others.length === 0 ? post?.post.metadata.title : undefined;
  return title && readDescription(title).title === title ? title : '';
}
