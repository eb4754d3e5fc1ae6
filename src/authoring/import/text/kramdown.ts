import { escapeAttribute } from 'entities';
import { rangeOf, visitMarkdown } from '../../../formats/markdown/markdown-tree.js';
import { findCodeSamples, parseOrSkip, replaceInProse } from './code-samples.js';

const OPENS_MARKDOWN =
  /^( {0,3}<(div|details|section|aside|article|figure|figcaption|blockquote|center|p)\b[^<>]*?)\s+markdown=["']?(?:1|block)["']?([^<>]*>(?:\s*<summary\b.*?<\/summary>)?)/gim;
const ABBREVIATION = /^ {0,3}\*\[([^\]\n]+)\]:[ \t]*(.*)\n?/gm;
/** Matched beside other patterns only to be passed over, as the same signs mean something else in a formula. */
const MATH = String.raw`(?<math>\$\$[^]*?\$\$|\\begin\{[^]*?\\end\b)`;
/** A line with only a caret ends a block, so that two lists do not join. Two backslashes break a line. */
const BREAKS = new RegExp(String.raw`${MATH}|^(?<caret>\^)[ \t]*$|(?<!\\)\\\\(?=\n[ \t>]*\S)`, 'gm');

/** Rewrites the syntax that only Jekyll's kramdown has, other than its attribute lists. */
export async function convertKramdown(source: string): Promise<string> {
  const text = await openMarkdownBlocks(source);
  return convertAbbreviations(
    await replaceInProse(text, BREAKS, ({ groups = {} }) => groups.math ?? (groups.caret ? '<!-- -->' : '\\')),
  );
}

/** The Markdown in `<div markdown="1">` is read here only if blank lines part it from the tags. */
async function openMarkdownBlocks(source: string): Promise<string> {
  const openers = [...source.matchAll(OPENS_MARKDOWN)];
  if (openers.length === 0) return source;
  const isInSample = await findCodeSamples(source);
  let text = source;
  // From the last, so that the places of the others stay true.
  for (const { 0: whole, 1: start, 2: name, 3: rest, index } of openers.reverse()) {
    if (isInSample(index + whole.indexOf('<'))) continue;
    const after = text.slice(index + whole.length);
    let depth = 1;
    const closer = [...after.matchAll(new RegExp(`<(/?)${name}\\b`, 'gi'))].find(
      ([, slash]) => (depth += slash ? -1 : 1) === 0,
    );
    if (!closer) continue;
    const inside = after
      .slice(0, closer.index)
      .replace(/^[ \t]*\n+/, '')
      .trimEnd();
    text = `${text.slice(0, index)}${start}${rest}\n\n${inside}\n\n${after.slice(closer.index)}`;
  }
  return text;
}

/** `*[HTML]: Hyper Text` explains that word wherever it stands. */
async function convertAbbreviations(source: string): Promise<string> {
  const meanings = new Map<string, string>();
  const text = await replaceInProse(source, ABBREVIATION, ([, word = '', meaning = '']) => {
    meanings.set(word, meaning.trim());
    return '';
  });
  const tree = meanings.size > 0 ? await parseOrSkip(text) : undefined;
  if (!tree) return source;
  const words = [...meanings.keys()].map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`${MATH}|(?<![\\p{L}\\p{N}])(?:${words.join('|')})(?![\\p{L}\\p{N}])`, 'gu');
  const marked = (word: string, math: string | undefined): string =>
    math ?? `<abbr title="${escapeAttribute(meanings.get(word) ?? '')}">${word}</abbr>`;
  let result = '';
  let done = 0;
  visitMarkdown(tree, (node) => {
    // The words of a link may be its address or its label too.
    if (node.type.startsWith('link')) return 'skip';
    const range = node.type === 'text' ? rangeOf(node) : undefined;
    if (!range || range.start < done) return;
    result += text.slice(done, range.start) + text.slice(range.start, range.end).replace(pattern, marked);
    done = range.end;
  });
  return result + text.slice(done);
}
