import { fingerprint } from '../base/hash.js';
import { cacheKey } from '../gists/cache.js';
import type { Gist, GistFile } from '../gists/gist.js';
import { readMedia } from '../gists/local-media.js';
import type { Post } from '../posts/post.js';
import {
  fileKey,
  folderOf,
  type KnownGist,
  type KnownPost,
  nameKey,
  type SiteIndex,
  translationKey,
} from '../urls/site-index.js';

/** Every question that rendering can ask about other posts and gists. The render cache records the answers. */
export interface Lookups {
  /** The gist for an embed, or a sentence on why it could not be had. */
  embed(id: string, revision?: string): Gist | string;
  gist(id: string): KnownGist | undefined;
  /** The path of the post whose file a relative link names. `link` is decoded, with no query or fragment. */
  postOfFile(link: string): string | undefined;
  /** The path of the post that has this title, alias or file name. */
  postNamed(name: string): string | undefined;
  /** Only in a translation: the path of the post at `path`, in the same language. */
  translationOf?: (path: string) => string | undefined;
  /** Only in a story: the path of the page to which a link to this scene leads from here. */
  sceneNamed?: (name: string) => string | undefined;
  /** A picture, film or PDF that lies beside or below a local post, but is not one of its own files. */
  localFile(link: string): GistFile | undefined;
  /** The site's copy of a picture that was pasted into GitHub's editor. */
  pasted(uuid: string): GistFile | undefined;
}

/** One lookup that a rendering made, with a digest of the answer. A cached body holds while all its answers do. */
export interface LookupRecord {
  method: keyof Lookups;
  subject: string;
  revision?: string;
  answer: string;
}

/** The lookups for one post. Relative links start from its folder, and no answer leads to another, unlisted post. */
export function lookupsIn(index: SiteIndex, { gist, key, part, scene }: Partial<Post> & Pick<Post, 'gist'>): Lookups {
  const ownKey = part?.of ?? key;
  const isReachable = (post: KnownPost): boolean => !post.isUnlisted || (post.of ?? post.key) === ownKey;
  const lookups: Lookups = {
    embed: (id, revision) => index.embeds.get(cacheKey({ id, revision })) ?? 'It was not fetched.',
    gist(id) {
      const known = index.gists.get(id);
      return known && { ...known, posts: known.posts.filter(isReachable) };
    },
    postOfFile(link) {
      const post = index.postsOfFiles.get(fileKey(gist, link));
      return post && isReachable(post) ? post.path : undefined;
    },
    postNamed: (name) => index.pathsOfNames.get(nameKey(name)),
    localFile: (link) => (gist.id ? undefined : readMedia(folderOf(gist), link)),
    pasted: (uuid) => index.pasted.get(uuid),
  };
  if (part?.kind === 'translation') {
    // A translation that links to its own original means the original.
    lookups.translationOf = (path) =>
      path === index.paths.get(part.of) ? undefined : index.translations.get(translationKey(part.language, path));
  }
  if (scene) lookups.sceneNamed = (name) => index.paths.get(scene.exits.find((exit) => exit.name === name)?.key ?? '');
  return lookups;
}

const digest = (answer: unknown): string => (answer === undefined ? '' : fingerprint(answer));

/** Answers as `lookups` does, and adds each distinct lookup to `records`. */
export function recordLookups(lookups: Lookups, records: LookupRecord[]): Lookups {
  const made = new Set<string>();
  const note = <Answer>(answer: Answer, method: keyof Lookups, subject: string, revision?: string): Answer => {
    const key = `${method} ${revision} ${subject}`;
    if (!made.has(key)) records.push({ method, subject, revision, answer: digest(answer) });
    made.add(key);
    return answer;
  };
  return {
    embed: (id, revision) => note(lookups.embed(id, revision), 'embed', id, revision),
    gist: (id) => note(lookups.gist(id), 'gist', id),
    postOfFile: (link) => note(lookups.postOfFile(link), 'postOfFile', link),
    postNamed: (name) => note(lookups.postNamed(name), 'postNamed', name),
    translationOf: lookups.translationOf && ((path) => note(lookups.translationOf?.(path), 'translationOf', path)),
    sceneNamed: lookups.sceneNamed && ((name) => note(lookups.sceneNamed?.(name), 'sceneNamed', name)),
    localFile: (link) => note(lookups.localFile(link), 'localFile', link),
    pasted: (uuid) => note(lookups.pasted(uuid), 'pasted', uuid),
  };
}

export function answersHold(records: LookupRecord[], lookups: Lookups): boolean {
  return records.every(
    ({ method, subject, revision, answer }) => digest(lookups[method]?.(subject, revision)) === answer,
  );
}
