import { commandLine } from '../../base/command-line.js';
import { isError, type Diagnostic } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import { describeEntry, ENTRIES_FILE, entryKey, entrySlug, type Entry } from '../../config/entries.js';
import type { Lock } from '../../config/lock.js';
import { REVISION_HINT } from '../../gists/source.js';
import { asLeftOut, isHidden, LEFT_OUT } from '../../posts/drafts.js';
import type { BuildContext } from '../context.js';
import { findFutureDates } from './future-dates.js';
import { diagnosticsIn, type EntryResult, type Fallback } from '../read/entry-result.js';

/** Past this many posts with one cause, one message tells of them all. */
const MOST_REPEATS = 3;
const MOST_NAMES = 5;

const CONSEQUENCES: Record<Fallback['action'], string> = {
  kept: 'The site keeps the version that was last published.',
  'left out': LEFT_OUT,
  withdrawn: 'The post says that it is a draft, so it was taken off the site.',
  gone: 'The post is not on the site.',
  'not previewed': 'The post was left out.',
  unavailable: 'The version that was last published could not be had, so the site cannot keep it.',
};

type Options = Pick<BuildContext, 'drafts' | 'now'>;

export function slugOf({ entry, post }: EntryResult, lock: Lock): string | undefined {
  return post?.metadata.slug ?? entrySlug(entry) ?? lock.get(entryKey(entry))?.slug;
}

/** Says what is wrong with each post, and what came of it. An error among these stops the build. */
export function describeFaults(results: EntryResult[], lock: Lock, options: Options): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const unfetched = new Map<string, Diagnostic[]>();
  for (const result of results) {
    for (const diagnostic of describeResult(result, lock, options)) {
      if (!result.failure || result.failure.isFinal) diagnostics.push(diagnostic);
      else unfetched.set(diagnostic.message, [...(unfetched.get(diagnostic.message) ?? []), diagnostic]);
    }
  }
  return [...diagnostics, ...[...unfetched.values()].flatMap(summarise)];
}

function describeResult(result: EntryResult, lock: Lock, options: Options): Diagnostic[] {
  const { entry, gist, failure, fallback, skimmed } = result;
  const metadata = result.post?.metadata;
  const diagnostics = diagnosticsIn(result);
  const isHeld = metadata !== undefined && isHidden(metadata, options.now);
  const postponed = isHeld || fallback ? [] : findFutureDates(result, lock.get(entryKey(entry)), options.now);
  for (const finding of options.drafts ? [] : postponed) {
    diagnostics.push({ ...finding, severity: 'warning', message: `${finding.message} It leaves the site until then.` });
  }
  if (diagnostics.length === 0 && !fallback && !isHeld) return [];
  const slug = slugOf(result, lock);
  const post = describeEntry(entry, slug);
  if (entry.discovered && failure?.kind === 'missing') {
    return [{ severity: 'notice', post, message: 'The post leaves the site: its gist was deleted.' }];
  }
  if (isHeld && !options.drafts && !fallback) return describeHeldBack(result, post, lock);

  const isUnfetched = failure !== undefined && !failure.isFinal;
  const locate = (diagnostic: Diagnostic): Diagnostic => {
    const located = { ...diagnostic, post };
    if (!gist && !located.file && entry.line) Object.assign(located, { file: ENTRIES_FILE, line: entry.line });
    if (isUnfetched) located.message += ' The cache has no copy.';
    else if (failure) located.hint = entry.discovered && fallback ? undefined : adviseOnLoss(entry, slug);
    return located;
  };
  if (fallback) {
    const severity = fallback.action === 'unavailable' ? 'error' : 'warning';
    const told = fallback.faults
      .map(locate)
      .map((fault): Diagnostic => ({
        ...fault,
        severity,
        message: `${fault.message} ${CONSEQUENCES[fallback.action]}`,
      }));
    // The lines of the kept version's warnings are not those that the author sees now.
    return [...told, ...(fallback.action === 'kept' ? diagnostics.filter(isError).map(locate) : [])];
  }
  // A gist that could not be fetched may be on the site already, even if the lock, when not committed, lacks it.
  const isNew = entry.discovered && !isUnfetched && lock.get(entryKey(entry))?.id === undefined;
  const isUnpublished = isNew || isHeld || skimmed?.isDraft || skimmed?.isScheduled;
  return diagnostics
    .map(locate)
    .map((diagnostic) => (isError(diagnostic) && isUnpublished ? asLeftOut(diagnostic) : diagnostic));
}

function describeHeldBack({ entry, post }: EntryResult, name: string, lock: Lock): Diagnostic[] {
  const { draft, doubt, date, heldUntil = date, origins } = post?.metadata ?? {};
  // A doubt holds none of the draft's words, so it can be shown in public as long as it has no slug.
  if (draft)
    return doubt
      ? [{ ...doubt, file: undefined, severity: 'warning', post: describeEntry(entry, ''), hidden: false }]
      : [];
  const message = `It is held back until ${heldUntil?.iso.replace('T', ' ')}.`;
  const record = lock.get(entryKey(entry));
  if (!record?.published && !record?.fromVersion1) return [{ severity: 'notice', post: name, message }];
  const hint = 'It was published, and leaves the site until then. If the date is a slip, correct it.';
  return [{ severity: 'warning', post: name, ...origins?.date, message, hint }];
}

function adviseOnLoss({ id = '', revision, discovered }: Entry, slug: string | undefined): string {
  if (discovered) return `To build without it, add "${id}" to discover.exclude in site.config.ts.`;
  const removal = `To build without it, delete its entry from ${ENTRIES_FILE}, or run: ${commandLine('gistblog', 'remove', slug && !slug.startsWith('-') ? slug : id)}`;
  return revision ? `${REVISION_HINT} ${removal}` : removal;
}

function summarise(repeats: Diagnostic[]): Diagnostic[] {
  const [first] = repeats;
  if (!first || repeats.length <= MOST_REPEATS) return repeats;
  const names = repeats.slice(0, MOST_NAMES).map(({ post }) => post);
  if (repeats.length > MOST_NAMES) names.push(`and ${repeats.length - MOST_NAMES} more`);
  const message = `${first.message}\nThis goes for ${count(repeats.length, 'post')}:\n  ${names.join('\n  ')}`;
  return [{ severity: first.severity, message, hint: first.hint }];
}
