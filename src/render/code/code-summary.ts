import { stripVTControlCharacters } from 'node:util';
import type { Root } from 'hast';
import type { Labels } from '../../config/labels.js';
import { languageName } from '../../formats/code/language-names.js';
import { languageOfFile } from '../../formats/code/languages.js';
import { openingComment } from '../../formats/code/opening-comment.js';
import { isRenderedOnlyByGitHub } from '../../formats/registry.js';
import { findElements, isTag, textOf } from '../../formats/tree.js';
import { leadingFiles } from '../../posts/file-title.js';
import type { PostFiles } from '../files/post-files.js';
import { shortenSummary } from '../summary.js';
import { grammarOf, writtenLanguageOf } from './aliases.js';
import { describeCode, DRAWN, readsAsProse } from './dumps.js';
import { restoreEscapes } from './terminal-output.js';

/**
 * For a post with no prose: the opening comment of its first code file, or else of its first fence. Without such a
 * comment it is a line such as "Python, 84 lines".
 */
export function summarizeCode({ post, view }: PostFiles, body: Root, title: string, labels: Labels): string {
  const describe = (language: string, source: string, words: string | undefined): string =>
    words && words.replace(/\.$/, '') !== title ? shortenSummary(words) : describeCode(language, source, labels);

  for (const file of leadingFiles(post.attachments, post.mainFile)) {
    const drawn = view.summaries.get(file);
    if (drawn) return shortenSummary(drawn);
    const source = view.textOf(file);
    if (source === undefined) continue;
    const language = languageOfFile(file.name, source);
    // What looks like a comment in Org or reStructuredText is markup.
    return describe(language, source, isRenderedOnlyByGitHub(file.name) ? undefined : openingWords(source, language));
  }
  for (const { children } of findElements(body, ({ tagName }) => tagName === 'pre')) {
    const [code] = children;
    if (!isTag(code, 'code') || grammarOf(code) === 'plaintext') continue;
    const language = writtenLanguageOf(code);
    const source = textOf(code);
    if (languageName(language) && !DRAWN.test(language)) {
      return describe(language, source, openingWords(source, language));
    }
  }
  return '';
}

function openingWords(source: string, language: string): string | undefined {
  const opening = source.slice(0, 20_000);
  const output = restoreEscapes(opening, language === 'txt' ? 'plaintext' : language, false);
  const plain = output === undefined ? opening : stripVTControlCharacters(output);
  return language === 'txt' && readsAsProse(plain)
    ? plain.slice(0, 2000).replace(/\s+/g, ' ').trim()
    : openingComment(plain, language);
}
