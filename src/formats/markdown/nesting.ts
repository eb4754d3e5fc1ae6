import type { Root } from 'mdast';
import { Problem } from '../../base/diagnostic.js';
import type { Parse } from './markdown-tree.js';

export const MAX_NESTING = 100;
/** Both parsers compare each unpaired bracket or emphasis mark with every other, which takes quadratic time. */
const MAX_UNPAIRED = 5000;

interface TreeNode {
  type: string;
  children?: TreeNode[];
  position?: { start: { line: number } };
}

/** Nodes that come with another, and so are no level of their own. */
const UNCOUNTED = new Set(['listItem', 'paragraph', 'tableRow', 'tableCell']);
const CONTAINER_MARK = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t])|\[\^[^\]\s]{1,99}\]:)/y;
const FENCE = /[ \t]*(`{3,}(?!.*`)|~{3,})/y;
const RULE = /^[-*_ \t>]*$/;
const INLINE_MARK = /\\.|`[^`]*`|[[\]]|\*+|_+|~+/g;
const LONG_PREFIX = new RegExp(String.raw`\n(?:[ \t>*+\-\d.)]|\[\^[^\]\s]{1,99}\]:){${MAX_NESTING}}`);

export function tooDeep(what: string, file: string, line: number | undefined): Problem {
  const message = `It nests ${what} more than the limit of ${MAX_NESTING} deep.`;
  return new Problem({ file, line, message, hint: 'Flatten it, or put it in a fenced code block.' });
}

export async function parseWithinLimits(source: string, file: string, parse: Parse): Promise<Root> {
  checkSourceNesting(source, file);
  const tree = await parse(source);
  checkTreeNesting(tree, file);
  return tree;
}

/** Refuses, before any parser sees them, the documents that would take it minutes or overflow its stack. */
function checkSourceNesting(source: string, file: string): void {
  if (!LONG_PREFIX.test(`\n${source}`) && !['[', ']', '*', '_', '~'].some((mark) => isCrowded(source, mark))) return;
  const indents: number[] = [];
  let inline = new InlineMarks();
  let fence: string | undefined;
  for (const [index, line] of source.split('\n').entries()) {
    let marks = 0;
    let at = 0;
    for (CONTAINER_MARK.lastIndex = 0; CONTAINER_MARK.test(line); marks++) at = CONTAINER_MARK.lastIndex;
    FENCE.lastIndex = at;
    const marker = FENCE.exec(line)?.[1];
    if (fence !== undefined) {
      if (marker?.startsWith(fence)) fence = undefined;
      continue;
    }
    fence = marker;
    if (marker || /^[\s>]*$/.test(line) || /[^\s>]/.test(line.slice(0, at)) || line[0] === '|') {
      inline = new InlineMarks();
    }
    if (RULE.test(line) && !line.includes('>')) continue;
    if (marks > 0) {
      const indent = line.length - line.trimStart().length;
      while ((indents.at(-1) ?? -Infinity) > indent - 2) indents.pop();
      if (indents.length + marks > MAX_NESTING) throw tooDeep('quotes or lists', file, index + 1);
      indents.push(indent);
    }
    inline.read(line);
    if (inline.depth > MAX_NESTING) throw tooDeep('brackets or emphasis', file, index + 1);
    if (inline.unpaired > MAX_UNPAIRED) {
      const message = `A paragraph has more than the limit of ${MAX_UNPAIRED} unpaired brackets or emphasis marks.`;
      throw new Problem({ file, line: index + 1, message, hint: 'Put it in a fenced code block.' });
    }
  }
}

/** Whether a paragraph has enough of one mark to pass a limit. Few have, and only those need a closer look. */
function isCrowded(source: string, mark: string): boolean {
  let count = 0;
  let paragraphEnd = -1;
  for (let at = source.indexOf(mark); at !== -1; at = source.indexOf(mark, at + 1)) {
    if (at > paragraphEnd) {
      const blank = source.indexOf('\n\n', at);
      [count, paragraphEnd] = [0, blank === -1 ? source.length : blank];
    }
    if (++count > MAX_NESTING) return true;
  }
  return false;
}

/** Pairs the brackets and emphasis marks of a paragraph, roughly, to tell how deep the pairs lie within each other. */
class InlineMarks {
  depth = 0;
  unpaired = 0;
  /** For each kind of mark and each one still open, the depth of the pairs closed within it. */
  private readonly open: Record<string, number[] | undefined> = {};

  read(line: string): void {
    INLINE_MARK.lastIndex = 0;
    for (let match; (match = INLINE_MARK.exec(line));) {
      const { 0: run, index } = match;
      const mark = run.charAt(0);
      if (mark === '\\' || mark === '`') continue;
      const isBracket = mark === '[' || mark === ']';
      const stack = (this.open[isBracket ? '[' : mark] ??= []);
      const canOpen = isBracket ? mark === '[' : /\S/.test(line[index + run.length] ?? ' ');
      const canClose = isBracket ? mark === ']' : /\S/.test(line[index - 1] ?? ' ');
      // Two marks make one level of strong emphasis.
      for (let left = run.length; left > 0; left -= 2) {
        if (canClose && stack.length > 0) this.close(stack);
        else if (canOpen || canClose) {
          this.unpaired++;
          if (canOpen) stack.push(0);
        }
      }
    }
  }

  private close(stack: number[]): void {
    const depth = (stack.pop() ?? 0) + 1;
    if (stack.length > 0) stack.push(Math.max(stack.pop() ?? 0, depth));
    this.depth = Math.max(this.depth, depth);
    this.unpaired--;
  }
}

/** The exact check, which makes it safe for every later step to recurse. */
function checkTreeNesting(node: TreeNode, file: string, depth = 0): void {
  if (depth > MAX_NESTING) throw tooDeep('Markdown', file, node.position?.start.line);
  for (const child of node.children ?? []) {
    if (child.children) checkTreeNesting(child, file, UNCOUNTED.has(child.type) ? depth : depth + 1);
  }
}
