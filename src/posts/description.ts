import { withoutMarkers } from '../gists/markers.js';

const SENTENCE_END = /[.!?؟।]+["'”’)]?(?= \S)|[。！？]+(?=[^」』）。！？])/gu;
/** Words after which a full stop or an exclamation mark ends no sentence: initials, "e.g.", "vs." and the like. */
const ABBREVIATED =
  /(?:^|[\s(])(?:\p{L}|(?:\p{L}{1,2}\.)+\p{L}|vs|etc|cf|ca|al|approx|incl|excl|esp|resp|misc|mrs?|ms|dr|prof|st|mt|jr|sr|inc|ltd|co|corp|dept|no|nr|vol|ch|pt|fig|sec|ver|rev|ed|ex|eg|ie|min|max|bzw|jan|feb|aug|sept?|oct|nov|dec)\.$|\bYahoo!$|\.\.$|^\S*\d\.$|\s[.!?]$/iu;

/** A gist's description as a title, a summary where it has more than one sentence, and the `#tags` at its end. */
export function readDescription(description: string): { title?: string; summary?: string; tags: string[] } {
  const words = withoutMarkers(description)
    .replace(/^\s*blog:/i, '')
    .split(/\s+|(?<=#[^\s#,]{1,99}),(?=#)/)
    .filter(Boolean);
  let firstTag = words.findLastIndex((word) => !/^[#＃][^#]/.test(word)) + 1;
  // "#5" is the number of something, unless it stands among tags.
  while (/^#\d+\W*$/.test(words[firstTag] ?? '')) firstTag++;
  const [title, summary] = splitFirstSentence(words.slice(0, firstTag).join(' '));
  return {
    title: title || undefined,
    summary,
    tags: words.slice(firstTag).map((word) => word.slice(1).replace(/(?<=.)[.,;]$/, '')),
  };
}

/** Gives the first sentence, less its full stop, and the rest. A text of one sentence stays as it is. */
export function splitFirstSentence(text: string): [first: string, rest?: string] {
  for (const { 0: mark, index } of text.matchAll(SENTENCE_END)) {
    const first = text.slice(0, index + mark.length);
    const rest = text.slice(index + mark.length).trim();
    // "Written in C. Needs no libc" does end after its one letter, unlike "J. Smith".
    const isAbbreviated = ABBREVIATED.test(first) && !/\s(?:in|for|with|to|and|using) [CR]\.$/.test(first);
    const goesOn = mark !== '.' && /^\p{Ll}/u.test(rest);
    if (isAbbreviated || goesOn || isUnclosed(first) || !/[\p{L}\p{N}]/u.test(rest)) continue;
    return [first.replace(/[.。]$/, ''), rest];
  }
  return [text];
}

/** Whether the text stops within brackets, quotes or a code span. */
function isUnclosed(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[([“「『（]/g) > count(/[)\]”」』）]/g) || count(/["`]/g) % 2 === 1;
}
