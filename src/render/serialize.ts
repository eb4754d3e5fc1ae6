import type { Element, Nodes, Parents, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';

const PLAIN_TAGS = new Set(
  'p a span code pre em strong b li ul ol h2 h3 h4 h5 blockquote div table thead tbody tr th td details summary'.split(
    ' ',
  ),
);
const PLAIN_ATTRIBUTES = new Map(
  Object.entries({ className: 'class', href: 'href', id: 'id', tabIndex: 'tabindex', ariaLabel: 'aria-label' }),
);
/** Elements whose content the library writes by other rules. */
const FOREIGN_TAGS = new Set(['script', 'style', 'svg', 'template']);
const NEEDS_ESCAPE = /[\0"&'`]/;

/** Writes a tree as HTML, less its comments: notes that an author hid are not published. */
export function serialize(tree: Root): string {
  const parts: string[] = [];
  writeChildren(tree, parts);
  return parts.join('');
}

// Nine nodes in ten are text or a plain element. Written here, they give the library's bytes in a quarter of its time.
function writeChildren({ children }: Parents, parts: string[]): void {
  for (const node of children) {
    const opening = node.type === 'element' && (plainOpening(node) ?? otherOpening(node));
    if (opening) {
      parts.push(opening);
      writeChildren(node, parts);
      parts.push(`</${node.tagName}>`);
    } else if (node.type === 'text') parts.push(escapeText(node.value));
    else if (node.type !== 'comment') parts.push(writeAny(node));
  }
}

function plainOpening({ tagName, properties }: Element): string | undefined {
  if (!PLAIN_TAGS.has(tagName)) return undefined;
  let attributes = '';
  for (const key in properties) {
    const name = PLAIN_ATTRIBUTES.get(key);
    const given = properties[key];
    if (given === undefined) continue;
    const value = Array.isArray(given) ? given.join(' ').trim() : given === 0 ? '0' : given;
    if (!name || typeof value !== 'string' || NEEDS_ESCAPE.test(value)) return undefined;
    attributes += ` ${name}="${value}"`;
  }
  return `<${tagName}${attributes}>`;
}

function otherOpening(node: Element): string | undefined {
  if (node.children.length === 0 || FOREIGN_TAGS.has(node.tagName)) return undefined;
  const empty = writeAny({ ...node, children: [] });
  const closing = `</${node.tagName}>`;
  return empty.endsWith(closing) ? empty.slice(0, -closing.length) : undefined;
}

function writeAny(node: Nodes): string {
  if ('children' in node) dropComments(node);
  // Any raw node that is left is math, or was made by one of the site's own rehype plugins.
  return toHtml(node, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
}

function escapeText(value: string): string {
  return value.includes('&') || value.includes('<') ? value.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : value;
}

function dropComments(parent: Parents): void {
  if (parent.type === 'element' && parent.content) dropComments(parent.content);
  parent.children = parent.children.filter((node) => node.type !== 'comment');
  for (const node of parent.children) if (node.type === 'element') dropComments(node);
}
