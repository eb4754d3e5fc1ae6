import type { Diagnostic } from '../../base/diagnostic.js';
import { fingerprint } from '../../base/hash.js';
import type { Entry } from '../../config/entries.js';
import type { Lock } from '../../config/lock.js';
import type { Gist } from '../../gists/gist.js';
import type { GitHubFailure } from '../../github/failure.js';
import { isHidden } from '../../posts/drafts.js';
import type { Post, ProseFile } from '../../posts/post.js';
import type { SkimmedPost } from '../../posts/skim.js';
import { versionOf } from '../../posts/version.js';
import type { BuildContext } from '../context.js';
import type { Rendering } from '../render/rendering.js';
import type { Reading } from './reading.js';

/** How far one entry got: its gist was fetched, then read as a post, then rendered. */
export interface EntryResult extends Reading {
  entry: Entry;
  gist?: Gist;
  /** Why GitHub did not give the gist. */
  failure?: GitHubFailure;
  /** Of the entry and its gist. The caches know the post by it. */
  digest: string;
  rendering?: Rendering;
  /** Its translations and scenes. */
  parts: EntryResult[];
  /** The files beside the main one whose own date has not come yet. */
  heldSections?: ProseFile[];
  fallback?: Fallback;
  /** What could be told of a post that could not be read. */
  skimmed?: SkimmedPost;
}

/** What `--keep-going` did about a post's faults. */
export interface Fallback {
  /** `unavailable` means that its published version was to be kept, but could not be had. That stops the build. */
  action: 'kept' | 'left out' | 'withdrawn' | 'gone' | 'not previewed' | 'unavailable';
  faults: Diagnostic[];
}

/** Whether the entry has a post that this build is to show. */
export function isShown(
  result: EntryResult,
  { drafts, now }: Pick<BuildContext, 'drafts' | 'now'>,
): result is EntryResult & { post: Post } {
  const { post, fallback, parts } = result;
  const hasFailed = [result, ...parts].some(({ rendering }) => rendering && !rendering.body);
  if (!post || hasFailed || (fallback && fallback.action !== 'kept')) return false;
  return drafts || !isHidden(post.metadata, now);
}

/** Whether the post has just been read from the very source that it was last published from. */
export function isAsPublished({ post, parts }: EntryResult, lock: Lock, context: BuildContext): boolean {
  const shown = parts.filter((part) => isShown(part, context)).map((part) => part.post);
  return post !== undefined && fingerprint([versionOf(post, shown)]) === fingerprint([lock.get(post.key)?.published]);
}

/** Of a post and its parts. They share files, so what one says of a file is not said again for another. */
export function diagnosticsIn(result: EntryResult): Diagnostic[] {
  const all = [result, ...result.parts].flatMap(({ diagnostics, rendering }) => [
    ...diagnostics,
    ...(rendering?.diagnostics ?? []),
  ]);
  const mayRepeat = result.parts.length > 0 || result.post?.metadata.story;
  return mayRepeat ? [...new Map(all.map((each) => [JSON.stringify(each), each])).values()] : all;
}

/** Whether GitHub says that the entry's gist was deleted or blocked. */
export function isGone({ failure }: EntryResult): boolean {
  return failure?.kind === 'missing' || failure?.kind === 'blocked';
}
