import { dirname, join } from 'node:path';
import { compareText } from '../base/order.js';
import type { Entry } from '../config/entries.js';
import { stemOf } from '../formats/registry.js';
import type { Gist, GistFile } from '../gists/gist.js';
import type { Placement, Post } from '../posts/post.js';

export interface KnownGist {
  isSecret: boolean;
  /** An entry names it, whether or not that gives a published post. */
  hasEntry: boolean;
  /** The published posts that it gives, without their translations and scenes. */
  posts: KnownPost[];
}

export interface KnownPost {
  key: string;
  path: string;
  /** The names of its prose files, the main one first. */
  documents: string[];
  isUnlisted: boolean;
  /** For a translation, the key of its original. */
  of?: string;
}

/** What a post needs in order to link to other posts and to embed other gists. Plain data, so threads can share it. */
export interface SiteIndex {
  /** By gist id. */
  gists: Map<string, KnownGist>;
  /** The post that shows a prose file, by `fileKey`. */
  postsOfFiles: Map<string, KnownPost>;
  /** The path of each page, by its post's key. */
  paths: Map<string, string>;
  /** Where `[[a name]]` leads, by `nameKey`. No draft or unlisted post is here. */
  pathsOfNames: Map<string, string>;
  /** The path of each translation, by `translationKey` with any of its original's paths, old or new. */
  translations: Map<string, string>;
  /** Each embedded gist, or why it could not be had, by `cacheKey`. */
  embeds: Map<string, Gist | string>;
  /** The site's copies of pasted pictures, by uuid. */
  pasted: Map<string, GistFile>;
}

interface PlacedPost {
  post: Post;
  placement: Placement;
}

/** File names that say nothing of the post. */
const COMMON_STEM = /^(?:index|readme|post|gistfile\d+)$/i;
const NAMES: ((post: Post) => string[])[] = [
  ({ title }) => [title],
  ({ metadata }) => metadata.names,
  ({ documents: [main] }) => (main && !COMMON_STEM.test(stemOf(main.file.name)) ? [stemOf(main.file.name)] : []),
];

export function emptyIndex(): SiteIndex {
  return {
    gists: new Map(),
    postsOfFiles: new Map(),
    paths: new Map(),
    pathsOfNames: new Map(),
    translations: new Map(),
    embeds: new Map(),
    pasted: new Map(),
  };
}

/** What the build has fetched beside the posts themselves. */
export interface Fetched extends Pick<SiteIndex, 'embeds' | 'pasted'> {
  gists: Map<string, Omit<KnownGist, 'posts'>>;
}

export function indexSite(posts: Post[], placements: Map<Entry, Placement>, fetched: Fetched): SiteIndex {
  const index = { ...emptyIndex(), embeds: fetched.embeds, pasted: fetched.pasted };
  for (const [id, gist] of fetched.gists) index.gists.set(id, { ...gist, posts: [] });
  const placed = posts.flatMap((post) => {
    const placement = placements.get(post.entry);
    return placement ? { post, placement } : [];
  });
  for (const { post, placement } of placed) {
    const { key, gist, part, metadata } = post;
    index.paths.set(key, placement.path);
    if (part?.kind === 'scene') continue;
    const documents = post.documents.map(({ file }) => file.name);
    const known = { key, path: placement.path, documents, isUnlisted: metadata.unlisted, of: part?.of };
    if (gist.id && !part) index.gists.get(gist.id)?.posts.push(known);
    for (const name of documents) index.postsOfFiles.set(fileKey(gist, name), known);
  }
  return { ...index, pathsOfNames: indexNames(placed), translations: indexTranslations(placed) };
}

/** A title comes before an alias, and that before a file's name. Of two posts with one name, the older keeps it. */
function indexNames(placed: PlacedPost[]): SiteIndex['pathsOfNames'] {
  const targets = placed
    .filter(({ post, placement }) => !post.metadata.unlisted && !placement.isDraft && post.part?.kind !== 'scene')
    .sort(({ placement: a }, { placement: b }) => a.date.time - b.date.time || compareText(a.path, b.path))
    .sort((a, b) => Number(a.post.part !== undefined) - Number(b.post.part !== undefined));
  const paths = new Map<string, string>();
  for (const namesOf of NAMES) {
    for (const { post, placement } of targets) {
      for (const key of namesOf(post).map(nameKey)) if (!paths.has(key)) paths.set(key, placement.path);
    }
  }
  return paths;
}

function indexTranslations(placed: PlacedPost[]): SiteIndex['translations'] {
  const originals = new Map(placed.map(({ post, placement }) => [post.key, placement]));
  const paths = new Map<string, string>();
  for (const { post, placement } of placed) {
    const { part, metadata } = post;
    const original = part && originals.get(part.of);
    if (part?.kind !== 'translation' || !original || placement.isDraft || metadata.unlisted) continue;
    for (const path of [original.path, ...original.redirects, ...original.hostRedirects]) {
      paths.set(translationKey(part.language, path), placement.path);
    }
  }
  return paths;
}

/** The same for a name in any letter case, and with straight or curly quotes. */
export function nameKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ').trim();
}

export function translationKey(language: string, path: string): string {
  return `${language} ${path}`;
}

/** The same for every relative link to one file, from whichever gist or folder. */
export function fileKey(gist: Gist, link: string): string {
  return join(gist.id ?? folderOf(gist), link).normalize('NFC');
}

export function folderOf({ files }: Gist): string {
  return dirname(files[0]?.location ?? '');
}
