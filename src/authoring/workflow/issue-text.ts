import { type Diagnostic, isError } from '../../base/diagnostic.js';
import { groupByKind } from '../../base/diagnostic-kinds.js';
import { count, truncate } from '../../base/wording.js';

/** GitHub takes 65,536 characters in an issue. */
const MOST_CHARACTERS = 60_000;
const LONGEST_TEXT = 1500;

/** The Markdown of the issue and of the run's summary. The same diagnostics give the same text on every run. */
export function issueText(diagnostics: Diagnostic[]): string {
  if (diagnostics.length === 0) return 'Nothing needs attention.';
  // Errors and rare warnings come first, so that a hundred dead links do not bury a post that was held back.
  const rank = (group: Diagnostic[]): number => (group.some(isError) ? 0 : group.length);
  const ordered = groupByKind(diagnostics).sort((a, b) => rank(a) - rank(b));
  const sections = new Map<string, string[]>();
  let length = 0;
  let left = diagnostics.length;
  for (const diagnostic of ordered.flat()) {
    const heading = headingOf(diagnostic);
    const item = itemOf(diagnostic);
    if ((length += heading.length + item.length + 4) > MOST_CHARACTERS) break;
    sections.set(heading, [...(sections.get(heading) ?? []), item]);
    left--;
  }
  return [
    diagnostics.some(isError)
      ? '**The blog is not being updated.** It stays as it was until this is fixed.'
      : 'The blog is being updated, but these need your attention.',
    ...[...sections].map(([heading, items]) => `${heading}\n\n${items.join('\n')}`),
    ...(left > 0 ? [`There is no room here for ${count(left, 'more item')}.`] : []),
    'Each run of the deploy workflow brings this list up to date.',
  ].join('\n\n');
}

function headingOf({ title, post, url, hidden }: Diagnostic): string {
  const name = asText(title || post || (hidden ? 'A post that is not public' : 'The site'));
  const link = url && /^https?:\/\/[\w.:/-]+$/.test(url) ? ` ([edit the gist](${url}))` : '';
  return `### ${name}${link}`;
}

/** One line of the list. */
export function itemOf({ file, line, message, hint }: Diagnostic): string {
  const place = [file && asCode(file.slice(0, LONGEST_TEXT)), line && `line ${line}`].filter(Boolean).join(', ');
  const opening = place ? `${file ? 'In' : 'On'} ${place}:` : '**Problem:**';
  return `- ${opening} ${asText(message)}${hint ? `<br>**Fix:** ${asText(hint)}` : ''}`;
}

const PLAIN_WORD = /^\(?[\p{L}\p{N}][\p{L}\p{N}\p{M}'’-]*\)?$/u;
/** Plain words that GitHub would still link, to an issue or to a commit. */
const REFERENCE = /gh-\d|[\da-f]{7}/i;

/**
 * Text that GitHub shows as it is. An escape does not stop a mention, an issue reference or an emoji, and only code
 * does, so each word or quotation that is not plain becomes a code span.
 */
export function asText(text: string): string {
  const clipped = truncate(text, LONGEST_TEXT);
  const lines = clipped.split('\n').map((line) => {
    const words = line.replace(/\p{Cc}/gu, ' ').match(/(?:"[^"]*"|\S)+/g) ?? [];
    return words.map((word) => {
      const [, core = word, punctuation = ''] = /^(.+?)([.,:;?!]?)$/su.exec(word) ?? [];
      return (PLAIN_WORD.test(core) && !REFERENCE.test(core) ? core : asCode(core)) + punctuation;
    });
  });
  return lines.map((words) => words.join(' ')).join('<br>');
}

function asCode(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  const gap = longestRun > 0 ? ' ' : '';
  return fence + gap + text.replace(/\p{Cc}/gu, ' ') + gap + fence;
}
