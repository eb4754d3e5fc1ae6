import { posix } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { formatSize } from '../base/wording.js';
import { type Entry, entryKey } from '../config/entries.js';
import type { Warn } from '../formats/format.js';
import { isMarkdown, isProse } from '../formats/registry.js';
import type { Gist, GistFile, ReadFile } from '../gists/gist.js';
import { isDate, readDate, splitDatedName } from './dates.js';
import { isDraftFile } from './drafts.js';
import { leadingFiles, titleFromFiles } from './file-title.js';
import { holdBackForMisnamedSidecar, holdBackWithSiblings } from './hold-back.js';
import { isBlank } from './layers.js';
import type { MetadataSettings } from './metadata.js';
import { isMisnamedDraft } from './misnamed.js';
import type { Metadata, Post, PostDate, ProseFile } from './post.js';
import { documentOf } from './prose-files.js';
import { readFiles } from './read-files.js';
import { assignRoles, type RoleSettings } from './roles.js';
import { followOriginals, readTranslations } from './translations.js';

export type PostSettings = MetadataSettings & Omit<RoleSettings, 'file'>;

const MAX_MARKDOWN_BYTES = 2 * 1024 ** 2;
/** Shown as code, but an author may well give it front matter. */
const PLAIN_TEXT = /^[^.]*$|\.(txt|text|html?|rst|org|textile|[ct]sv)$/i;

/** Makes a post of a gist: which file is what, its metadata, and its translations or scenes. Faults are thrown. */
export async function readPost(
  entry: Entry,
  gist: Gist,
  settings: PostSettings,
  read: ReadFile,
  warn: Warn,
): Promise<Post & { parts: Post[] }> {
  const files = withoutAddedDrafts(gist.files, settings.mainFile, read);
  const roles = assignRoles(files, { ...settings, file: entry.file }, read);
  const { sidecars, prose, translations } = roles;
  checkSize([...prose, ...translations.map(({ file }) => file)]);
  const misnamedDrafts = roles.attachments.filter((file) => isMisnamedDraft(file, read));
  const attachments = roles.attachments.filter((file) => !misnamedDrafts.includes(file));
  const plainText = prose[0] ? undefined : (misnamedDrafts[0] ?? attachments.find(({ name }) => PLAIN_TEXT.test(name)));
  const contents = await readFiles({ entry, gist, sidecars, prose, plainText }, settings, read, warn);
  for (const { name: file } of misnamedDrafts) {
    const hint = 'If it is Markdown, end its name in ".md". To show it, take out the line that makes it a draft.';
    warn({ file, message: 'The file was left out, as it says that it is a draft.', hint });
  }

  const leading = leadingFiles(attachments, settings.mainFile);
  const mainFile = (prose[0] ?? leading[0])?.name ?? '';
  const documents = followOriginals(contents.documents, prose, settings);
  let metadata: Metadata = {
    ...contents.metadata,
    date:
      contents.metadata.date ??
      dateOfName(mainFile, settings) ??
      dateOfName(posix.basename(entry.path ?? ''), settings),
    draft: contents.metadata.draft || (prose.length === 0 && misnamedDrafts.length > 0),
    ...holdBackForMisnamedSidecar(attachments, contents.layers, read),
  };
  const wasPublished = settings.mainFile !== undefined;
  if (!wasPublished) metadata = { ...metadata, ...holdBackWithSiblings({ ...contents, metadata, documents }) };

  const title = metadata.title ?? titleFromFiles(prose[0], leading, read);
  const post: Post = { entry, key: entryKey(entry), gist, metadata, title, documents, attachments, mainFile };
  if (isBlankPage(post, read)) {
    warn({
      file: mainFile,
      message: 'The file is empty, so the page is blank.',
      hint: 'Write the post, or make it a draft.',
    });
  }
  if (metadata.story && isMarkdown(mainFile)) {
    checkSize(files);
    const { readStory } = await import('./story/read-story.js');
    return readStory(post, settings.timeZone, read, warn);
  }
  if (metadata.story) warn({ message: 'It has no Markdown to play as a story.', hint: 'Add index.markdown.' });
  return { ...post, parts: await readTranslations(post, translations, settings, read, warn) };
}

/** Prose that is added to a published post of code alone becomes its text, but a draft must not take the post away. */
function withoutAddedDrafts(files: GistFile[], mainFile: string | undefined, read: ReadFile): GistFile[] {
  const isAddedDraft = (file: GistFile): boolean =>
    file.name !== mainFile && (isDraftFile(file, read) || isMisnamedDraft(file, read));
  return mainFile === undefined || isProse(mainFile) ? files : files.filter((file) => !isAddedDraft(file));
}

function isBlankPage({ documents, attachments }: Post, read: ReadFile): boolean {
  const isEmpty = (document: ProseFile): boolean =>
    isMarkdown(document.file.name) && isBlank(documentOf(document, read).text);
  return attachments.length === 0 && documents[0]?.bodyStart === 0 && documents.every(isEmpty);
}

function checkSize(files: GistFile[]): void {
  const markdown = files.filter(({ name }) => isMarkdown(name));
  const size = markdown.reduce((sum, file) => sum + file.size, 0);
  if (size <= MAX_MARKDOWN_BYTES) return;
  const message = `It has ${formatSize(size)} of Markdown, over the limit of 2 MB.`;
  throw new Problem({ file: markdown[0]?.name, message, hint: 'Split it into several posts.' });
}

function dateOfName(name: string, { timeZone }: MetadataSettings): PostDate | undefined {
  const written = splitDatedName(name).date;
  const date = written === undefined ? undefined : readDate(written, timeZone);
  if (!date || isDate(date)) return date;
  throw new Problem({ ...date, file: name, hint: 'Correct the name, or give the post a "date".' });
}
