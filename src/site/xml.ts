import type { Element } from 'xast';
import { toXml, type Raw } from 'xast-util-to-xml';

/** What XML cannot hold, even escaped. */
// eslint-disable-next-line no-control-regex -- they are what is forbidden
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF]/g;

/** A document with each child of the root on a line of its own. */
export function xmlDocument(root: Element): string {
  const xml = toXml(onSeparateLines(root), { closeEmptyElements: true, tightClose: true, allowDangerousXml: true });
  return `<?xml version="1.0" encoding="utf-8"?>\n${xml.replace(FORBIDDEN, '').replaceAll(']]>', ']]&gt;')}\n`;
}

/** A post's HTML as text. The serialiser takes five times as long to escape it. */
export function htmlAsText(html: string): Raw {
  return { type: 'raw', value: html.replaceAll('&', '&#x26;').replaceAll('<', '&#x3C;') };
}

export function onSeparateLines(element: Element): Element {
  const lineEnd = { type: 'text', value: '\n' } as const;
  return { ...element, children: [lineEnd, ...element.children.flatMap((child) => [child, lineEnd])] };
}
