import type { Element, ElementContent } from 'hast';
import { element, isBlank, isTag, visitElements } from '../../formats/tree.js';
import type { Step } from '../scope.js';

const isBlock = (node: ElementContent): boolean =>
  ['figure', 'div', 'p', 'nav'].some((tagName) => isTag(node, tagName));

/** Splits a paragraph around the embeds, display math and table of contents in it, as HTML allows no block there. */
export const liftBlocks: Step = (tree) => {
  visitElements(tree, (node) => {
    if (node.tagName === 'p') return node.children.some(isBlock) ? split(node) : 'skip';
  });
};

function split(paragraph: Element): ElementContent[] {
  const parts: ElementContent[] = [];
  let { properties } = paragraph;
  let run: ElementContent[] = [];
  const endRun = (): void => {
    if (properties.id || !run.every((node) => isBlank(node) || isTag(node, 'br'))) {
      parts.push(element('p', properties, run));
      properties = { ...properties, id: undefined };
    }
    run = [];
  };
  for (const node of paragraph.children) {
    if (isBlock(node)) endRun();
    (isBlock(node) ? parts : run).push(node);
  }
  endRun();
  return parts;
}
