import type { Element, Root } from 'hast';
import { attributeOf, hasClass, headingRank, isFootnoteMark, textOf, visitElements } from '../formats/tree.js';
import { originOf, type Scope } from './scope.js';
import { untranslatedLinks } from './steps/translated-links.js';
import type { Body, Heading } from './types.js';
import { isExternal, mapUrls } from './urls.js';

type HeadingsAndLinks = Pick<Body, 'headings' | 'ids' | 'links'>;

const isNotHeadingText = (node: Element): boolean => isFootnoteMark(node) || node.tagName === 'annotation';

/** Lists a finished page's headings, its ids, and its links within the site, for the contents and the link check. */
export function findHeadingsAndLinks(tree: Root, scope: Scope): HeadingsAndLinks {
  const found: HeadingsAndLinks = { headings: [], ids: [], links: [] };
  visitElements(tree, (node) => {
    const id = attributeOf(node, 'id');
    const name = node.tagName === 'a' && attributeOf(node, 'name');
    if (id) found.ids.push(id);
    if (name) found.ids.push(name);
    const heading = headingOf(node);
    if (heading) found.headings.push(heading);
    if (node.tagName === 'span' || hasClass(node, 'heading-anchor')) return;
    mapUrls(node.properties, (href) => {
      const isWithinSite = !isExternal(href) || href.startsWith(`${scope.page.settings.url}/`);
      if (href !== '' && isWithinSite) {
        found.links.push({ href: untranslatedLinks.get(node) ?? href, ...originOf(node, scope) });
      }
      return href;
    });
  });
  return found;
}

/** Absent for an element that has no place in a table of contents. */
export function headingOf(node: Element): Heading | undefined {
  const id = attributeOf(node, 'id');
  const level = headingRank(node);
  const text = level && !hasClass(node, 'sr-only') ? textOf(node, isNotHeadingText).replace(/\s+/g, ' ').trim() : '';
  return id && text ? { id, text, level } : undefined;
}
