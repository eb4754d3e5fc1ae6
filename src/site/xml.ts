import type { Element } from 'xast';
import { toXml } from 'xast-util-to-xml';

/** The serialiser drops control characters, but lets these through, and XML forbids them too. */
const FORBIDDEN = /[\uFFFE\uFFFF]/g;

/** A document with each child of the root on a line of its own. */
export function xmlDocument(root: Element): string {
  const xml = toXml(onSeparateLines(root), { closeEmptyElements: true, tightClose: true });
  return `<?xml version="1.0" encoding="utf-8"?>\n${xml.replace(FORBIDDEN, '').replaceAll(']]>', ']]&gt;')}\n`;
}

export function onSeparateLines(element: Element): Element {
  const lineEnd = { type: 'text', value: '\n' } as const;
  return { ...element, children: [lineEnd, ...element.children.flatMap((child) => [child, lineEnd])] };
}
