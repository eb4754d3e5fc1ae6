import type { Element } from 'hast';
import type { Labels } from '../../config/labels.js';
import { element, isBlank, isTag, text } from '../../formats/tree.js';
import type { Step } from '../scope.js';

const MARKER = /^\s*\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

/** Turns `> [!NOTE]` into an alert. As on GitHub, only at the top level, and only with something to say. */
export const markAlerts: Step = (tree, { page }) => {
  for (const node of tree.children) if (isTag(node, 'blockquote')) markAlert(node, page.settings.labels);
};

function markAlert(quote: Element, labels: Labels): void {
  const paragraph = quote.children.find((node) => !isBlank(node));
  if (!isTag(paragraph, 'p')) return;
  const [first, ...others] = paragraph.children;
  const marker = first?.type === 'text' ? MARKER.exec(first.value) : null;
  if (first?.type !== 'text' || !marker) return;
  if (!marker[2] && others.length > 0 && !isTag(others[0], 'br')) return;

  const words = marker[2] ? [text(first.value.slice(marker[0].length)), ...others] : others.slice(1);
  const blocks = quote.children.slice(quote.children.indexOf(paragraph) + 1);
  const hasWords = !words.every(isBlank);
  if (!hasWords && !blocks.some((node) => node.type === 'element')) return;

  const kind = marker[1]?.toLowerCase() as 'note' | 'tip' | 'important' | 'warning' | 'caution';
  quote.tagName = 'div';
  quote.properties = { className: ['markdown-alert', `markdown-alert-${kind}`] };
  quote.children = [
    element('p', { className: ['markdown-alert-title'] }, [labels[kind]]),
    ...(hasWords ? [{ ...paragraph, children: words }] : []),
    ...blocks,
  ];
}
