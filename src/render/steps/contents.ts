import type { Element, ElementContent } from 'hast';
import { element, findElements, visitElements } from '../../formats/tree.js';
import { headingOf } from '../headings-and-links.js';
import { CONTENTS_ID } from '../id-registry.js';
import type { Step } from '../scope.js';
import type { Heading } from '../types.js';
import { fragmentUrl } from '../urls.js';

const isMark = ({ properties }: Element): boolean => properties.dataContents !== undefined;

/** Puts a table of contents in place of the first `[TOC]`, and takes out any others. */
export const placeContents: Step = (tree, { page }) => {
  const [first] = findElements(tree, isMark);
  if (!first) return;
  const headings = findElements(tree, () => true).flatMap((node) => headingOf(node) ?? []);
  const properties = { id: CONTENTS_ID, className: ['post-contents'], ariaLabel: page.settings.labels.contents };
  const contents = element('nav', { ...properties, dataPagefindIgnore: '' }, [listOf(headings)]);
  const replace = (node: ElementContent): ElementContent[] => (node === first && headings.length > 0 ? [contents] : []);
  visitElements(tree, (node) => {
    const [only, ...others] = node.children;
    if (node.tagName === 'p' && only?.type === 'element' && others.length === 0 && isMark(only)) return replace(only);
    if (isMark(node)) return replace(node);
  });
};

/** Each heading is listed under the nearest one before it that is of a higher level. */
function listOf(headings: Heading[]): Element {
  const root = element('ul');
  const open: { level: number; item: Element; list?: Element }[] = [];
  for (const { id, text, level } of headings) {
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const parent = open.at(-1);
    if (parent && !parent.list) parent.item.children.push((parent.list = element('ul')));
    const item = element('li', {}, [element('a', { href: fragmentUrl(id) }, [text])]);
    (parent?.list ?? root).children.push(item);
    open.push({ level, item });
  }
  return root;
}
