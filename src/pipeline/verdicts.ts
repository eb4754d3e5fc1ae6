import { isError, type Diagnostic } from '../base/diagnostic.js';
import { count } from '../base/wording.js';
import { describeEntry, ENTRIES_FILE, entryKey, entrySlug } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import { asLeftOut, isHidden } from '../posts/place-posts.js';
import type { Item } from './gather.js';
import type { Run } from './run.js';

/** Past this many posts with one cause, one message tells of them all. */
const MOST_REPEATS = 3;
const MOST_NAMES = 10;

export function slugOf({ entry, article }: Item, lock: Lock): string | undefined {
  return article.metadata?.slug ?? entrySlug(entry) ?? lock.get(entryKey(entry))?.slug;
}

/** Says what is wrong with each post, and whether that stops the build or only leaves the post out. */
export function verdictsOn(items: Item[], lock: Lock, run: Pick<Run, 'drafts' | 'now'>): Diagnostic[] {
  const verdicts: Diagnostic[] = [];
  const unfetched = new Map<string, Diagnostic[]>();
  for (const item of items) {
    for (const verdict of verdictsOnItem(item, lock, run)) {
      if (!item.failure || item.failure.isFinal) verdicts.push(verdict);
      else unfetched.set(verdict.message, [...(unfetched.get(verdict.message) ?? []), verdict]);
    }
  }
  return [...verdicts, ...[...unfetched.values()].flatMap(summarise)];
}

function verdictsOnItem(item: Item, lock: Lock, { drafts, now }: Pick<Run, 'drafts' | 'now'>): Diagnostic[] {
  const { entry, article, failure } = item;
  const { metadata, diagnostics } = article;
  if (diagnostics.length === 0 && metadata && !isHidden(metadata, now)) return [];
  const slug = slugOf(item, lock);
  const post = describeEntry(entry, slug);
  if (entry.discovered && failure?.kind === 'missing') {
    return [{ severity: 'notice', post, message: 'The post leaves the site: its gist was deleted.' }];
  }
  if (metadata && !drafts && isHidden(metadata, now)) {
    const message = `It is held back until ${metadata.date?.iso.replace('T', ' ')}, its date.`;
    return metadata.draft ? [] : [{ severity: 'notice', post, message }];
  }
  const isPublished = !article.isBrokenDraft && (!entry.discovered || lock.get(entryKey(entry))?.id !== undefined);
  return diagnostics.map((diagnostic) => {
    const located = { ...diagnostic, post };
    if (!item.job && !located.file && entry.line) Object.assign(located, { file: ENTRIES_FILE, line: entry.line });
    if (failure?.isFinal) {
      located.hint = entry.discovered
        ? `To build without it, add "${entry.id}" to discover.exclude in site.config.ts.`
        : `To build without it, run "gistblog remove ${slug && !/\s/.test(slug) ? slug : entry.id}".`;
    } else if (failure) located.message += ' The cache has no copy.';
    return isError(located) && !isPublished ? asLeftOut(located) : located;
  });
}

function summarise(repeats: Diagnostic[]): Diagnostic[] {
  const [first] = repeats;
  if (!first || repeats.length <= MOST_REPEATS) return repeats;
  const names = repeats.slice(0, MOST_NAMES).map(({ post }) => post);
  const rest = repeats.length > MOST_NAMES ? `, and ${repeats.length - MOST_NAMES} more` : '';
  const message = `${first.message}\nThis goes for ${count(repeats.length, 'post')}: ${names.join(', ')}${rest}.`;
  return [{ severity: first.severity, message, hint: first.hint }];
}
