import { PROSE } from './character-kinds.js';
import { isEscaped } from './math-spans.js';
import type { Span } from './placeholders.js';

const WIKI_LINK = /!?(?<!\[)\[\[(?![\s*_~])([^[\]\n]{1,500})\]\]/g;
/** Math, an entity or an escape, which shows that the brackets hold ordinary Markdown. A table needs `\|`. */
const MARKDOWN_WITHIN = /\$.*\$|&#?\w+;|\\[^|]/;
const CONTENTS = /^( {0,3})(\[toc\]|\[\[(?:toc|_toc_)\]\]|\{: ?toc(?: [^{}\n]{0,99})?\})[ \t]*$/gim;
/** kramdown puts the contents in place of a list, so authors write one with a single item above `{:toc}`. */
const STAND_IN_LIST = /(?<=^|\n\n|^\n|(?:^|\n)[#<{].*\n)(?:[-+*]|\d\.) .*\n *$/;

/** Finds Obsidian's `[[Title]]` and `![[picture.png]]`. Brackets that Markdown itself makes a link of are left. */
export function findWikiLinks(source: string, kinds: () => Uint8Array): Span[] {
  if (!source.includes('[[')) return [];
  const spans: Span[] = [];
  for (const { 0: written, 1: inner = '', index: start } of source.matchAll(WIKI_LINK)) {
    const end = start + written.length;
    if (isEscaped(source, start) || MARKDOWN_WITHIN.test(inner) || !isProse(kinds(), start, end)) continue;
    spans.push({ kind: 'wikiLink', start, end, value: inner.replaceAll('\\|', '|') });
  }
  return spans;
}

/** Finds the lines by which other editors ask for a table of contents. */
export function findContentsMarks(source: string, kinds: () => Uint8Array): Span[] {
  const spans: Span[] = [];
  for (const { 1: indent = '', 2: mark = '', index } of source.matchAll(CONTENTS)) {
    const at = index + indent.length;
    if (!isProse(kinds(), at, at + mark.length)) continue;
    const list = mark[0] === '{' ? STAND_IN_LIST.exec(source.slice(Math.max(0, at - 300), at))?.[0] : undefined;
    spans.push({ kind: 'contents', start: at - (list?.length ?? 0), end: at + mark.length, value: '' });
  }
  return spans;
}

function isProse(kinds: Uint8Array, start: number, end: number): boolean {
  return kinds.subarray(start, end).every((kind) => kind === PROSE);
}
