import type { Root } from 'mdast';
import { Problem } from '../../../base/diagnostic.js';
import { classifyCharacters, CODE, MARKUP } from '../../../formats/markdown/character-kinds.js';
import { rangeOf, visitMarkdown } from '../../../formats/markdown/markdown-tree.js';
import { parseWithinLimits } from '../../../formats/markdown/nesting.js';
import { parseQuickly } from '../../../formats/markdown/parsers.js';

/** Gives no tree for Markdown that is beyond the parser's limits. That is copied as it is, for the build to explain. */
export async function parseOrSkip(text: string): Promise<Root | undefined> {
  try {
    return await parseWithinLimits(text, '', parseQuickly);
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** Tells whether a place in some Markdown shows as code, where a link is only an example. */
export async function findCodeSamples(text: string): Promise<(offset: number) => boolean> {
  const tree = await parseOrSkip(text);
  if (!tree) return () => true;
  const kinds = classifyCharacters(text, tree);
  visitMarkdown(tree, (node) => {
    const { start = 0, end = 0 } = rangeOf(node) ?? {};
    if (node.type === 'definition') kinds.fill(MARKUP, start, end);
    // A tag is real even within <pre> or <svg>.
    for (const { 0: tag, index } of node.type === 'html' ? text.slice(start, end).matchAll(/<[a-z][^<>]*>/gi) : []) {
      kinds.fill(MARKUP, start + index, start + index + tag.length);
    }
  });
  return (offset) => kinds[offset] === CODE;
}

/** Replaces the matches that are not in code. One that holds a brace is judged by the place of its last. */
export async function replaceInProse(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): Promise<string> {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const isInSample = await findCodeSamples(text);
  let result = '';
  let done = 0;
  for (const match of matches.filter(
    ({ 0: whole, index }) => !isInSample(index + Math.max(0, whole.lastIndexOf('{'))),
  )) {
    result += text.slice(done, match.index) + replace(match);
    done = match.index + match[0].length;
  }
  return result + text.slice(done);
}
