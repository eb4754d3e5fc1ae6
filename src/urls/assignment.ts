import type { Diagnostic, Finding } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { describeEntry, type Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { foldPath, pathFault } from '../config/url-path.js';
import { asLeftOut, isHidden } from '../posts/drafts.js';
import type { Placement, Post } from '../posts/post.js';
import { type Claim, Claims } from './claims.js';
import { WorkingLock } from './working-lock.js';

export interface UrlContext {
  config: Pick<Config, 'permalink' | 'timeZone' | 'search' | 'basePath' | 'languages'>;
  lock: Lock;
  /** The key of every entry, also of drafts and faulty posts. A record with any other key can be inherited. */
  entryKeys: Set<string>;
  /** The keys of the user's public gists. One that has no marker now may get it again, so its record is kept for it. */
  existingGists?: Set<string>;
  /** Slugs that authors chose, for drafts too, which a slug made from a title must avoid. */
  chosenSlugs: string[];
  /** The paths of posts that are not being given URLs now. */
  heldPaths?: Claim[];
  publicFiles: string[];
  now: Date;
}

/**
 * Who chooses a path first. An `established` post is in `posts.json` or has been published, and a clash of its path
 * stops the build. A `new` one was only discovered. Like a `draft`, it is left out if its path is taken.
 */
export const PRIORITIES = ['established', 'new', 'draft'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Why a post cannot have the path or the feed id that it asks for. */
export interface Refusal {
  post: Post;
  diagnostic: Diagnostic;
  /** The key of the post that has it, the path or feed id itself, and how a message names that. */
  rival?: { key: string; value: string; subject: string };
}

/** The URLs given out so far, in one pass over the posts. */
export class Assignment {
  readonly placements = new Map<Entry, Placement>();
  readonly diagnostics: Diagnostic[] = [];
  readonly refusals: Refusal[] = [];
  readonly leftOut = new Map<Post, Diagnostic>();
  readonly workingLock: WorkingLock;
  readonly claims: Claims;
  /** Case-folded. */
  readonly slugs: Set<string>;
  /** The post that has each feed id. */
  readonly feedIds = new Map<string, { key: string; name: string }>();

  constructor(readonly context: UrlContext) {
    const { lock, entryKeys, config, publicFiles, heldPaths = [], chosenSlugs } = context;
    this.workingLock = new WorkingLock(lock, entryKeys, context.existingGists);
    this.claims = new Claims(config, publicFiles);
    for (const claim of heldPaths) this.claims.add(claim);
    this.slugs = new Set([...[...lock.values()].map(({ slug }) => slug), ...chosenSlugs].map(foldPath));
  }

  priorityOf({ entry, key, metadata }: Post): Priority {
    if (isHidden(metadata, this.context.now)) return 'draft';
    return entry.discovered && !this.context.lock.has(key) ? 'new' : 'established';
  }

  /** Reserves a path for a post, or refuses the post and gives `false`. `holder` names it to later rivals. */
  claim(post: Post, path: string, holder: string, origin: Partial<Finding> | undefined): boolean {
    const fault = pathFault(path);
    const rival = this.claims.holderOf(path) ?? this.rivalInLock(post, path);
    if (!fault && !rival) this.claims.add({ path, key: post.key, holder });
    const isVariant = rival && rival.path !== path && foldPath(rival.path) === foldPath(path);
    const variant = isVariant ? ` as ${rival.path}, which is the same file on macOS` : '';
    const reason = fault ?? (rival && `is taken by ${rival.holder}${variant}`);
    const hint = 'Choose another slug, permalink or alias.';
    const subject = `The path ${quote(path)}`;
    const other = rival?.key ? { key: rival.key, value: path, subject } : undefined;
    if (reason) this.refuse(post, { ...origin, message: `${subject} ${reason}.`, hint }, other);
    return !reason;
  }

  /** Moves a path to this post if the lock has it for another, and tells whether it did. */
  takeOver(post: Post, path: string): boolean {
    const loser = this.workingLock.release(path, post.key);
    if (!loser) return false;
    const { slug } = this.context.lock.get(loser.key) ?? loser;
    this.notice(post, `It takes over ${path}, which led to the post that was ${quote(slug)}.`);
    return true;
  }

  notice({ entry, metadata }: Post, message: string, hint?: string): void {
    this.diagnostics.push({ severity: 'notice', post: describeEntry(entry, metadata.slug), message, hint });
  }

  refuse(post: Post, finding: Finding, rival?: Refusal['rival']): void {
    const name = describeEntry(post.entry, post.metadata.slug ?? this.context.lock.get(post.key)?.slug);
    if (this.priorityOf(post) !== 'established') this.leftOut.set(post, asLeftOut({ ...finding, post: name }));
    else this.refusals.push({ post, diagnostic: { ...finding, severity: 'error', post: name }, rival });
  }

  private rivalInLock(post: Post, path: string): Claim | undefined {
    // A published post that is a draft for a while keeps its path. Only an established post can take it over.
    const draft = this.priorityOf(post) !== 'established' && this.workingLock.holderOfLatest(path, post.key);
    const holder = draft || (post.entry.discovered && this.workingLock.unmarkedAt(path));
    if (holder) return { path, holder: `${quote(holder.slug)}, which was published there and may return` };
    const translated = this.workingLock.translationAt(path, post.key);
    if (translated) return { path, holder: `a translation of ${quote(translated)}` };
    const variant = this.workingLock.variantOf(path, post.key);
    return variant && { path: variant.path, holder: quote(variant.slug) };
  }
}
