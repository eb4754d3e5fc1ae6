import type { Nodes, Root } from 'mdast';
import { type Range, rangeOf, visitMarkdown } from './markdown-tree.js';

/** What a character of the source belongs to. */
export const PROSE = 0;
/** A tag, a URL or the edge of a table cell. */
export const MARKUP = 1;
export const CODE = 2;

const TAG = /<(\/?)([a-z][\w-]*)[^<>]*>|<!--|-->/gi;
const LITERAL_TAGS = /^(?:code|pre|kbd|samp|tt|script|style|textarea|math|svg)$/i;
const CONTAINERS = /^(?:paragraph|heading|blockquote|list|listItem|table|tableRow|footnoteDefinition)$/;

/** Gives `PROSE`, `MARKUP` or `CODE` for each character of the source. */
export function classifyCharacters(source: string, tree: Root): Uint8Array {
  const kinds = new Uint8Array(source.length);
  const mark = (kind: number, range?: Range): void => void (range && kinds.fill(kind, range.start, range.end));
  let literal: { name: string; start: number } | undefined;

  const markTags = ({ start, end }: Range): void => {
    for (const { 0: tag, 1: slash, 2: written = '--', index } of source.slice(start, end).matchAll(TAG)) {
      const name = written.toLowerCase();
      const range = { start: start + index, end: start + index + tag.length };
      mark(MARKUP, range);
      if (slash || tag === '-->') {
        if (literal?.name !== name) continue;
        mark(CODE, { start: literal.start, end: range.end });
        literal = undefined;
      } else if (name === '--' || LITERAL_TAGS.test(name)) literal ??= { name, start: range.start };
    }
  };

  visitMarkdown(tree, (node) => {
    const range = rangeOf(node);
    if (!range || CONTAINERS.test(node.type) || node.type === 'text' || node.type === 'break') return;
    if (node.type === 'html') markTags(range);
    else if (node.type === 'tableCell') {
      mark(source[range.start] === '|' ? CODE : PROSE, { ...range, end: range.start + 1 });
    } else if (node.type === 'link' || node.type === 'linkReference') mark(MARKUP, destinationOf(node, range, source));
    else if (!('children' in node)) mark(/^image|Reference$/.test(node.type) ? MARKUP : CODE, range);
  });
  return kinds;
}

function destinationOf(link: Nodes & { children: Nodes[] }, range: Range, source: string): Range {
  const last = link.children.at(-1);
  const hasOwnText = source[range.start] === '[' && (link.type !== 'linkReference' || link.referenceType === 'full');
  return { start: (hasOwnText && last && rangeOf(last)?.end) || range.start, end: range.end };
}
