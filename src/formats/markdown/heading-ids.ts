import type { Heading, Root } from 'mdast';
import { rangeOf, visitMarkdown } from './markdown-tree.js';

/** `{#fire}` or kramdown's `{: #fire}`, with any classes or other attributes that Pandoc allows beside the id. */
const ATTRIBUTES = /\{:? ?(?:\.[\w-]+ )*#([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.:-]*)(?: (?:\.[\w-]+|[\w-]+=[^\s{}]+))* ?\}$/u;

/** Gives `## Firing {#fire}` its id. What is cut is kept in `dataIdText`, as GitHub makes its own id from that too. */
export function readHeadingIds(tree: Root, source: string): void {
  if (!/\{[:. ]|\{#/.test(source)) return;
  visitMarkdown(tree, (node) => {
    if (node.type === 'heading') readId(node, source);
    if (node.type === 'heading' || node.type === 'paragraph' || node.type === 'table') return 'skip';
  });
}

function readId(heading: Heading, source: string): void {
  const last = heading.children.at(-1);
  if (last?.type !== 'text') return;
  const match = ATTRIBUTES.exec(last.value);
  const id = match?.[1];
  const index = match?.index;
  const { start, end } = rangeOf(heading) ?? {};
  const words = last.value.slice(0, index).trimEnd();
  if (!id || /\\\{[^{]*$/.test(source.slice(start, end)) || (words === '' && heading.children.length === 1)) return;
  heading.data = { ...heading.data, hProperties: { id, dataIdText: last.value.slice(words.length) } };
  last.value = words;
}
