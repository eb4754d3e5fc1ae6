import type { Report } from '../../base/diagnostic.js';
import type { EntriesFile } from '../../config/edit-entries.js';
import type { Entry } from '../../config/entries.js';
import { textAt } from './field-values.js';
import type { PostWithPaths } from './find-paths.js';
import { asPermalink } from './plan-entries.js';

/**
 * Gives the entry of an earlier import the URL and feed id that the old site now shows, and tells whether it changed.
 * A `permalink` that is no longer the import's own guess is the author's choice, and stays.
 */
export function correctEntry(
  post: PostWithPaths,
  entry: Entry,
  index: number,
  list: EntriesFile,
  report: Report,
): boolean {
  const { page, path, pathBySettings, feedId } = post;
  const listed = textAt(entry.metadata, 'permalink');
  const isWrong = page && path && listed !== asPermalink(path);
  const isGuess = listed === (pathBySettings && asPermalink(pathBySettings));
  const lacksId = feedId && !post.metadata.feedId && !textAt(entry.metadata, 'feedid');
  if (isWrong && isGuess) list.set(index, 'permalink', asPermalink(path));
  if (isWrong && !isGuess && listed) {
    report({
      severity: 'warning',
      file: post.post.file,
      message: `The old site had it at ${path}, but its entry has the permalink ${listed}.`,
      hint: 'Correct that, or add the old path to its "aliases".',
    });
  }
  if (lacksId) list.set(index, 'feedId', feedId);
  return Boolean((isWrong && isGuess) || lacksId);
}
