import { decodeText } from '../base/decode.js';
import { type Finding, Problem } from '../base/diagnostic.js';
import { ENTRIES_FILE, type Entry } from '../config/entries.js';
import { foldPath } from '../config/url-path.js';
import type { Warn } from '../formats/format.js';
import { checkUnreadMetadata } from '../formats/metadata/scan.js';
import type { Gist, GistFile, ReadFile } from '../gists/gist.js';
import type { Layer } from './layers.js';
import { type MetadataSettings, readMetadata } from './metadata.js';
import type { Metadata, ProseFile } from './post.js';
import { asSection, readProse, readUnlessDraft, textOf } from './prose-files.js';
import { readSidecar } from './sidecar.js';

/** The places where a post's metadata can be written. */
export interface MetadataSources {
  entry: Entry;
  gist: Gist;
  sidecars: GistFile[];
  /** The main file first. */
  prose: GistFile[];
  /** In a post with no prose, a file that the author may have meant as its text. Its front matter would show. */
  plainText?: GistFile;
}

export interface FileContents {
  metadata: Metadata;
  /** What the metadata was read from, the strongest first. */
  layers: Layer[];
  /** The main file, then the sections that are not drafts. */
  documents: ProseFile[];
  hasDraftSection: boolean;
}

/** Reads a post's metadata and prose files. Throws one `Problem` with the faults of them all. */
export async function readFiles(
  { entry, gist, sidecars, prose: [first, ...others], plainText }: MetadataSources,
  settings: MetadataSettings,
  read: ReadFile,
  warn: Warn,
): Promise<FileContents> {
  const faults: Finding[] = [];
  const attempt = async <Value>(work: () => Value | Promise<Value>): Promise<Value | undefined> => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      faults.push(...error.diagnostics);
      return undefined;
    }
  };

  const layers: Layer[] = [{ fields: entry.metadata, file: ENTRIES_FILE, firstLine: entry.line, isEntry: true }];
  for (const file of sidecars) await attempt(() => layers.push(readSidecar(file.name, textOf(file, read), warn)));
  const main = first && (await attempt(() => readProse(first, read, warn)));
  if (main) layers.push(main.layer);

  const documents = main ? [main.document] : [];
  let hasDraftSection = false;
  for (const file of others.filter(({ name }) => !entry.draftFiles?.includes(foldPath(name)))) {
    const section = await attempt(() => readUnlessDraft(file, read, warn));
    if (section) documents.push(asSection(section, settings.timeZone, read));
    else hasDraftSection = true;
  }
  if (plainText) await attempt(() => checkUnreadMetadata(plainText.name, decodeText(read(plainText)) ?? '', () => {}));

  const metadata = await attempt(() => readMetadata(layers, gist.description, settings, warn));
  if (!metadata || faults.length > 0) throw new Problem(faults);
  return { metadata, layers, documents, hasDraftSection };
}
