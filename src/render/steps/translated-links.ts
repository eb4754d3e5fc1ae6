import type { Element } from 'hast';
import { decodeLeniently, hrefOf, toPagePath } from '../../config/url-path.js';
import { attributeOf, visitElements } from '../../formats/tree.js';
import type { Step } from '../scope.js';

/** Where each changed link led before. The link check tests that URL, as it is the one that the author wrote. */
export const untranslatedLinks = new WeakMap<Element, string>();

/** In a translation, sends each link to another post to that post's version in the same language, where it has one. */
export const translateLinks: Step = (tree, { page: { lookups, settings } }) => {
  if (!lookups.translationOf) return;
  const { url, basePath } = settings;
  visitElements(tree, (node) => {
    // A link with `hreflang` has chosen its language.
    const href = node.tagName === 'a' && !node.properties.hrefLang ? attributeOf(node, 'href') : undefined;
    const root = [url, basePath].find((start) => href?.startsWith(`${start}/`) && !href.startsWith('//'));
    if (href === undefined || root === undefined) return;
    const [, written = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(href.slice(root.length)) ?? [];
    const path = lookups.translationOf?.(toPagePath(decodeLeniently(written)));
    if (path === undefined) return;
    untranslatedLinks.set(node, href);
    node.properties.href = hrefOf(path, settings) + rest;
  });
};
