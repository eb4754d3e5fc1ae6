import { rangeOf, visitMarkdown } from './markdown-tree.js';
import { parseWithinLimits } from './nesting.js';
import { parseQuickly } from './parsers.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;

/** Takes `<!-- comments -->` out of Markdown that is published as source. Those in code are text, and stay. */
export async function withoutHtmlComments(source: string, name: string): Promise<string> {
  if (!source.includes('<!--')) return source;
  let kept = '';
  let done = 0;
  visitMarkdown(await parseWithinLimits(source, name, parseQuickly), (node) => {
    const range = node.type === 'html' ? rangeOf(node) : undefined;
    if (!range) return;
    kept += source.slice(done, range.start) + source.slice(range.start, range.end).replace(COMMENT, '');
    done = range.end;
  });
  return kept + source.slice(done);
}
