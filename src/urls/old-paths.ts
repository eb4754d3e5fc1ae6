import { describeEntry } from '../config/entries.js';
import { pathFault, toPagePath } from '../config/url-path.js';
import type { Placement, Post } from '../posts/post.js';
import type { Assignment } from './assignment.js';
import { isOneAddress, portablePath } from './host-paths.js';
import { isPublishedPath } from './place.js';

/** Redirects the old paths that a post's metadata lists, and records them, so that they outlive that list. */
export function addAliases(post: Post, assignment: Assignment): void {
  const { key, entry, metadata } = post;
  const placement = assignment.placements.get(entry);
  const record = assignment.workingLock.records.get(key);
  if (!placement || !record) return;
  // Version 0.1 took a name for an old path too, and what it published must go on working.
  const published = record.fromVersion1 ? metadata.names.filter((name) => !/[?#]/.test(name)).map(toPagePath) : [];
  const free = published.filter((path) => !pathFault(path) && !assignment.claims.holderOf(path));
  for (const path of new Set([...metadata.aliases.map(toPagePath), ...free])) {
    if (path === placement.path) continue;
    const holder = `an alias of ${describeEntry(entry, placement.slug)}`;
    // Version 1 of the lock did not record aliases, which had their pages all the same.
    if (portablePath(path) !== path && !record.fromVersion1 && !isPublishedPath(path, post, assignment)) {
      placement.hostRedirects.push(path);
      assignment.notice(post, `The alias ${path} is in _redirects alone, as Windows or some hosts refuse such a file.`);
      continue;
    }
    if (assignment.claims.holderOf(path)?.key === key) placement.hostRedirects.push(path);
    else if (assignment.claim(post, path, holder, metadata.origins.aliases)) leadTo(placement, path);
    else continue;
    // A listed alias asks for a 301. Hosts that take the two paths for one prefer the file to this rule, so it cannot loop.
    if (placement.copies.includes(path) && !path.endsWith('/')) placement.hostRedirects.push(path);
    assignment.takeOver(post, path);
    if (!record.paths.includes(path)) record.paths.unshift(path);
  }
}

/** Makes old paths lead to a placed post, where nothing else has taken them. */
export function addOldPaths(paths: string[], { key, entry }: Post, { placements, claims }: Assignment): void {
  const placement = placements.get(entry);
  if (!placement) return;
  for (const path of paths) {
    const claim = claims.holderOf(path);
    if (!claim) {
      claims.add({ path, key, holder: describeEntry(entry, placement.slug) });
      leadTo(placement, path);
    } else if (claim.key && claim.path !== path && !placement.hostRedirects.includes(path)) {
      placement.hostRedirects.push(path);
    }
  }
}

function leadTo(placement: Placement, path: string): void {
  (isOneAddress(path, placement.path) ? placement.copies : placement.redirects).push(path);
}
