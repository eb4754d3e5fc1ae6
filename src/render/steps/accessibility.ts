import type { Element, Parents } from 'hast';
import type { Labels } from '../../config/labels.js';
import {
  attributeOf,
  element,
  findElements,
  hasClass,
  headingRank,
  isBlank,
  textOf,
  visitElements,
} from '../../formats/tree.js';
import type { Step } from '../scope.js';
import { fragmentUrl } from '../urls.js';

/**
 * Labels links and checkboxes for screen readers, and lets a keyboard scroll code and tables. Headings start at `<h2>`,
 * as the title is the `<h1>`, and get an `aria-level` where the author skipped a level.
 */
export const makeAccessible: Step = (tree, { page }) => {
  const { labels } = page.settings;
  // A comment's headings lie under the heading of the comments.
  const topLevel = page.gist ? 2 : 3;
  const outline: number[] = [];
  // A post's first picture is likely to be on the screen at once, so it is not lazy.
  let pictures = 0;

  visitElements(tree, function mend(node, parent) {
    const { tagName, properties } = node;
    if (tagName === 'svg' || tagName === 'math') return 'skip';
    if (headingRank(node)) {
      const rank = Math.min(6, Math.max(topLevel, headingRank(node) + topLevel - 2));
      while ((outline.at(-1) ?? 0) >= rank) outline.pop();
      const level = topLevel + outline.push(rank) - 1;
      node.tagName = `h${rank}`;
      if (level !== rank) properties.ariaLevel = level;
      if (node.children.every(isBlank)) properties.role = 'none';
      else if (page.gist) addAnchor(node, labels);
    } else if (tagName === 'pre') properties.tabIndex ??= 0;
    else if (tagName === 'img') {
      properties.alt ??= '';
      if (!page.gist || pictures++ > 0) properties.loading ??= 'lazy';
    }
    // Outside its list, an item would also end any item around it, and with that the page's own elements.
    else if (isStrayItem(node, parent)) node.tagName = 'div';
    else if (tagName === 'th' && node.children.every(isBlank)) node.tagName = 'td';
    else if (tagName === 'a' && properties.href && !hasName(node)) properties.ariaLabel = String(properties.href);
    else if (tagName === 'input' && properties.type === 'checkbox' && properties.disabled) {
      properties.ariaLabel ??= properties.checked ? labels.taskDone : labels.taskOpen;
    } else if (tagName === 'table') {
      visitElements(node, mend);
      return [element('div', { className: ['table-scroll'], tabIndex: 0 }, [node])];
    }
  });
};

function isStrayItem({ tagName }: Element, parent: Parents): boolean {
  if (tagName !== 'li' && tagName !== 'dd' && tagName !== 'dt') return false;
  return parent.type !== 'element' || !(tagName === 'li' ? /^(?:[ou]l|menu)$/ : /^dl$/).test(parent.tagName);
}

function addAnchor(heading: Element, labels: Labels): void {
  const id = attributeOf(heading, 'id');
  if (!id || hasClass(heading, 'sr-only')) return;
  const href = fragmentUrl(id);
  if (findElements(heading, ({ properties }) => properties.href === href).length > 0) return;
  heading.children.push(element('a', { className: ['heading-anchor'], href, ariaLabel: labels.linkToSection }));
}

function hasName(link: Element): boolean {
  const isNamed = ({ properties }: Element): boolean =>
    Boolean(properties.alt || properties.ariaLabel || properties.title);
  return /\S/.test(textOf(link)) || isNamed(link) || findElements(link, isNamed).length > 0;
}
