import { commandLine } from '../../base/command-line.js';
import { type Diagnostic, isError } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import { describeEntry, ENTRIES_FILE, type Entry, entryKey, entrySlug } from '../../config/entries.js';
import type { Lock } from '../../config/lock.js';
import { REVISION_HINT } from '../../gists/source.js';
import { asLeftOut, isHidden, LEFT_OUT } from '../../posts/drafts.js';
import type { BuildContext } from '../context.js';
import { diagnosticsIn, type EntryResult, type Fallback } from '../read/entry-result.js';
import { findFutureDates } from './future-dates.js';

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
  return [...diagnostics, ...[...unfetched.values()].flatMap(foldRepeats)];
}

function describeResult(result: EntryResult, lock: Lock, options: Options): Diagnostic[] {
  const { entry, post, failure, fallback } = result;
  const isHeld = post !== undefined && isHidden(post.metadata, options.now);
  const diagnostics = diagnosticsIn(result);
  if (!isHeld && !fallback && !options.drafts) diagnostics.push(...describePostponedFiles(result, lock, options.now));
  if (diagnostics.length === 0 && !fallback && !isHeld) return [];

  const slug = slugOf(result, lock);
  const name = describeEntry(entry, slug);
  if (entry.discovered && failure?.kind === 'missing') {
    return [{ severity: 'notice', post: name, message: 'The post leaves the site: its gist was deleted.' }];
  }
  if (isHeld && !options.drafts && !fallback) return describeHeldBack(result, name, lock);

  const told = fallback ? describeFallback(fallback, diagnostics) : diagnostics;
  const located = told.map((diagnostic) => locate({ ...diagnostic, post: name }, result, slug));
  const isLeftOut = !fallback && (isHeld || isUnpublished(result, lock));
  return located.map((diagnostic) => (isLeftOut && isError(diagnostic) ? asLeftOut(diagnostic) : diagnostic));
}

function describePostponedFiles(result: EntryResult, lock: Lock, now: Date): Diagnostic[] {
  return findFutureDates(result, lock.get(entryKey(result.entry)), now).map((finding) => ({
    ...finding,
    severity: 'warning',
    message: `${finding.message} It leaves the site until then.`,
  }));
}

function describeFallback({ action, faults }: Fallback, ofKeptVersion: Diagnostic[]): Diagnostic[] {
  const severity = action === 'unavailable' ? 'error' : 'warning';
  const told = faults.map((fault): Diagnostic => ({
    ...fault,
    severity,
    message: `${fault.message} ${CONSEQUENCES[action]}`,
  }));
  // The kept version's warnings are left out, as their lines are not those that the author sees now.
  return action === 'kept' ? [...told, ...ofKeptVersion.filter(isError)] : told;
}

/** Where there is no gist to point at, this points at the entry, and adds what follows from GitHub's failure. */
function locate(
  diagnostic: Diagnostic,
  { entry, gist, failure, fallback }: EntryResult,
  slug: string | undefined,
): Diagnostic {
  const isOfEntry = !gist && !diagnostic.file && entry.line;
  const located = isOfEntry ? { ...diagnostic, file: ENTRIES_FILE, line: entry.line } : diagnostic;
  if (!failure) return located;
  if (!failure.isFinal) return { ...located, message: `${located.message} The cache has no copy.` };
  return { ...located, hint: entry.discovered && fallback ? undefined : adviseOnLoss(entry, slug) };
}

/** Whether a faulty post is known not to be on the site, so that leaving it out loses nothing. */
function isUnpublished({ entry, failure, skimmed }: EntryResult, lock: Lock): boolean {
  // A gist that could not be fetched may be on the site already, even if the lock, when not committed, lacks it.
  const isUnfetched = failure !== undefined && !failure.isFinal;
  const isNew = entry.discovered && !isUnfetched && lock.get(entryKey(entry))?.id === undefined;
  return Boolean(isNew || skimmed?.isDraft || skimmed?.isScheduled);
}

function describeHeldBack({ entry, post }: EntryResult, name: string, lock: Lock): Diagnostic[] {
  const { draft, doubt, date, heldUntil = date, origins } = post?.metadata ?? {};
  // A doubt holds none of the draft's words, so it can be shown in public as long as it has no slug.
  if (draft) {
    return doubt
      ? [{ ...doubt, file: undefined, severity: 'warning', post: describeEntry(entry, ''), hidden: false }]
      : [];
  }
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

function foldRepeats(repeats: Diagnostic[]): Diagnostic[] {
  const [first] = repeats;
  if (!first || repeats.length <= MOST_REPEATS) return repeats;
  const names = repeats.slice(0, MOST_NAMES).map(({ post }) => post);
  if (repeats.length > MOST_NAMES) names.push(`and ${repeats.length - MOST_NAMES} more`);
  const message = `${first.message}\nThis goes for ${count(repeats.length, 'post')}:\n  ${names.join('\n  ')}`;
  return [{ severity: first.severity, message, hint: first.hint }];
}
