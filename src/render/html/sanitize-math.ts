import type { Element, ElementContent, Nodes } from 'hast';
import { contentOf, visitElements } from '../../formats/tree.js';
import type { IdRegistry } from '../id-registry.js';

const FORMULA_TAGS =
  /^(?:svg|g|defs|marker|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|title|span|semantics|annotation|none|math|m(?:[inos]|row|text|space|frac|sqrt|root|style|error|padded|phantom|enclose|su[bp]|subsup|under|over|underover|multiscripts|prescripts|table|t[rd]))$/;
const MATH_TAG =
  'math|semantics|annotation|m(?:[ino]|row|text|space|frac|sqrt|root|style|su[bp]|subsup|under|over|underover|table|t[rd])';
const MATH_ATTRIBUTE = String.raw`(?:class|display|encoding|mathvariant|stretchy|fence|form|separator|[lr]space|width|movablelimits|displaystyle|scriptlevel)="[\w ./-]*"|style="(?:(?:display|(?:padding|margin)(?:-\w+)?|math-\w+):[\w .-]*(?:;|(?=")))*"`;
const NOT_PLAIN_MATH = new RegExp(`<(?!/?(?:${MATH_TAG})(?: (?:${MATH_ATTRIBUTE}))*>)`);
const LOCAL_URL = /url\(#([^)]+)\)/g;

/**
 * Keeps only MathML, shapes and text of what Temml makes. A gist may be a stranger's, so a slip in Temml's escaping
 * must not become a script, a request, or an id that clashes.
 */
export function sanitizeMath(markup: Nodes, ids: IdRegistry): ElementContent[] {
  if (markup.type !== 'root') return [];
  const renamed = new Map<string, string>();
  const kept: Element[] = [];
  visitElements(markup, (node) => {
    if (!FORMULA_TAGS.test(node.tagName)) return [];
    kept.push(node);
    if (!node.properties.id) return;
    const id = ids.claim(`drawing-${String(node.properties.id).replace(/[^\w-]/g, '')}`);
    renamed.set(String(node.properties.id), id);
    node.properties.id = id;
  });
  for (const node of kept) {
    const entries = Object.entries(node.properties).filter(([name, value]) => isInert(name, String(value)));
    node.properties = Object.fromEntries(
      entries.map(([name, value]) => [
        name,
        typeof value === 'string'
          ? value.replace(LOCAL_URL, (_, id: string) => `url(#${renamed.get(id) ?? ''})`)
          : value,
      ]),
    );
  }
  return contentOf(markup);
}

/** Whether a formula is sure to need no cleaning, which takes five times as long as typesetting it. */
export function isPlainMath(markup: string): boolean {
  return markup.startsWith('<math') && markup.endsWith('</math>') && !NOT_PLAIN_MATH.test(markup);
}

function isInert(name: string, value: string): boolean {
  if (!/^[a-z][\w-]*$/i.test(name) || /^(?:on|data|src|autoFocus|tabIndex)|href$/i.test(name)) return false;
  return !/\\|(?:url|image-set|src)\s*\(|position\s*:\s*(?:fixed|sticky)/i.test(value.replace(LOCAL_URL, ''));
}
