import type { Element, ElementContent, Nodes, Parents, Properties, Root, Text } from 'hast';

/** What a visitor wants: nothing to go on into the children, `skip` to pass over them, or nodes to stand instead. */
export type VisitResult = ElementContent[] | 'skip' | undefined | void;

/**
 * Visits elements in document order; replacements are not visited. Unlike unist-util-visit, it keeps no ancestors
 * and replaces in linear time, which makes a pass cheap enough for each plugin to have its own.
 */
export function visitElements(parent: Parents, visitor: (node: Element, parent: Parents) => VisitResult): void {
  let rebuilt: Root['children'] | undefined;
  const { children } = parent;
  for (let index = 0, node; (node = children[index]); index++) {
    const result = node.type === 'element' ? visitor(node, parent) : 'skip';
    if (typeof result === 'object') {
      rebuilt ??= parent.children.slice(0, index);
      for (const replacement of result) rebuilt.push(replacement);
    } else {
      if (result !== 'skip' && node.type === 'element') visitElements(node, visitor);
      rebuilt?.push(node);
    }
  }
  if (rebuilt) parent.children = rebuilt;
}

export function findElements(parent: Parents, test: (node: Element) => boolean): Element[] {
  const found: Element[] = [];
  visitElements(parent, (node) => void (test(node) && found.push(node)));
  return found;
}

export function element(
  tagName: string,
  properties: Properties = {},
  children: (ElementContent | string)[] = [],
): Element {
  const nodes = children.map((child) => (typeof child === 'string' ? text(child) : child));
  return { type: 'element', tagName, properties, children: nodes };
}

export function text(value: string): Text {
  return { type: 'text', value };
}

export function contentOf(root: Root): ElementContent[] {
  return root.children.filter((node): node is ElementContent => node.type !== 'doctype');
}

export function textOf(node: Nodes, isLeftOut?: (node: Element) => boolean): string {
  if (node.type === 'text') return node.value;
  if (!('children' in node) || (node.type === 'element' && isLeftOut?.(node))) return '';
  let value = '';
  for (const child of node.children) value += textOf(child, isLeftOut);
  return value;
}

/** The words of a node on one line, less its footnote marks. */
export function plainTextOf(node: Nodes): string {
  return textOf(node, isFootnoteMark).replace(/\s+/g, ' ').trim();
}

export function isFootnoteMark(node: Element): boolean {
  return node.properties.dataFootnoteRef !== undefined;
}

export function isTag<Name extends string>(
  node: Nodes | undefined,
  tagName: Name,
): node is Element & { tagName: Name } {
  return node?.type === 'element' && node.tagName === tagName;
}

export function isBlank(node: Nodes): boolean {
  return node.type === 'comment' || (node.type === 'text' && node.value.trim() === '');
}

export function classesOf({ properties: { className } }: Element): string[] {
  const names: unknown = className;
  if (typeof names === 'string') return names.split(' ');
  return Array.isArray(names) ? names.map(String) : [];
}

export function hasClass(node: Element, name: string): boolean {
  return node.properties.className !== undefined && classesOf(node).includes(name);
}

export function attributeOf(node: Element, name: string): string | undefined {
  const value = node.properties[name];
  return typeof value === 'string' ? value : undefined;
}

/** From 1 to 6, or 0 for an element that is no heading. */
export function headingRank({ tagName }: Element): number {
  return tagName.length === 2 && tagName[0] === 'h' ? Number(tagName[1]) || 0 : 0;
}
