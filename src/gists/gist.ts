import { readFileSync } from 'node:fs';
import { Problem } from '../base/diagnostic.js';
import { blobHash } from '../base/hash.js';
import { formatSize } from '../base/wording.js';
import type { RemoteGist } from '../github/replies.js';

/** A file whose bytes wait on disk, in the cache or the author's folder, until something needs them. */
export interface GistFile {
  name: string;
  size: number;
  /** The git blob hash of its bytes. */
  hash: string;
  location: string;
  /** Set on a file that the build made, such as a notebook's plot, which is on no disk. */
  bytes?: Uint8Array;
  /** It was within another file, as a plot is within its notebook. */
  isExtracted?: boolean;
}

/** A gist, or a local folder laid out like one. */
export interface Gist {
  /** Absent for a local folder. */
  id?: string;
  description: string;
  owner?: string;
  /** Its page on GitHub. Only a public gist has one here, as the URL of a secret gist is the key to it. */
  url?: string;
  createdAt?: string;
  /** False where its owner turned comments off. */
  commentsEnabled?: boolean;
  /** In code-point order. */
  files: GistFile[];
  /** In a version that was restored from the lock: the hashed names of the drafts that it goes without. */
  unshown?: string[];
}

export function withoutFiles({ id, description, owner, createdAt, commentsEnabled, isPublic, url }: RemoteGist) {
  return {
    id,
    description,
    owner,
    createdAt,
    commentsEnabled,
    url: isPublic ? (url ?? `https://gist.github.com/${id}`) : undefined,
  };
}

/** Where a public gist is edited. That address needs the owner, which the gist's own may lack. */
export function editUrlOf({ id, url, owner }: Omit<Gist, 'files'>): string | undefined {
  if (!url || !owner || !url.endsWith(`/${id}`)) return url;
  const base = url.slice(0, -`/${id}`.length);
  return `${base.endsWith(`/${owner}`) ? base : `${base}/${owner}`}/${id}/edit`;
}

export type ReadFile = (file: GistFile) => Buffer;

/** Small files that were read for their hash, and so need not be read again. */
const smallFiles = new WeakMap<GistFile, Buffer>();
const SMALL_FILE_BYTES = 32 * 1024;

export function describeFile(name: string, location: string): GistFile {
  const bytes = readFileSync(location);
  const file = { name, size: bytes.length, location, hash: blobHash(bytes) };
  if (bytes.length <= SMALL_FILE_BYTES) smallFiles.set(file, bytes);
  return file;
}

export const readGistFile: ReadFile = (file) =>
  file.bytes ? Buffer.from(file.bytes) : (smallFiles.get(file) ?? readAgain(file));

function readAgain({ name, hash, location }: GistFile): Buffer {
  const bytes = readFileSync(location);
  if (blobHash(bytes) === hash) return bytes;
  throw new Problem({ file: name, message: 'The file changed during the build.', hint: 'Build again.' });
}

export const MAX_FILE_BYTES = 10 * 1024 ** 2;
const MAX_FILES = 300;

export function isWithinLimits(files: { size: number }[], truncated: boolean): boolean {
  return !truncated && files.length <= MAX_FILES && files.every(({ size }) => size <= MAX_FILE_BYTES);
}

export function checkLimits(files: { name: string; size: number }[], truncated = false): void {
  if (truncated || files.length > MAX_FILES) {
    throw new Problem({
      message: `It has more than the limit of ${MAX_FILES} files.`,
      hint: 'Split it into several posts.',
    });
  }
  const large = files.filter(({ size }) => size > MAX_FILE_BYTES);
  if (large.length === 0) return;
  throw new Problem(
    large.map(({ name, size }) => ({
      file: name,
      message: `The file is ${formatSize(size)}, over the limit of 10 MB.`,
      hint: 'Make it smaller, or move it to public/ and link to it.',
    })),
  );
}
