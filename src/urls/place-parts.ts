import { quote } from '../base/wording.js';
import { describeEntry } from '../config/entries.js';
import { pathFault, toPagePath } from '../config/url-path.js';
import type { Part, Post } from '../posts/post.js';
import type { Assignment } from './assignment.js';
import { portablePath } from './host-paths.js';
import { addOldPaths } from './old-paths.js';

const nameOf = (part: Part): string => (part.kind === 'translation' ? part.language : part.path);

/** Gives a translation or a scene its path, from that of its post. Whatever the site has at that path stays. */
export function placePart(post: Post, whole: Post, assignment: Assignment): void {
  const { workingLock, claims, placements } = assignment;
  const { part, key, entry, metadata } = post;
  const main = placements.get(whole.entry);
  const record = workingLock.records.get(whole.key);
  if (!part || !main || !record) return;
  const path =
    part.kind === 'translation'
      ? `/${part.language}${main.path}`
      : main.path.replace(/\.html?$/i, '/') + portablePath(part.path);
  const name = describeEntry(entry, main.slug);
  const isIndex = part.kind === 'translation' && metadata.home;
  const holder = isIndex ? undefined : claims.holderOf(path)?.holder;
  const fault = pathFault(path) ?? (holder && `is taken by ${holder}`);
  if (fault) {
    const message = `The ${part.kind} was left out, as its path ${quote(path)} ${fault}.`;
    const file = post.documents[0]?.file.name;
    assignment.diagnostics.push({
      severity: 'warning',
      post: name,
      file,
      message,
      hint: 'Give the post another slug.',
    });
    return;
  }
  if (!isIndex) claims.add({ path, key, holder: name });
  const earlier = record.parts?.[nameOf(part)];
  const feedId = part.kind === 'scene' ? undefined : (metadata.feedId ?? earlier?.feedId ?? workingLock.newFeedId(key));
  const aliases = part.kind === 'scene' ? [] : metadata.aliases.map(toPagePath).filter((alias) => !pathFault(alias));
  const paths = [...new Set([...aliases, ...(earlier?.paths ?? [])])].filter((old) => old !== path);
  record.parts = { ...record.parts, [nameOf(part)]: { ...earlier, paths: isIndex ? paths : [...paths, path], feedId } };
  const isDraft = main.isDraft || assignment.priorityOf(post) === 'draft';
  placements.set(entry, {
    ...main,
    path,
    feedId: feedId ?? main.feedId,
    isDraft,
    redirects: [],
    hostRedirects: [],
    copies: [],
  });
}

/**
 * The old paths of each part lead to it. Those of a scene's state that is gone lead to that scene's first page. Those
 * of a scene that is gone, or of a language that the config no longer has, lead to the post itself.
 * A translation that was withdrawn has none, like any post.
 */
export function addOldPartPaths(whole: Post, parts: Post[], assignment: Assignment): void {
  const byName = new Map(parts.map((post) => [post.part && nameOf(post.part), post]));
  for (const [name, { paths }] of Object.entries(assignment.workingLock.records.get(whole.key)?.parts ?? {})) {
    const sameScene = byName.get(name.replace(/(?<=\/)[^/]+\/$/, ''));
    const target =
      byName.get(name) ?? sameScene ?? (assignment.context.config.languages.includes(name) ? undefined : whole);
    if (target) addOldPaths(paths, target, assignment);
  }
}
