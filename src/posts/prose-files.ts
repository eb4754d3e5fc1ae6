import { decodeStrictly } from '../base/decode.js';
import { Problem } from '../base/diagnostic.js';
import { lineAt } from '../base/lines.js';
import type { Document, Warn } from '../formats/format.js';
import { KEYS } from '../formats/metadata/keys.js';
import { formatOf, isMarkdown } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { latestOf } from './dates.js';
import { isDraftFile } from './drafts.js';
import { readHiding } from './hiding.js';
import { fieldOf, type Layer, settingsOf } from './layers.js';
import type { PostDate, ProseFile } from './post.js';
import { asDate } from './values.js';

export interface ReadProse {
  document: ProseFile;
  layer: Layer;
}

export async function readProse(file: GistFile, read: ReadFile, warn: Warn): Promise<ReadProse> {
  const { readMetadata } = await formatOf(file.name).load();
  const { source, fault } = sourceOf(file, read);
  if (fault) {
    return {
      document: { file, bodyStart: 0 },
      layer: { fields: isDraftFile(file, read) ? { draft: true } : {}, file: file.name },
    };
  }
  const { bodyStart, ...layer } = (await readMetadata?.(file.name, source, warn)) ?? { fields: {}, bodyStart: 0 };
  return { document: { file, bodyStart }, layer: { ...layer, file: file.name } };
}

/** Reads a file beside the main one. It gives nothing for a draft, even where the draft's front matter has a fault. */
export async function readUnlessDraft(file: GistFile, read: ReadFile, warn: Warn): Promise<ReadProse | undefined> {
  if (isDraftFile(file, read)) return undefined;
  const prose = await readProse(file, read, warn);
  const { draft, doubt } = readHiding([prose.layer], false);
  if (doubt) warn({ ...doubt, message: doubt.message.replace('The post', 'The file') });
  return draft ? undefined : prose;
}

/** A further file's front matter gives its section a heading, and can hold the section back until a date. */
export function asSection({ document, layer }: ReadProse, timeZone: string, read: ReadFile): ProseFile {
  const title = fieldOf(layer.fields, 'title');
  // Any other format shows its title itself.
  const hasHeading =
    typeof title !== 'string' || !isMarkdown(document.file.name) || /^\s*# /.test(documentOf(document, read).text);
  const heading = hasHeading ? undefined : `## ${title.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&')}`;
  return { ...document, heading, heldUntil: latestDate(layer, timeZone) };
}

export function documentOf({ file, bodyStart, heading, filled }: ProseFile, read: ReadFile): Document {
  if (filled) return { name: file.name, firstLine: 1, ...filled };
  const { source, fault } = sourceOf(file, read);
  if (fault) return { name: file.name, text: '', firstLine: 1, fault };
  const text = source.slice(bodyStart);
  const firstLine = lineAt(source, bodyStart);
  return heading
    ? { name: file.name, text: `${heading}\n${text}`, firstLine: firstLine - 1 }
    : { name: file.name, text, firstLine };
}

export function textOf(file: GistFile, read: ReadFile): string {
  return decodeStrictly(read(file), file.name);
}

/** Markdown that is not text is an error. A notebook or an AsciiDoc file only gets a warning, when it is rendered. */
function sourceOf(file: GistFile, read: ReadFile): { source: string; fault?: Problem } {
  try {
    return { source: textOf(file, read) };
  } catch (error) {
    if (isMarkdown(file.name) || !(error instanceof Problem)) throw error;
    return { source: '', fault: error };
  }
}

/** A date that cannot be read is passed over, as nothing else in a section's front matter is checked. */
export function latestDate(layer: Layer, timeZone: string): PostDate | undefined {
  const dates = settingsOf([layer], KEYS.date).flatMap((setting) => {
    try {
      return asDate(setting, timeZone);
    } catch (error) {
      if (error instanceof Problem) return [];
      throw error;
    }
  });
  return latestOf(dates);
}
