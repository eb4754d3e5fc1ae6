import type { Element, Parents, Root } from 'hast';
import { hasClass, headingRank, isFootnoteMark, textOf } from './tree.js';

/** In Latin letters. A character of a script without spaces says about as much as two. */
const SUMMARY_WIDTH = 200;
const MAX_EXCERPT_WIDTH = 1000;
const WORDS_A_MINUTE = 220;
const CHARACTERS_A_MINUTE = 500;
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff]/g;
const NOT_PROSE = /^(?:pre|figure|table|script|style|svg|rt|rp|video|audio|iframe|textarea|gist)$/;
const BLOCK = /^(?:p|li|div|br|blockquote|d[dt]|summary|section)$/;

/** The words before `<!--more-->`, else the opening words. */
export function summarize(tree: Root, source: string): string {
  const hasMark = /<!--\s*more\s*-->/i.test(source);
  let words = '';
  const reachesMark = (parent: Parents): boolean =>
    parent.children.some((node) => {
      if (node.type === 'comment') return node.value.trim().toLowerCase() === 'more' && words.trim() !== '';
      if (node.type === 'text') words += node.value;
      if (node.type !== 'element' || !isProse(node) || (!hasMark && words.length > 4 * SUMMARY_WIDTH)) return false;
      if (BLOCK.test(node.tagName)) words += ' ';
      const isReached = reachesMark(node);
      if (BLOCK.test(node.tagName)) words += ' ';
      return isReached;
    });
  const width = reachesMark(tree) ? MAX_EXCERPT_WIDTH : SUMMARY_WIDTH;
  return shorten(words.replace(/\s+/g, ' ').trim(), width);
}

function isProse(node: Element): boolean {
  if (NOT_PROSE.test(node.tagName) || headingRank(node) || isFootnoteMark(node)) return false;
  return !hasClass(node, 'footnotes') && !hasClass(node, 'markdown-alert-title') && !hasClass(node, 'gist-download');
}

function shorten(words: string, width: number): string {
  const length = width - Math.floor((words.slice(0, width).match(UNSPACED)?.length ?? 0) / 2);
  if (words.length <= length) return words;
  const space = words.lastIndexOf(' ', length - 1);
  // Without a space to cut at, the cut must still not part a letter from its accent, or halve an emoji.
  const end =
    space > length * 0.7
      ? space
      : new Intl.Segmenter('en').segment(words.slice(0, length + 50)).containing(length - 1)?.index;
  return `${words
    .slice(0, end)
    .replace(/[\s,;:、，]+$/, '')
    .replace(/[.。]$/, '')}…`;
}

export function readingMinutes(tree: Root): number {
  const text = textOf(tree, ({ tagName }) => tagName === 'script' || tagName === 'style');
  const spaced = text.replace(UNSPACED, '');
  let words = 0;
  for (let at = 0, wasSpace = true; at < spaced.length; at++) {
    const isSpace = spaced.charCodeAt(at) <= 32;
    if (wasSpace && !isSpace) words++;
    wasSpace = isSpace;
  }
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + (text.length - spaced.length) / CHARACTERS_A_MINUTE));
}
