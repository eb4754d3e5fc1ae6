import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent } from '../../base/files.js';
import type { Fields } from '../../base/records.js';
import { foldPath, toPagePath } from '../../config/url-path.js';
import { slugOfTitle } from '../../urls/slugs.js';
import { knownEntries } from '../known-entries.js';
import { readTakenUrls } from '../taken-urls.js';
import type { Workspace } from '../workspace.js';
import type { ConvertedPost, Files } from './convert-post.js';
import type { PostWithPaths } from './find-paths.js';
import { isDraft } from './read-old-posts.js';

const FOLDER = 'imported';

export interface PlannedEntry {
  folder: string;
  slug: string;
  aliases: string[];
  /** Its keys in `posts.json`. */
  fields: Fields;
}

/** Gives a function that picks a new post's folder and slug, and writes the keys of its entry. */
export async function planEntries(
  all: PostWithPaths[],
  workspace: Workspace,
): Promise<(post: PostWithPaths, converted: ConvertedPost) => PlannedEntry> {
  const taken = await readTakenUrls(knownEntries(workspace), workspace);
  const slugs = new Set([...taken, ...workspace.lock.values()].map(({ slug = '' }) => foldPath(slug)));
  const claimed = new Set(all.filter((post) => !isDraft(post)).flatMap(({ path, aliases }) => [path, ...aliases]));
  const feedIds = all.map(({ feedId }) => feedId);
  return (post, { files, cover }) => {
    const { address, metadata, path, feedId, entryKeys } = post;
    const slug = freeSlug(address.slug, files, slugs, workspace.config.root);
    const alternatives = post.alternatives.filter((each) => !claimed.has(each));
    for (const each of alternatives) claimed.add(each);
    const aliases = [...post.aliases, ...alternatives];
    const fields = {
      slug,
      permalink: path && asPermalink(path),
      aliases: aliases.join() === metadata.aliases.map(toPagePath).join() ? undefined : aliases,
      cover,
      // Some old feeds give several entries one id, which a build would refuse.
      feedId: metadata.feedId || feedIds.indexOf(feedId) !== feedIds.lastIndexOf(feedId) ? undefined : feedId,
      ...entryKeys,
    };
    return { folder: `${FOLDER}/${slug}`, slug, aliases, fields };
  };
}

/** A permalink is decoded when it is read, and may hold no `?` or `#`. */
export function asPermalink(path: string): string {
  return path.replaceAll('%', '%25').replace(/[?#]/g, encodeURIComponent);
}

/** A slug that no post has, and whose folder is free or holds what an interrupted import left of this very post. */
function freeSlug(wanted: string, files: Files, slugs: Set<string>, root: string): string {
  const base = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,59}(?<!\.)$/u.test(wanted)
    ? wanted.normalize('NFC')
    : slugOfTitle(wanted);
  for (let number = 1; ; number++) {
    const slug = number === 1 ? base : `${base}-${number}`;
    const folder = join(root, FOLDER, slug);
    const isOwn = (): boolean =>
      [...files].every(([name, content], index) => readIfPresent(join(folder, name))?.equals(content()) ?? index > 0);
    if (slugs.has(foldPath(slug)) || (existsSync(folder) && !isOwn())) continue;
    slugs.add(foldPath(slug));
    return slug;
  }
}
