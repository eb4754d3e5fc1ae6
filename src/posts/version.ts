import type { PublishedVersion } from '../config/lock-format.js';
import { isProse } from '../formats/registry.js';
import type { GistFile } from '../gists/gist.js';
import { shortHash } from './hashes.js';
import type { Post } from './post.js';

/** What the lock records of a post that is published with these parts. Even a draft's name stays out of the lock. */
export function versionOf(post: Post, parts: Post[]): PublishedVersion {
  const { entry, gist } = post;
  const shown = new Set([post, ...parts].flatMap(({ documents }) => documents.map(({ file }) => file.name)));
  // A post that is one file of a gist may still embed the others.
  const isUsed = ({ name }: GistFile): boolean => shown.has(name) || !isProse(name) || entry.file !== undefined;
  const unused = gist.files.filter((file) => !isUsed(file));
  const unshown = [...(gist.unshown ?? []), ...unused.map(({ name }) => shortHash(name))];
  return {
    description: gist.description || undefined,
    entry: Object.keys(entry.metadata).length > 0 ? entry.metadata : undefined,
    files: Object.fromEntries(gist.files.filter(isUsed).map(({ name, hash }) => [name, hash])),
    unshown: unshown.length > 0 ? unshown : undefined,
  };
}
