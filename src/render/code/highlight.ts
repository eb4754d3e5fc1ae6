import { stripVTControlCharacters } from 'node:util';
import type { Element, ElementContent } from 'hast';
import { classesOf, element, isTag, text, textOf, visitElements } from '../../formats/tree.js';
import type { Step } from '../scope.js';
import { grammarOf } from './aliases.js';
import { LineMarkup } from './lines.js';
import { restoreEscapes } from './terminal-output.js';

// Some grammars take time in the square of a block's or a line's length, and highlighted code is ten times the size.
export const MAX_HIGHLIGHTED_BLOCK = 100_000;
const MAX_LINE = 2000;
const MAX_PAGE = 1024 ** 2;

/**
 * Highlights the code blocks that name a language, colours a terminal's output, and numbers and marks lines. Code that
 * a plugin has marked up keeps that markup.
 */
export const highlightCode: Step = async (tree, scope) => {
  const blocks: Element[] = [];
  const links: Element[] = [];
  visitElements(tree, (node) => {
    if (node.tagName === 'a') links.push(node);
    if (node.tagName !== 'pre') return;
    if (isTag(node.children[0], 'code')) blocks.push(node.children[0]);
    return 'skip';
  });

  const lines = new LineMarkup(links, scope);
  let budget = MAX_PAGE;
  for (const code of blocks) {
    const classes = classesOf(code);
    if (!classes.includes('hljs')) code.properties.className = ['hljs', ...classes];
    if (code.children.some(({ type }) => type !== 'text')) continue;
    const source = code.data?.lines?.excerpt?.source ?? textOf(code);
    const language = grammarOf(code);
    const isFile = Boolean(code.data?.lines?.anchor ?? code.data?.lines?.excerpt);
    const output = restoreEscapes(source, language, isFile);
    let tokens: ElementContent[] = [text(source)];
    if (output !== undefined) {
      const { ansiToHast } = await import('../../formats/code/ansi.js');
      tokens = ansiToHast(output.length > budget ? stripVTControlCharacters(output) : output);
      if (output.length <= budget) budget -= output.length;
    } else if (language !== 'plaintext' && source.length <= Math.min(MAX_HIGHLIGHTED_BLOCK, budget)) {
      if (!hasLongLine(source)) tokens = await highlight(source, language);
      budget -= source.length;
    }
    code.children = lines.markUp(tokens, code.data?.lines);
  }
  lines.mendLinks();
};

let grammars: Promise<typeof import('./grammars.js')> | undefined;

async function highlight(source: string, language: string): Promise<ElementContent[]> {
  const { highlighterFor } = await (grammars ??= import('./grammars.js'));
  // The library reads the language from the class, and adds classes of its own, so it works on a copy.
  const copy = element('code', { className: [`language-${language}`] }, [source]);
  highlighterFor(language)?.({ type: 'root', children: [element('pre', {}, [copy])] });
  return copy.children;
}

function hasLongLine(source: string): boolean {
  return source.length > MAX_LINE && source.split('\n').some((line) => line.length > MAX_LINE);
}
