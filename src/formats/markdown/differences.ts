import type { Html, Link, ListItem, Nodes, Parents, Root } from 'mdast';
import { rangeOf, visitMarkdown } from './markdown-tree.js';

/** Wide characters, and the selectors that pick a variant of one. It may match too much, at no harm. */
const CJK = String.raw`[\u1100-\u11ff\u20a9\u2329\u232a\u2630-\u268f\u2e80-\udfff\uf900-\ufaff\ufe00-\ufe6f\uff00-\uffef]`;
/** Anything but a space, an ASCII letter, a digit, or the letters that most Chinese, Japanese and Korean is made of. */
const MAYBE_PUNCTUATION = String.raw`[^\sA-Za-z\d*\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff\uac00-\ud7a3]`;
/** satteri stops making reference links once their URLs and titles come to this, or to the source's size if more. */
const REFERENCE_BYTES = 100_000;

// These were found by comparing the two parsers on real posts and on random input. A false match costs only time, as
// remark-parse then reads that passage again.
const IN_SOURCE = [
  // micromark takes an emoji for a letter when it decides whether a mark opens or closes.
  /[\udc00-\udfff][*_~]+[^\s*_~]|[\ud800-\udbff](?<=[^\s*_~][*_~]+.)/,
  // satteri lacks the CJK rules, by which a mark next to punctuation can open or close, as in **「窯」**です.
  new RegExp(
    // eslint-disable-next-line no-misleading-character-class -- a variation selector is meant to match by itself
    `[*_~](?:(?<=${CJK}.)|(?=${CJK}))(?:(?<=${MAYBE_PUNCTUATION}.)|(?=[*_~]*${MAYBE_PUNCTUATION})|(?<=${MAYBE_PUNCTUATION}[*_~]{1,9}))`,
  ),
  // A task with nothing after its box, or a box on the line after its bullet.
  /\[(?<=[-+*.)][ \t]+\[)(?:[ xX\t]\][ \t]*\n|\n[ \t>]*\])|\[[ xX\t]\](?<=[-+*.)][ \t]*\n[ \t>]*...)/,
  // A footnote within brackets, or one whose definition opens with a block.
  /\[\^(?:(?<=\[[^\]\n]{0,200}..)|(?<=!..)[^\]\n]{0,99}\][[(]|[^\]\n]{0,99}\]:[ \t]*(?:\[\^|[-+*](?!\S)|\d+[.)]))/,
  // A list item that could be the second row of a table.
  /\n[ \t>]*-[ \t]+\|/,
  /\0/,
];

/** Marks that were left as text, though side by side, as in `_*a**`. */
const MIXED_MARKS = /(?:\*[*_~]|[_~]\*)[^\s\p{P}]|[^\s\p{P}]\*[*_~]/u;
const AUTOLINK = /www\.|https?:\/\/|@(?<=[\w.+-]@)[\w-]+\.\w/i;
const PLAIN_AUTOLINK =
  /^(?:(?:https?:\/\/|www\.)[a-z\d][a-z\d.-]*(?::\d+)?(?:[/?#][^\s|`<[\]]*)?|[\w.+-]+@[a-z\d.-]+)$/i;

/** Whether satteri's nodes for this stretch of the source could be other than remark-parse's. */
export function parsersMayDiffer(source: string, tree: Root, stretch = source): boolean {
  if (IN_SOURCE.some((pattern) => pattern.test(stretch))) return true;
  let differs = hasOddNeighbours(tree, source);
  let openBrackets = 0;
  visitMarkdown(tree, (node, parent) => {
    if (differs) return 'skip';
    if (node.type === 'paragraph') openBrackets = 0;
    if (node.type === 'text' && (openBrackets > 0 || node.value.includes('['))) {
      for (const bracket of node.value.match(/[[\]]/g) ?? []) {
        openBrackets = bracket === '[' ? openBrackets + 1 : Math.max(0, openBrackets - 1);
      }
    }
    differs = isOdd(node, parent, source, openBrackets > 0) || ('children' in node && hasOddNeighbours(node, source));
  });
  return differs;
}

/** Whether satteri came near its limit for reference links, past which it silently leaves them as text. */
export function mayHaveDroppedLinks(source: string, tree: Root): boolean {
  if (!source.includes(']:')) return false;
  const sizes = new Map<string, number>();
  const references: string[] = [];
  let hasBracketLeft = false;
  visitMarkdown(tree, (node) => {
    if (node.type === 'text') hasBracketLeft ||= node.value.includes(']');
    else if (node.type === 'linkReference' || node.type === 'imageReference') references.push(node.identifier);
    else if (node.type === 'definition' && !sizes.has(node.identifier)) {
      sizes.set(node.identifier, Buffer.byteLength(node.url + (node.title ?? '')));
    }
  });
  const used = references.reduce((sum, identifier) => sum + (sizes.get(identifier) ?? 0), 0);
  return hasBracketLeft && used > 0.9 * Math.max(REFERENCE_BYTES, source.length);
}

function isOdd(node: Nodes, parent: Parents, source: string, isInBrackets: boolean): boolean {
  switch (node.type) {
    case 'text':
      if (node.value.includes('*') && MIXED_MARKS.test(node.value)) return true;
      return parent.type !== 'link' && parent.type !== 'linkReference' && AUTOLINK.test(node.value);
    case 'paragraph':
    case 'heading':
      return opensLikeList(node, source);
    case 'link':
      return isOddAutolink(node, source, isInBrackets);
    case 'html':
      return isOddHtml(node, parent, source);
    case 'emphasis':
    case 'strong':
      return isOddEmphasis(node, source);
    case 'listItem':
      return typeof node.checked === 'boolean' && node.children[0]?.type !== 'paragraph';
    default:
      return false;
  }
}

/** satteri lets a mark stand between a letter and another mark, as in `*_*b`. */
function isOddEmphasis(node: Nodes, source: string): boolean {
  const { start = 0, end = 0 } = rangeOf(node) ?? {};
  const opening = source.slice(Math.max(0, start - 3), start + 4);
  const closing = source.slice(Math.max(0, end - 4), end + 3);
  const isInWord =
    /[^\s\p{P}][*_]*$/u.test(opening.slice(0, -4)) || /^[*_]*[^\s\p{P}]/u.test(source.slice(end, end + 3));
  return isInWord && /\*[_~]|_[*~]|~[*_]|\\[*_~]/.test(`${opening} ${closing}`);
}

/** remark-gfm finds a bare URL in one of two ways, and only in plain surroundings do both agree with satteri. */
function isOddAutolink(link: Link, source: string, isInBrackets: boolean): boolean {
  const range = rangeOf(link);
  if (!range) return true;
  const written = source.slice(range.start, range.end);
  if (written[0] === '[' || written[0] === '<') return false;
  if (isInBrackets || !PLAIN_AUTOLINK.test(written) || source[range.end] === '_') return true;
  // In an email address, an underscore that is not within a word may open or close emphasis.
  if (/^[^/]*@/.test(written) && /(?<![a-z\d])_|_(?![a-z\d])/i.test(written)) return true;
  // In an email address such as _www.a.b@c.d, remark-gfm sees a web address first.
  if (/^[^/]+www\..*@/i.test(written)) return true;
  return !(/^www/i.test(written) ? /[ \t\n(*~]/ : /[ \t\n(*~>]/).test(source[range.start - 1] ?? ' ');
}

/** A block that its container cuts short, or a tag that may start a block after a table or a list item. */
function isOddHtml(node: Html, parent: Parents, source: string): boolean {
  const start = rangeOf(node)?.start ?? 0;
  const indent = /\n([ \t>]*)$/.exec(source.slice(Math.max(0, start - 40), start + node.value.search(/\S|$/)))?.[1];
  if (parent.type === 'tableCell') return indent !== undefined;
  if (!/^(?:blockquote|listItem|footnoteDefinition)$/.test(parent.type)) return node.value.endsWith('\n');
  const width = (parent.children[0]?.position?.start.column ?? 1) - 1;
  const isLazy = indent !== undefined && (parent.type === 'blockquote' ? !indent.includes('>') : indent.length < width);
  return (
    isLazy || node.value.endsWith('\n') || /^\s*<(?:!(?!--[^]*-->)|\?|script|pre|style|textarea)/i.test(node.value)
  );
}

function hasOddNeighbours({ children }: Parents, source: string): boolean {
  for (let index = 1, node, next; (node = children[index - 1]) && (next = children[index]); index++) {
    if (areOddNeighbours(node, next, source)) return true;
  }
  return false;
}

function areOddNeighbours(node: Nodes, next: Nodes, source: string): boolean {
  if (node.type === 'text') return next.type === 'text';
  if (node.type === 'footnoteDefinition') return next.type === 'html' && areAdjacent(node, next);
  if (node.type === 'definition') {
    const mayBeTable = next.type !== 'definition' && /[-|:]/.test(source.charAt(rangeOf(next)?.start ?? 0));
    return (mayBeTable || next.type === 'thematicBreak') && areAdjacent(node, next);
  }
  // micromark holds a list after indented code to the rules for one that interrupts a paragraph.
  return node.type === 'code' && isIndented(node, source) && opensOddList(next);
}

function areAdjacent(first: Nodes, second: Nodes): boolean {
  return (second.position?.start.line ?? 0) - (first.position?.end.line ?? 0) < 2;
}

/** After a definition, satteri can take a list for more of a paragraph. */
function opensLikeList(node: Nodes, source: string): boolean {
  const start = rangeOf(node)?.start ?? 0;
  return /^(?:[-+*]|\d{1,9}[.)])(?!\S)/.test(source.slice(start, start + 11));
}

function isIndented(code: Nodes, source: string): boolean {
  const start = rangeOf(code)?.start ?? 0;
  return !/^(?:```|~~~)/.test(source.slice(start, start + 3));
}

function opensOddList(node: Nodes): boolean {
  if (node.type === 'list' && ((node.start ?? 1) !== 1 || !startsOnItsLine(node.children[0]))) return true;
  const [first] = 'children' in node ? node.children : [];
  return first !== undefined && opensOddList(first);
}

function startsOnItsLine(item: ListItem | undefined): boolean {
  return item?.children[0]?.position?.start.line === item?.position?.start.line;
}
