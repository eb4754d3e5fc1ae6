import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isWithin, realPath, sitePath } from '../base/files.js';
import { blobHash } from '../base/hash.js';
import { type GistFile, MAX_FILE_BYTES } from './gist.js';

export const MEDIA = /\.(png|jpe?g|gif|webp|avif|svg|bmp|ico|mp4|m4v|webm|mov|ogv|mp3|ogg|wav|pdf)$/i;

/** A local post may be a clone of a stranger's gist, so it reaches only media, and only under its own folder. */
export function readMedia(folder: string, link: string): GistFile | undefined {
  if (!MEDIA.test(link) || link.includes('\0') || !existsSync(resolve(folder, link))) return undefined;
  const base = realPath(folder);
  const location = realPath(resolve(folder, link));
  if (!isWithin(base, location) || /(^|\/)\./.test(sitePath(base, location)) || !MEDIA.test(location)) return undefined;
  try {
    const { size } = statSync(location);
    if (size > MAX_FILE_BYTES) return undefined;
    return { name: basename(location).normalize('NFC'), size, hash: blobHash(readFileSync(location)), location };
  } catch {
    return undefined; // The link check reports it.
  }
}
