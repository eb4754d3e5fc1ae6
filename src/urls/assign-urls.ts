import type { Diagnostic } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { quote } from '../base/wording.js';
import { describeEntry, type Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import { foldPath, toPagePath } from '../config/url-path.js';
import type { Placement, Post } from '../posts/post.js';
import { Assignment, PRIORITIES, type Refusal, type UrlContext } from './assignment.js';
import { inheritAfterSplit, inheritByLikeness, inheritRecord } from './inherit.js';
import { addAliases, addOldPaths } from './old-paths.js';
import { placePost } from './place.js';
import { addOldPartPaths, placePart } from './place-parts.js';

export interface Urls {
  placements: Map<Entry, Placement>;
  /** With the posts recorded. Drafts are recorded too, so it must not be saved if there were any. */
  lock: Lock;
  /** With those of the refusals. */
  diagnostics: Diagnostic[];
  /** The clashes of established posts. While there is one, the placements cannot be used. */
  refusals: Refusal[];
}

/** Gives each post its slug, path, date, feed id and redirects. */
export function assignUrls(all: Post[], context: UrlContext): Urls {
  const posts = all.filter(({ part }) => !part);
  const parts = all.filter(({ part }) => part);
  const diagnostics = noteDoubledSubPath(posts, context.config.basePath);
  // The tilde sorts after every date.
  const created = ({ gist, metadata }: Post): string => gist.createdAt ?? metadata.date?.iso ?? '~';
  let remaining = posts.toSorted((a, b) => compareText(created(a), created(b)));
  // A post that is left out must keep no slug or path from the others, so they are placed again without it.
  for (;;) {
    const assignment = placeAll(remaining, parts, context);
    const { placements, workingLock, leftOut, refusals } = assignment;
    diagnostics.push(...leftOut.values());
    remaining = remaining.filter((post) => !leftOut.has(post));
    if (leftOut.size > 0) continue;
    diagnostics.push(...assignment.diagnostics, ...refusals.map(({ diagnostic }) => diagnostic));
    return { placements, lock: workingLock.records, diagnostics, refusals };
  }
}

function placeAll(oldestFirst: Post[], parts: Post[], context: UrlContext): Assignment {
  const assignment = new Assignment(context);
  const { workingLock } = assignment;
  inheritAfterSplit(oldestFirst, assignment);
  for (const priority of PRIORITIES) {
    const posts = oldestFirst.filter((post) => assignment.priorityOf(post) === priority);
    for (const post of posts) inheritRecord(post, assignment);
    inheritByLikeness(posts, assignment);
    // Paths that an author chose, or that were published, come before those made from a title.
    const needsSlug = ({ key, metadata }: Post): boolean =>
      (metadata.slug ?? metadata.permalink) === undefined && !workingLock.records.has(key);
    const settled = posts.filter((post) => !needsSlug(post));
    const slugless = posts.filter(needsSlug);
    const aliases = new Set(posts.flatMap(({ metadata }) => metadata.aliases.map(toPagePath).map(foldPath)));
    for (const post of settled) placePost(post, assignment);
    for (const post of slugless) placePost(post, assignment, aliases);
    for (const post of posts) addAliases(post, assignment);
  }
  for (const post of oldestFirst) addOldPaths(workingLock.records.get(post.key)?.paths ?? [], post, assignment);
  const partsOf = new Map(oldestFirst.map((post) => [post.key, new Array<Post>()]));
  for (const post of parts) partsOf.get(post.part?.of ?? '')?.push(post);
  for (const post of oldestFirst) for (const part of partsOf.get(post.key) ?? []) placePart(part, post, assignment);
  for (const post of oldestFirst) addOldPartPaths(post, partsOf.get(post.key) ?? [], assignment);
  keepNewestHome(oldestFirst, partsOf, assignment);
  return assignment;
}

/** Of several introductions only the newest is shown, and it takes the old paths of the others. */
function keepNewestHome(oldestFirst: Post[], partsOf: Map<string, Post[]>, assignment: Assignment): void {
  const { placements } = assignment;
  const homes = oldestFirst.flatMap((post) => {
    const placement = post.metadata.home && placements.get(post.entry);
    return placement ? { post, placement } : [];
  });
  const newest = homes.sort((a, b) => a.placement.date.time - b.placement.date.time).pop();
  for (const { post, placement } of homes) {
    newest?.placement.redirects.push(...placement.redirects);
    for (const { entry } of [post, ...(partsOf.get(post.key) ?? [])]) placements.delete(entry);
    assignment.notice(post, 'It is not shown, as a newer post introduces the home page.');
  }
}

/** Notes a path such as /blog/a/ on a site under /blog. It is not shortened, as the author may mean /blog/blog/a/. */
function noteDoubledSubPath(posts: Post[], basePath: string): Diagnostic[] {
  for (const { entry, metadata } of basePath ? posts : []) {
    const paths = [metadata.permalink ?? [], metadata.aliases].flat().map(toPagePath);
    const path = paths.find((each) => each.startsWith(`${basePath}/`));
    if (!path) continue;
    const message = `The site is under ${basePath}, so the path ${quote(path)} is served at ${basePath}${path}.`;
    const hint = `If you meant ${path} itself, write ${quote(path.slice(basePath.length))}.`;
    return [{ severity: 'notice', post: describeEntry(entry, metadata.slug), message, hint }];
  }
  return [];
}
