import { decodeText } from '../base/decode.js';
import type { Finding } from '../base/diagnostic.js';
import { saysDraft } from '../formats/metadata/glance.js';
import { hides, KEYS, LENIENT_KEYS, readFlag } from '../formats/metadata/keys.js';
import { stemOf } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { latestOf } from './dates.js';
import { originOf, settingsOf, strongestOfEach, type Layer, type Setting } from './layers.js';
import type { Metadata } from './post.js';
import type { FileContents } from './read-files.js';
import { isScalar } from './values.js';

const MISNAMED_SIDECAR = /^meta(data)?(\.json)?\.(ya?ml|toml|json[c5]|txt)\s*$/i;

/** `draft` and `published` say the same thing, so the strongest layer that has either decides. */
export function draftSettings(layers: Layer[]): Setting[] {
  const all = settingsOf(layers, KEYS.hidden).filter(
    ({ key, value }) => key === 'draft' || readFlag(value) !== undefined || !/\d/.test(JSON.stringify(value)),
  );
  return all.filter(({ layer }) => layer === all[0]?.layer);
}

/** Whether a post is a draft. Where its keys disagree or cannot be understood it is one, and `doubt` says why. */
export function readHiding(layers: Layer[], isMarkedDraft: boolean): Pick<Metadata, 'draft' | 'doubt'> {
  const settings = [...draftSettings(layers), ...strongestOfEach(layers, LENIENT_KEYS.hidden)];
  const hiding = settings.find(({ key, value }) => hides(key, value));
  const showing = settings.find(({ key, value }) => key !== 'private' && hides(key, value) === false);
  const unclear = settings.find(isUnclear);
  const doubt = (setting: Setting, reason: string, hint: string): Finding => ({
    ...originOf(setting),
    message: `The post is held back as a draft, because ${reason}.`,
    hint,
  });
  if (hiding && showing) {
    const reason = `"${hiding.key}" hides it while "${showing.key}" publishes it`;
    return { draft: true, doubt: doubt(hiding, reason, 'Delete the one that is wrong.') };
  }
  if (hiding || !unclear) return { draft: hiding !== undefined || (isMarkedDraft && !showing) };
  const hint = `To publish it, write "${unclear.key}: ${unclear.key === 'publish'}".`;
  return { draft: true, doubt: doubt(unclear, `"${unclear.key}" is not true or false`, hint) };
}

/** Such as `private: maybe`. A date in `publish`, or a list or an object, has some other meaning. */
function isUnclear({ key, value }: Setting): boolean {
  const isDate = key === 'publish' && isScalar(value) && /\d{4}/.test(String(value));
  return (key === 'private' || key === 'publish') && isScalar(value) && readFlag(value) === undefined && !isDate;
}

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
