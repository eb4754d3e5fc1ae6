import { basename } from 'node:path';
import type { EntriesFile } from '../../config/edit-entries.js';
import type { Entry } from '../../config/entries.js';
import type { Workspace } from '../workspace.js';
import { textAt } from './field-values.js';
import type { PostWithPaths } from './find-paths.js';
import type { OldBlog } from './old-blog.js';
import { asPermalink } from './plan-entries.js';

/** The entries that earlier imports of this blog made, by the old file of each. */
export function findEarlierEntries(blog: OldBlog, entries: Entry[]): Map<string, Entry> {
  const bySource = new Map(entries.map((entry) => [textAt(entry.metadata, 'importedfrom'), entry]));
  return new Map(
    blog.files.flatMap((file) => {
      const entry = bySource.get(importedFrom(blog, file));
      return entry ? [[file, entry]] : [];
    }),
  );
}

/** The value of an entry's `importedFrom`, by which a later import knows that the post is here already. */
export function importedFrom({ root }: OldBlog, file: string): string {
  return `${basename(root)}/${file}`;
}

/**
 * Gives the entry of an earlier import the URL and feed id that the old site now shows, and tells whether it changed.
 * A `permalink` that is no longer the import's own guess is the author's choice, and stays.
 */
export function correctEntry(
  entry: Entry,
  { file, metadata, page, path, pathBySettings, feedId }: PostWithPaths,
  list: EntriesFile,
  { entries, report }: Workspace,
): boolean {
  const index = entries.indexOf(entry);
  const listed = textAt(entry.metadata, 'permalink');
  const isWrong = page && path && listed !== asPermalink(path);
  const isGuess = listed === (pathBySettings && asPermalink(pathBySettings));
  const lacksId = feedId && !metadata.feedId && !textAt(entry.metadata, 'feedid');
  if (isWrong && isGuess) list.set(index, 'permalink', asPermalink(path));
  if (isWrong && !isGuess && listed) {
    report({
      severity: 'warning',
      file,
      message: `The old site had it at ${path}, but its entry has the permalink ${listed}.`,
      hint: 'Correct that, or add the old path to its "aliases".',
    });
  }
  if (lacksId) list.set(index, 'feedId', feedId);
  return Boolean((isWrong && isGuess) || lacksId);
}
