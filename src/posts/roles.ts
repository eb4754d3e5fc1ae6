import { Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { foldPath } from '../config/url-path.js';
import { isProse } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { chooseMain } from './main-file.js';
import { findTranslations, type LanguageSettings, type TranslationFile } from './translation-files.js';

const SIDECARS = ['metadata.json', 'meta.json', 'gistlog.yml', 'gistlog.yaml'];

export interface Roles {
  /** The strongest first. */
  sidecars: GistFile[];
  /** The main file first. */
  prose: GistFile[];
  /** Those of the languages into which the main file is translated. */
  translations: TranslationFile[];
  attachments: GistFile[];
}

export interface RoleSettings extends LanguageSettings {
  /** An entry's `file`. The post then has no other prose file. */
  file?: string;
  /** The main file that the post was published with. */
  mainFile?: string;
}

export function isSidecar(name: string): boolean {
  return SIDECARS.includes(name.trim().toLowerCase());
}

/** Sorts a gist's files by what they are to the post. */
export function assignRoles(files: GistFile[], settings: RoleSettings, read: ReadFile): Roles {
  const sidecars = SIDECARS.flatMap((sidecar) => files.filter(({ name }) => name.trim().toLowerCase() === sidecar));
  const allProse = files.filter(({ name }) => isProse(name));
  const attachments = files.filter((file) => !sidecars.includes(file) && !allProse.includes(file));
  if (!settings.file && allProse.length + attachments.length === 0) {
    throw new Problem({ message: 'It has no file to show.', hint: 'Add a Markdown file, such as post.md.' });
  }
  const found = findTranslations(allProse, settings);
  const published = allProse.find(({ name }) => name === settings.mainFile);
  const originals = allProse.filter((file) => !found.some((each) => each.file === file));
  const main = settings.file
    ? findChosen(allProse, settings.file)
    : (found.find(({ file }) => file === published)?.original ?? published ?? chooseMain(originals, read));
  const languages = found.filter(({ original }) => original === main).map(({ language }) => language);
  const translations = found.filter(({ language }) => languages.includes(language));
  const sections = settings.file
    ? []
    : allProse.filter((file) => file !== main && !translations.some((each) => each.file === file));
  return { sidecars, attachments, translations, prose: main ? [main, ...sections] : [] };
}

export function findChosen(files: GistFile[], chosen: string): GistFile {
  const prose = files.filter(({ name }) => isProse(name));
  const file =
    prose.find(({ name }) => name === chosen) ?? prose.find(({ name }) => foldPath(name) === foldPath(chosen));
  if (file) return file;
  const names = prose.map(({ name }) => quote(name)).join(', ');
  const hint = names ? `Set "file" to one of ${names}.` : 'Leave "file" out to show its files as code.';
  throw new Problem({ message: `It has no Markdown file named ${quote(chosen)}.`, hint });
}
