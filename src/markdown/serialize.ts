import type { Parents, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';

/** Writes a tree as HTML, less its comments: notes that an author hid are not published. */
export function serialize(tree: Root): string {
  dropComments(tree);
  // Any raw node that is left is math, or was made by one of the site's own rehype plugins.
  return toHtml(tree, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
}

function dropComments(parent: Parents): void {
  let hasComment = false;
  for (const node of parent.children) {
    if (node.type === 'element') dropComments(node);
    else hasComment ||= node.type === 'comment';
  }
  if (hasComment) parent.children = parent.children.filter((node) => node.type !== 'comment');
}
