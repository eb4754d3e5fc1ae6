import { quote } from '../base/wording.js';
import { describeEntry } from '../config/entries.js';
import { foldPath, pathFault, toPagePath } from '../config/url-path.js';
import { dateInZone, startOfDay } from '../posts/dates.js';
import { fieldOf } from '../posts/layers.js';
import type { Post, PostDate } from '../posts/post.js';
import type { Assignment, UrlContext } from './assignment.js';
import { portablePath } from './host-paths.js';
import { pathOf, slugOfTitle } from './slugs.js';

/** Gives a post its slug, path, date and feed id, and records them. A slug made from its title avoids `aliases`. */
export function placePost(post: Post, assignment: Assignment, aliases = new Set<string>()): void {
  const { key, entry, metadata } = post;
  const { workingLock, context, feedIds } = assignment;
  const record = workingLock.records.get(key);
  const date = metadata.date ?? dateOfUndated(post, record?.date, context);
  const slug = metadata.slug ?? record?.slug ?? makeSlug(post, date, aliases, assignment);
  const path = metadata.home
    ? '/'
    : usablePath(pathOf(metadata, slug, date, context.config.permalink), post, assignment);
  const name = describeEntry(entry, slug);
  assignment.slugs.add(foldPath(slug));
  if (!metadata.home && !assignment.claim(post, path, name, metadata.origins.permalink ?? metadata.origins.slug)) {
    return;
  }

  const feedId = metadata.feedId ?? record?.feedId ?? workingLock.newFeedId(key);
  const twin = feedIds.get(feedId);
  if (twin) {
    const subject = `Its feed id ${quote(feedId)}`;
    const finding = { message: `${subject} is also that of ${twin.name}.`, hint: 'Give each post its own "feedId".' };
    assignment.refuse(post, { ...metadata.origins.feedId, ...finding }, { key: twin.key, subject, value: feedId });
  }
  feedIds.set(feedId, { key, name });
  const paths = (record?.paths ?? []).filter((old) => old !== path);
  if (!metadata.home) assignment.takeOver(post, path);
  workingLock.records.set(key, {
    ...record,
    slug,
    paths: metadata.home ? paths : [...paths, path],
    feedId,
    date: metadata.date ? record?.date : date.iso,
    id: entry.discovered ? entry.id : undefined,
    main: post.mainFile,
  });
  const isDraft = assignment.priorityOf(post) === 'draft';
  assignment.placements.set(entry, { slug, path, feedId, date, isDraft, redirects: [], hostRedirects: [], copies: [] });
}

/** Whether readers may have this path already, from this site or from the blog that the post was imported from. */
export function isPublishedPath(path: string, { key, entry }: Post, { workingLock }: Assignment): boolean {
  return (
    workingLock.records.get(key)?.paths.includes(path) === true || fieldOf(entry.metadata, 'importedfrom') !== undefined
  );
}

function usablePath(wanted: string, post: Post, assignment: Assignment): string {
  const path = portablePath(wanted);
  if (path === wanted || pathFault(wanted) || isPublishedPath(wanted, post, assignment)) return wanted;
  if (!pathFault(path) && !isPublishedPath(path, post, assignment)) {
    assignment.notice(post, `It is published at ${path}, as Windows or some hosts refuse a file at ${wanted}.`);
  }
  return path;
}

function dateOfUndated(
  { gist: { createdAt } }: Post,
  locked: string | undefined,
  { now, config }: UrlContext,
): PostDate {
  if (locked) return { iso: locked, time: Date.parse(locked) };
  return createdAt ? dateInZone(Date.parse(createdAt), config.timeZone) : startOfDay(now.getTime(), config.timeZone);
}

/** The title's slug, numbered where the slug or its path is taken: `kiln`, `kiln-2`. */
function makeSlug(post: Post, date: PostDate, aliases: Set<string>, assignment: Assignment): string {
  const { slugs, workingLock, claims, context } = assignment;
  const base = slugOfTitle(post.title);
  if (slugs.has(foldPath(base)) && workingLock.hasOrphanSlug(base)) {
    assignment.notice(post, `The slug ${quote(base)} stays with a post that is not on the site now, and may return.`);
  }
  const ownAliases = post.metadata.aliases.map(toPagePath);
  for (let number = 1; ; number++) {
    const slug = number === 1 ? base : `${base}-${number}`;
    if (slugs.has(foldPath(slug))) continue;
    const [path, other] = [slug, `${slug}-`].map((each) =>
      portablePath(pathOf(post.metadata, each, date, context.config.permalink)),
    );
    // If another slug gives the same path, or one that is taken too, numbering cannot help, and the clash is reported.
    if (!path || !other || claims.holderOf(other) || path === other) return slug;
    const isAlias = aliases.has(foldPath(path)) && !ownAliases.includes(path);
    if (!claims.holderOf(path) && !workingLock.hasPath(path) && !isAlias) return slug;
  }
}
