import { ATTRIBUTES, escapeHtml } from '../html-text.js';

const FOLDED_DATA = new RegExp(
  `<details class="code-fold"${ATTRIBUTES}>\\s*<summary>([^<]*)</summary>[^]*?</details>`,
  'g',
);
const CODE_BLOCK = /<pre[\s>][^]*?<\/pre>/g;
const SPAN = new RegExp(`</?span\\b${ATTRIBUTES}>`, 'g');
const MARKED_LINE = new RegExp(`<mark class="line"${ATTRIBUTES}>`, 'g');

/**
 * Takes out the markup for the colours and line numbers of code, which is most of its bytes and does nothing without
 * the theme's styles. A long file of data, which the post shows folded, becomes a link to the post.
 */
export function withPlainCode(html: string, pageUrl: string): string {
  return html
    .replace(FOLDED_DATA, (_, summary: string) => `<p><a href="${escapeHtml(pageUrl)}">${summary}</a></p>`)
    .replace(CODE_BLOCK, (block) =>
      // A plugin's highlighter may write its colours into the tags, and those do show in a feed reader.
      block.includes('<span style="') ? block : block.replace(SPAN, '').replace(MARKED_LINE, '<mark>'),
    );
}
