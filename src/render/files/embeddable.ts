import { decodeText } from '../../base/decode.js';
import { saysDraft } from '../../formats/metadata/scan.js';
import { isProse, stemOf } from '../../formats/registry.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import { markersOf } from '../../gists/markers.js';
import { isDraftFile } from '../../posts/drafts.js';
import { isSidecar } from '../../posts/roles.js';
import type { Page } from '../scope.js';

const MAIN_NAME = /^(?:index|readme|post)$/i;

/** Whether another gist is a draft, or a post that is held back. No embed may show any of it. */
export function isUnpublished(gist: Gist, id: string, { lookups, read }: Page): boolean {
  const known = lookups.gist(id);
  if (known?.posts.length) return false;
  if (known?.hasEntry) return true;
  const sidecars = gist.files.filter(({ name }) => isSidecar(name));
  if (sidecars.some((file) => saysDraft(decodeText(read(file)) ?? ''))) return true;
  const prose = gist.files.filter(({ name }) => isProse(name));
  const named = prose.filter(({ name }) => MAIN_NAME.test(stemOf(name)));
  const main = named.length > 0 ? named : prose;
  return (main.length > 0 && main.every((file) => isDraftFile(file, read))) || markersOf(gist.description).has('draft');
}

/** Why an embed may not show a file, if it may not. */
export function whyHidden(file: GistFile, id: string, { lookups, read }: Page): string | undefined {
  if (isSidecar(file.name)) return 'holds metadata';
  // Where a gist gives posts, an entry can keep one of its files as a draft without the file saying so.
  const posts = lookups.gist(id)?.posts ?? [];
  const isHeldBack =
    posts.length > 0 && isProse(file.name) && !posts.some(({ documents }) => documents.includes(file.name));
  return isDraftFile(file, read) ? 'is a draft' : isHeldBack ? 'is not published' : undefined;
}
