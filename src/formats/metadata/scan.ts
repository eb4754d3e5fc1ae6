import { Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';
import type { Warn } from '../format.js';
import { DRAFT_KEYS, hides, KEYS } from './keys.js';

// These search metadata that cannot be parsed, so that a draft with a typo in it is still known to be a draft.

const OPENING_LINES = 15;
const USUAL_KEY = /^(?:title|date|slug|tags)[ \t]*[:=] /m;

/** The values of these keys at the top level. */
export function scanKeys(text: string, keys: string[]): { key: string; value: string; offset: number }[] {
  const isObject = text.trimStart().startsWith('{');
  // In an object, the comma before a key may be the very thing that is missing.
  const [lead, rest] = isObject ? ['(?:^|[{,]|(?<=["\\]])(?= "))[ \\t]*', '[^\\n,}]*'] : ['^', '.*'];
  const pairs = new RegExp(`${lead}["']?(${keys.join('|')})["']?[ \\t]*[:=](${rest})`, 'gim');
  return [...text.matchAll(pairs)].map(({ 1: key = '', 2: value = '', index }) => ({
    key: key.toLowerCase(),
    value: value.replace(/\s(#|\/\/).*|["'“”]/g, '').trim(),
    offset: index,
  }));
}

function draftClaims(text: string, keys: string[]): { isDraft: boolean; offset: number }[] {
  return scanKeys(text, keys).flatMap(({ key, value, offset }) => {
    const isDraft = hides(key, value);
    // "private: false" does not undo a "draft: true" elsewhere.
    return isDraft === undefined || (!isDraft && !KEYS.hidden.includes(key)) ? [] : { isDraft, offset };
  });
}

export function saysDraft(text: string): boolean | undefined {
  const claims = draftClaims(text, DRAFT_KEYS);
  return claims.length > 0 ? claims.some(({ isDraft }) => isDraft) : undefined;
}

/** The lines from `start` on that may have been meant as metadata. After front matter, they must follow it at once. */
export function openingOf(source: string, start = 0): string {
  const lines = source.slice(start).split('\n', OPENING_LINES).join('\n');
  const [opening = ''] = lines.split(/^[ \t]*(?:```|~~~)/m, 1);
  if (start === 0) return opening;
  return /^\s*(?:(?:[-+]{3,}|["']?[\w-]+["']?[ \t]*[:=].*|[ \t]+-.*)[ \t]*(?:\n|$))+/.exec(opening)?.[0] ?? '';
}

/** "Status: Draft" is also how a proposal's own text starts, so such a line counts only among other metadata. */
export function looksLikeMetadata(opening: string): boolean {
  return USUAL_KEY.test(opening) || /^[ \t]*(?:[-–—+]{2,})[ \t]*\n[^]*^(?:publish|private|status)\b/m.test(opening);
}

/** Front matter that is not quite right shows as text. That must not pass unnoticed, least of all in a draft. */
export function checkUnreadMetadata(file: string, source: string, warn: Warn, start = 0): void {
  const opening = openingOf(source, start);
  const hint = 'Front matter comes first in a Markdown file, in one block between two lines of "---".';
  const offset = opening.search(USUAL_KEY);
  const claim = draftClaims(opening, looksLikeMetadata(opening) ? DRAFT_KEYS : KEYS.hidden).find(
    ({ isDraft }) => isDraft,
  );
  if (claim) {
    const message = 'This line would make the post a draft, but it is not in front matter.';
    throw new Problem({ file, line: lineAt(source, start + claim.offset), message, hint });
  }
  if (offset === -1) return;
  warn({
    file,
    line: lineAt(source, start + offset),
    message: 'This line looks like metadata, but shows as text.',
    hint,
  });
}
