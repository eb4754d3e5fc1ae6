import type { Element, Parents, Root } from 'hast';
import { cutAt } from '../base/wording.js';
import { attributeOf, hasClass, headingRank, isFootnoteMark, textOf } from '../formats/tree.js';
import { isNotReading, UNSPACED } from './reading-time.js';

/** In Latin letters. A character of a script without spaces says about as much as two. */
const SUMMARY_WIDTH = 200;
const MAX_EXCERPT_WIDTH = 1000;
const MAX_URL_LENGTH = 40;
const NOT_PROSE = /^(?:script|style|svg|rt|rp|video|audio|iframe|textarea)$/;
const FIGURE = /^(?:pre|figure|table|gist)$/;
const BLOCK = /^(?:p|li|[ou]l|div|blockquote|d[dt]|details|summary|section|center)$/;
const BARE_URL = /^(?:https?:\/\/|www\.)\S*$/i;
const LETTER = /[\p{L}\p{N}]/u;
const SENTENCE_END = /(?<=\p{Ll}{3})[.!?](?= \p{Lu})|[。！？](?![」』）])/gu;

/** A paragraph, a list item or the like. */
interface Passage {
  words: string;
  /** False for a passage that is folded away, or that holds only bare URLs and links to sections. */
  isContent: boolean;
  isItem: boolean;
  /** Code, a table or a formula comes next. */
  leadsToFigure?: boolean;
}

/** The words before `<!--more-->`, else the opening words. */
export function summarize(tree: Root, source: string): string {
  const { passages, isMarked } = readOpening(tree, /<!--\s*more\s*-->/i.test(source));
  const content = passages.filter(({ isContent }) => isContent);
  const words = (content.length > 0 ? content : passages)
    .slice(0, MAX_EXCERPT_WIDTH)
    .map((passage, index, all) => passage.words + separatorAfter(passage, all[index + 1]))
    .join('');
  return shortenSummary(words, isMarked ? MAX_EXCERPT_WIDTH : SUMMARY_WIDTH);
}

function readOpening(tree: Root, mayBeMarked: boolean): { passages: Passage[]; isMarked: boolean } {
  const passages: Passage[] = [];
  let words = '';
  let isContent = false;
  let length = 0;
  const endPassage = (isItem: boolean): void => {
    words = words.replace(/\s+/g, ' ').trim();
    if (words) passages.push({ words, isContent, isItem });
    if (isContent) length += words.length;
    [words, isContent] = ['', false];
  };

  const reachesMark = (parent: Parents, isItem: boolean, isAside: boolean): boolean =>
    parent.children.some((node) => {
      if (node.type === 'comment') {
        return node.value.trim().toLowerCase() === 'more' && (passages.length > 0 || words.trim() !== '');
      }
      if (node.type === 'text') {
        words += node.value;
        isContent ||= !isAside && LETTER.test(node.value);
      }
      if (node.type !== 'element' || (!mayBeMarked && length > SUMMARY_WIDTH) || !isProse(node)) return false;
      const { tagName } = node;
      if (FIGURE.test(tagName) || hasClass(node, 'math-display')) {
        endPassage(isItem);
        const last = passages.at(-1);
        if (last) last.leadsToFigure = true;
      } else if (BLOCK.test(tagName)) {
        endPassage(isItem);
        const isFolded = tagName === 'details' && !node.properties.open;
        const isReached = reachesMark(node, isItem || tagName === 'li', isAside || isFolded);
        endPassage(isItem || tagName === 'li');
        return isReached;
      } else if (tagName === 'br') words += ' ';
      else if (tagName === 'a' && BARE_URL.test(textOf(node))) words += shortUrl(textOf(node));
      else if (hasClass(node, 'math-inline') && /[\\{]/.test(textOf(node))) words += '…';
      else return reachesMark(node, isItem, isAside || attributeOf(node, 'href')?.[0] === '#');
      return false;
    });

  const isMarked = reachesMark(tree, false, false);
  endPassage(false);
  return { passages, isMarked };
}

function isProse(node: Element): boolean {
  if (NOT_PROSE.test(node.tagName) || headingRank(node) || isFootnoteMark(node) || isNotReading(node)) return false;
  return !hasClass(node, 'footnotes') && !hasClass(node, 'markdown-alert-title') && !hasClass(node, 'gist-download');
}

function shortUrl(url: string): string {
  return url.length > MAX_URL_LENGTH ? url.replace(/^(?:https?:\/\/)?([^/?#]*)[/?#].*/i, '$1/…') : url;
}

/** A summary is one line, so passages that had lines of their own need punctuation between them. */
function separatorAfter({ words, isItem, leadsToFigure }: Passage, next: Passage | undefined): string {
  if (!next) return '';
  const end = words.slice(-8).replace(/["'”’»)\]」』）]+$/, '');
  if (/[。！？]$/.test(end)) return '';
  if (/[.!?…]$/.test(end)) return ' ';
  if (leadsToFigure) return ' … ';
  // Thai and Lao end a sentence with a space, and an emoji needs no full stop.
  if (/(?:[:;,：、，؟؛،।\u0e00-\u0eff\p{Extended_Pictographic}]|\ufe0f)$/u.test(end)) return ' ';
  const isListed = isItem && next.isItem;
  if (/[\u3040-\u30ff\u3400-\u9fff]$/.test(end)) return isListed ? '、' : '。';
  return isListed ? '; ' : '. ';
}

/** Cuts at the end of a sentence where it can, else at the end of a word. */
export function shortenSummary(words: string, width = SUMMARY_WIDTH): string {
  const length = width - Math.floor((words.slice(0, width).match(UNSPACED)?.length ?? 0) / 2);
  if (words.length <= length) return words;
  const stop = [...words.slice(0, length).matchAll(SENTENCE_END)].at(-1)?.index ?? 0;
  if (stop > length * 0.6) return words.slice(0, stop + 1);
  const space = words.lastIndexOf(' ', length - 1);
  // Without a space to cut at, the cut must still not part a letter from its accent, or halve an emoji.
  const end =
    space > length * 0.7
      ? space
      : new Intl.Segmenter('en').segment(words.slice(0, length + 50)).containing(length - 1)?.index;
  return `${cutAt(words, end ?? length).replace(/[\s,;:、，.。…]+$/, '')}…`;
}
