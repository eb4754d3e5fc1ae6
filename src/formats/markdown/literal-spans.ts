import { CODE, PROSE } from './character-kinds.js';
import type { Span } from './placeholders.js';

/** Between two numbers, of which the first may have a unit and the second a currency: `3~5`, `3일~5일`, `$3~$5`. */
const RANGE_TILDE = /~(?<=\p{Nd}[\p{L}%％°℃℉]{0,3}~)(?=\p{Sc}?\p{Nd})/gu;
/** Languages that are written without spaces put these straight after a URL. */
const SENTENCE_MARKS = '。、，．｡､！？：；（）「」『』【】〈〉《》〔〕［］“”';
const SENTENCE_MARK = new RegExp(`[${SENTENCE_MARKS}]`);
const BARE_URL = new RegExp(`(?:https?://|www\\.)[^\\s<${SENTENCE_MARKS}]+`, 'gi');
/** What stands before a URL that is not bare: a link's destination or label, or an autolink in angle brackets. */
const URL_OPENING = /(?:\]\(\s*|[<[])$/;

/** Finds the tildes that mean "to". GFM would strike out the words between two of them. */
export function findRangeTildes(source: string, kinds: () => Uint8Array): Span[] {
  if (source.indexOf('~') === source.lastIndexOf('~')) return [];
  return [...source.matchAll(RANGE_TILDE)]
    .filter(({ index }) => kinds()[index] === PROSE)
    .map(({ index }) => ({ kind: 'text', start: index, end: index + 1, value: '' }));
}

/** Finds the punctuation that ends a bare URL. GFM would make the rest of the sentence a part of the link. */
export function findUrlEnds(source: string, kinds: () => Uint8Array): Span[] {
  if (!SENTENCE_MARK.test(source)) return [];
  const spans: Span[] = [];
  for (const { 0: url, index } of source.matchAll(BARE_URL)) {
    const start = index + url.length;
    if (!SENTENCE_MARK.test(source.charAt(start)) || kinds()[index] === CODE) continue;
    if (URL_OPENING.test(source.slice(Math.max(0, index - 9), index))) continue;
    spans.push({ kind: 'urlEnd', start, end: start + 1, value: '' });
  }
  return spans;
}
