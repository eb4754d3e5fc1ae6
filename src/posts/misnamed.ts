import { decodeText } from '../base/decode.js';
import { Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import type { LockRecord } from '../config/lock-format.js';
import { languageName } from '../formats/code/language-names.js';
import { languageOfFile } from '../formats/code/languages.js';
import { findFrontMatter } from '../formats/metadata/front-matter.js';
import { saysDraft } from '../formats/metadata/scan.js';
import { code, formatOf, isMarkdown, isProse } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';

// Markdown under a name such as `post.dm` or `gistfile1.txt` is shown as code, with its metadata and its notes.

const COMMON_BINARY = /\.(png|jpe?g|gif|webp|avif|mp[34]|mov|webm|pdf|zip)$/i;

/** Empty for a file that is plainly code or data, or is not text. */
function possibleMarkdown(file: GistFile, read: ReadFile): string {
  const language = languageName(languageOfFile(file.name, '')) ?? 'Text';
  const mayBeMarkdown = language === 'Text' && formatOf(file.name) === code && !COMMON_BINARY.test(file.name);
  return mayBeMarkdown ? (decodeText(read(file)) ?? '') : '';
}

export function isMisnamedDraft(file: GistFile, read: ReadFile): boolean {
  const source = possibleMarkdown(file, read);
  return /^\s*(---|\+\+\+)/.test(source) && saysDraft(findFrontMatter(source)?.text ?? '') === true;
}

/** The fault of a published post whose Markdown has been renamed so that it would show what it hides. */
export function findLostEnding(record: LockRecord | undefined, files: GistFile[], read: ReadFile): Problem | undefined {
  const { main = '', published } = record ?? {};
  if (!published || !isMarkdown(main) || files.some(({ name }) => name === main)) return undefined;
  const added = files.filter(({ name }) => !Object.hasOwn(published.files, name));
  if (added.some(({ name }) => isProse(name))) return undefined;
  const hidesText = (source: string): boolean => findFrontMatter(source)?.isCertain || /%%|<!--/.test(source);
  const renamed = added.find((file) => hidesText(possibleMarkdown(file, read)));
  if (!renamed) return undefined;
  return new Problem({
    file: renamed.name,
    message: `It has replaced ${quote(main)}, but its name is not that of a Markdown file, so its metadata and notes would show.`,
    hint: 'End its name in ".md". To show it as plain text, delete its front matter and comments.',
  });
}
