import { Unreadable } from '../../formats/format.js';
import { formatOfFence } from '../../formats/registry.js';
import { contentOf, findElements, isTag, textOf } from '../../formats/tree.js';
import { writtenLanguageOf } from '../code/aliases.js';
import { formatContextOf } from '../format-context.js';
import { originOf, type Step } from '../scope.js';

/** Draws a `geojson` or `topojson` fence as a file of that kind is drawn. In a reader's comment it stays code. */
export const drawFences: Step = async (tree, scope) => {
  const { page, document } = scope;
  if (!page.gist || !/(?:geo|topo)json/i.test(document.text)) return;
  for (const block of findElements(tree, ({ tagName }) => tagName === 'pre')) {
    const [code] = block.children;
    const format = isTag(code, 'code') && (await formatOfFence(writtenLanguageOf(code))?.load());
    if (!format) continue;
    const origin = originOf(block, scope);
    const context = formatContextOf(page);
    try {
      const fence = { name: '', text: textOf(block), firstLine: 1 };
      const drawn = await format.toTree(fence, { ...context, warn: (found) => context.warn({ ...found, ...origin }) });
      Object.assign(block, contentOf(drawn)[0]);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      for (const { line = 0, message, hint } of error.diagnostics) {
        const place = { ...origin, line: origin.line && origin.line + line };
        context.warn({ ...place, message: `The map is shown as code. ${message}`, hint });
      }
    }
  }
};
