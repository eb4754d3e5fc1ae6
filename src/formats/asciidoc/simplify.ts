import type { Element, ElementContent, Parents, Root } from 'hast';
import {
  classesOf,
  element,
  findElements,
  hasClass,
  headingRank,
  isBlank,
  isTag,
  text,
  textOf,
  visitElements,
  type VisitResult,
} from '../tree.js';

const ALERTS = ['note', 'tip', 'important', 'warning', 'caution'];
/** Wrappers that are there for Asciidoctor's own stylesheet. */
const WRAPPER =
  /^(?:sect\d|sectionbody|paragraph|content|[uodq]list|qlist|hdlist|colist|(?:listing|literal|open|verse|video|audio|quote)block|partintro)$/;
const ROLE_TAGS = new Map([
  ['underline', 'u'],
  ['line-through', 'del'],
  ['small', 'small'],
  ['big', 'big'],
]);

/** Turns Asciidoctor's HTML into the plain elements that Markdown gives, which the theme and the later steps know. */
export function simplify(tree: Root): void {
  simplifyWithin(tree);
  // Only an alert at the top level is marked up by a later step. Any other stays a quote with its label.
  for (const node of tree.children) {
    const kind = node.type === 'element' && ALERTS.find((name) => hasClass(node, name));
    if (kind && isTag(node, 'blockquote')) node.children[0] = element('p', {}, [`[!${kind}]`]);
  }
  visitElements(tree, (node) => {
    const kept = node.tagName === 'code' ? classesOf(node).filter((name) => /^(?:language|math)-/.test(name)) : [];
    node.properties.className = kept.length > 0 ? kept : undefined;
    for (const name of ['dataLang', 'target', 'rel']) delete node.properties[name];
  });
}

function simplifyWithin(parent: Parents): void {
  visitElements(parent, (node) => {
    const admonition = hasClass(node, 'admonitionblock') && toQuote(node);
    simplifyWithin(admonition || node);
    return admonition ? [admonition] : (simplifyElement(node) ?? 'skip');
  });
}

function simplifyElement(node: Element): VisitResult {
  const { tagName, properties } = node;
  const classes = classesOf(node);
  if (tagName === 'colgroup' || (tagName === 'hr' && properties.className)) return [];
  if (tagName === 'div') return simplifyBlock(node, classes);
  // Callouts become text, as marked-up code is not highlighted.
  if (tagName === 'code' && classes.some((name) => name.startsWith('language-'))) node.children = [text(textOf(node))];
  else if (tagName === 'pre' && !isTag(node.children[0], 'code')) node.children = [element('code', {}, node.children)];
  else if (tagName === 'span') node.tagName = classes.flatMap((name) => ROLE_TAGS.get(name) ?? [])[0] ?? tagName;
  else if (/^(?:t[dh]|li|dd)$/.test(tagName)) {
    properties.align ??= classes.find((name) => /^halign-(?:center|right)$/.test(name))?.slice('halign-'.length);
    const blocks = node.children.filter((child) => !isBlank(child));
    const [first] = blocks;
    if (isTag(first, 'p') && !blocks.slice(1).some((child) => isTag(child, 'p'))) {
      node.children = [...first.children, ...blocks.slice(1)];
    }
  }
}

function simplifyBlock(node: Element, classes: string[]): VisitResult {
  const { id, style } = node.properties;
  if (classes.includes('title')) {
    return [element('p', { className: ['title'] }, [element('strong', {}, node.children)])];
  }
  if (classes.includes('attribution') || classes.includes('footnote')) return [element('p', { id }, node.children)];
  if (classes.includes('imageblock')) {
    const parts = node.children.map((child) => {
      const words = isTag(child, 'p') && hasClass(child, 'title') ? child.children[0] : undefined;
      return isTag(words, 'strong') ? element('figcaption', {}, words.children) : child;
    });
    return [element('figure', { id }, parts)];
  }
  if (classes.includes('sidebarblock') || classes.includes('exampleblock')) {
    return [element('blockquote', { id }, node.children)];
  }
  if (classes.includes('page-break') || style === 'page-break-after: always;') return [];
  if (id === 'preamble' || id === 'footnotes') return node.children;
  if (!classes.some((name) => WRAPPER.test(name))) return undefined;
  const first = node.children.find((child) => child.type === 'element');
  if (!id) return node.children;
  // A later step may replace a code block, and its id with it.
  if (first && !first.properties.id && first.tagName !== 'pre' && !headingRank(first)) first.properties.id = id;
  else node.children.unshift(element('span', { id }));
  return node.children;
}

/** An admonition is a table of one row: its label, then its content. */
function toQuote(block: Element): Element {
  const [label, content] = findElements(block, ({ tagName }) => tagName === 'td');
  const children = content?.children ?? [];
  const isBlock = (child: ElementContent): boolean => isTag(child, 'div') || isTag(child, 'table');
  const blocks = children.filter(isBlock);
  const words = children.filter((child) => !isBlock(child));
  const heading = element('p', {}, [element('strong', {}, [label ? textOf(label).trim() : ''])]);
  const body = words.every(isBlank) ? blocks : [...blocks, element('p', {}, words)];
  return element('blockquote', { id: block.properties.id, className: classesOf(block) }, [heading, ...body]);
}
