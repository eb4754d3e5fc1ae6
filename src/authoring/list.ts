import { type Diagnostic, isError, placeOf } from '../base/diagnostic.js';
import { slugOf } from '../build/faults/describe-faults.js';
import { publishPosts } from '../build/publish-posts.js';
import type { EntryResult } from '../build/read/entry-result.js';
import { entryKey } from '../config/entries.js';
import { encodePath } from '../config/url-path.js';
import { listOtherGists, type OtherGist } from './list-others.js';
import type { Workspace } from './workspace.js';

/** What `list --json` prints. What does not apply, or is not known, is left out. */
export interface ListedPost {
  slug?: string;
  title?: string;
  date?: string;
  url?: string;
  status: 'published' | 'draft' | 'scheduled' | 'replaced' | 'error' | OtherGist['status'];
  /** Why it is not published. Only `--all` gives it. */
  reason?: string;
  id?: string;
  path?: string;
  file?: string;
  revision?: string;
  discovered?: boolean;
  secret?: boolean;
  tags?: string[];
}

/**
 * Every post, in the order of `posts.json` and then the discovered ones. A broken post is listed too. With `all`, the
 * user's other gists follow, and whatever is not published has a reason.
 */
export async function listPosts(workspace: Workspace, { all = false } = {}): Promise<ListedPost[]> {
  const { config, lock, renderer } = workspace;
  const reported: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => {
    reported.push(diagnostic);
    if (isError(diagnostic)) workspace.report({ ...diagnostic, severity: 'warning' });
  };
  const { results, placements } = await publishPosts(workspace, { ...workspace, report });
  renderer.save();
  const posts = results.map((result): ListedPost => {
    const { entry, gist, post, rendering } = result;
    const { id, path, file, revision, discovered } = entry;
    const placement = placements.get(entry);
    const sitePath = placement?.path ?? lock.get(entryKey(entry))?.paths.at(-1);
    const isReplaced = post?.metadata.home && rendering?.body;
    const hidden = post?.metadata.draft ? 'draft' : 'scheduled';
    const status = placement ? (placement.isDraft ? hidden : 'published') : isReplaced ? 'replaced' : 'error';
    return {
      slug: placement?.slug ?? slugOf(result, lock),
      title: rendering?.body?.title ?? (gist?.description || undefined),
      date: placement?.date.iso,
      url: sitePath && config.url + encodePath(sitePath),
      status,
      reason: all ? reasonFor(status, result, reported) : undefined,
      id,
      path,
      file,
      revision,
      discovered,
      secret: id && gist ? gist.url === undefined : undefined,
      tags: post?.metadata.tags,
    };
  });
  if (!all) return posts;
  return [...posts, ...(await listOtherGists(new Set(posts.flatMap(({ id }) => id ?? [])), workspace))];
}

function reasonFor(status: ListedPost['status'], result: EntryResult, reported: Diagnostic[]): string | undefined {
  const { entry, post, diagnostics, rendering } = result;
  if (status === 'published') return undefined;
  if (status === 'draft') return post?.metadata.doubt?.message ?? 'It is a draft.';
  if (status === 'replaced') return 'A newer post introduces the home page.';
  if (status === 'scheduled') {
    const due = post?.metadata.heldUntil ?? post?.metadata.date;
    return `It is scheduled for ${due?.iso.replace('T', ' ') ?? 'later'}.`;
  }
  // A clash of URLs is reported for the site, and is not among the post's own diagnostics.
  const source = entry.id ?? entry.path ?? '';
  const fault =
    [...diagnostics, ...(rendering?.diagnostics ?? [])].find(isError) ??
    reported.findLast((each) => each.severity !== 'notice' && `${each.post} ${each.message}`.includes(source));
  const place = fault?.file ? ` at ${placeOf({ ...fault, post: undefined })}` : '';
  return `It is faulty${place}. ${fault?.message.replace(/\s+/g, ' ') ?? 'A build says why.'}`;
}
