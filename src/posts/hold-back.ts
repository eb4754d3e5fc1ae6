import { decodeText } from '../base/decode.js';
import { saysDraft } from '../formats/metadata/scan.js';
import { stemOf } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { latestOf } from './dates.js';
import { draftSettings } from './hiding.js';
import type { Layer } from './layers.js';
import type { Metadata } from './post.js';
import type { FileContents } from './read-files.js';

// These keep a post off the site where its own metadata does not hide it, but the author most likely meant to.

const MISNAMED_SIDECAR = /^meta(data)?(\.json)?\.(ya?ml|toml|json[c5]|txt)\s*$/i;

/**
 * Until a post is first published, which file is its main one can be a guess: the draft may be the essay, and the file
 * that sorts before it an appendix. So a draft or a later date in any of its files holds all of it back, unless the
 * main file is plainly that by its name, or says that it is no draft.
 */
export function holdBackWithSiblings({
  metadata,
  layers,
  documents: [main, ...sections],
  hasDraftSection,
}: FileContents): Pick<Metadata, 'heldUntil' | 'doubt'> & { draft?: true } {
  const stem = stemOf(main?.file.name ?? '').toLowerCase();
  const isNamed = stem === 'index' || stem === 'post' || (stem === 'readme' && main?.bodyStart !== 0);
  if (!main || isNamed || metadata.draft || draftSettings(layers).length > 0) return {};
  if (hasDraftSection) {
    const message = 'The post is held back, because one of its files is a draft.';
    const hint = 'To publish the other files without it, name the main one post.md, or give that "draft: false".';
    return { draft: true, doubt: { message, hint } };
  }
  const latest = latestOf([metadata.heldUntil ?? metadata.date, ...sections.map(({ heldUntil }) => heldUntil)]);
  return latest && latest !== metadata.date ? { heldUntil: latest } : {};
}

/** A file such as `metadata.yml` is shown as code, but an author who wrote "draft: true" there meant to hide the post. */
export function holdBackForMisnamedSidecar(
  attachments: GistFile[],
  layers: Layer[],
  read: ReadFile,
): Pick<Metadata, 'doubt'> & { draft?: true } {
  const saysSo = (file: GistFile): boolean => saysDraft(decodeText(read(file)) ?? '') === true;
  const file = attachments.filter(({ name }) => MISNAMED_SIDECAR.test(name)).find(saysSo);
  if (!file || draftSettings(layers).length > 0) return {};
  const message = 'The post is held back, because a file that looks like metadata says that it is a draft.';
  const hint = 'Only metadata.json is read as metadata. To show that file as code, give the post "draft: false".';
  return { draft: true, doubt: { file: file.name, message, hint } };
}
