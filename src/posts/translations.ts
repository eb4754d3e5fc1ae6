import type { Warn } from '../formats/format.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { latestOf } from './dates.js';
import { type MetadataSettings, readMetadata } from './metadata.js';
import type { Post, ProseFile } from './post.js';
import { asSection, readUnlessDraft } from './prose-files.js';
import { findTranslations, type LanguageSettings, type TranslationFile } from './translation-files.js';

/** The post in each language that its main file is translated into. A translation that is a draft is left out. */
export async function readTranslations(
  original: Post,
  files: TranslationFile[],
  settings: MetadataSettings,
  read: ReadFile,
  warn: Warn,
): Promise<Post[]> {
  const translations: Post[] = [];
  const [main, ...sections] = original.documents;
  for (const language of new Set(files.map((each) => each.language))) {
    const versionsOf = (document: ProseFile | undefined) =>
      files.filter((each) => each.language === language && each.original === document?.file).map(({ file }) => file);
    const [file, twin] = versionsOf(main);
    if (twin) {
      warn({
        file: twin.name,
        message: `It is not shown, as ${file?.name} is that translation.`,
        hint: 'Keep one of them.',
      });
    }
    const prose = file && (await readUnlessDraft(file, read, warn));
    if (!prose) continue;

    const documents = [prose.document];
    for (const section of sections) {
      const [translated] = versionsOf(section);
      const own = translated ? await readUnlessDraft(translated, read, warn) : undefined;
      documents.push(own ? { ...asSection(own, settings.timeZone, read), heldUntil: section.heldUntil } : section);
    }
    const own = readMetadata([prose.layer], '', settings, warn);
    const shared = original.metadata;
    translations.push({
      ...original,
      entry: { ...original.entry },
      key: `${original.key}#${language}`,
      part: { kind: 'translation', of: original.key, language },
      documents,
      metadata: {
        ...shared,
        language,
        title: own.title,
        summary: own.summary,
        canonicalUrl: own.canonicalUrl,
        feedId: own.feedId,
        heldUntil: latestOf([own.date, own.heldUntil, shared.date, shared.heldUntil]),
        unlisted: shared.unlisted || own.unlisted,
        noindex: shared.noindex || own.noindex,
        sitemap: shared.sitemap && own.sitemap,
        aliases: own.aliases,
        origins: { ...shared.origins, date: own.origins.date },
        names: own.names,
        fields: { ...shared.fields, ...own.fields },
      },
      title: own.title ?? original.title,
    });
  }
  return translations;
}

/** A file in a language that the main one is not translated into shows as a section, but never before its original. */
export function followOriginals(documents: ProseFile[], prose: GistFile[], settings: LanguageSettings): ProseFile[] {
  const translations = findTranslations(prose, settings);
  return documents.flatMap((document, at) => {
    const translation = at > 0 && translations.find(({ file }) => file === document.file);
    if (!translation) return document;
    const original = documents.find(({ file }) => file === translation.original);
    return original ? { ...document, heldUntil: latestOf([document.heldUntil, original.heldUntil]) } : [];
  });
}
