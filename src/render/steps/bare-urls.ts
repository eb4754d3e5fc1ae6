import type { Parents } from 'hast';
import { attributeOf, isTag } from '../../formats/tree.js';
import type { Step } from '../scope.js';

const URL_WITH_BRACKET = /(?::\/\/|www\.)[^\s[\]<>]{1,500}\[[^\s[\]]{0,99}\]/;
const LEFT_OPEN = /^(?:https?:\/\/|www\.)[^\s]*\[[^\s[\]]{0,99}$/;
const CLOSING = /^\](?:\[[\w-]*\])*/;

/** remark-gfm ends a bare URL before its last `]`, which breaks one such as `https://a.example/?ids[]`. */
export const closeUrlBrackets: Step = (tree, { document }) => {
  if (URL_WITH_BRACKET.test(document.text)) closeWithin(tree);
};

function closeWithin({ children }: Parents): void {
  for (const [index, node] of children.entries()) {
    if (node.type === 'element') closeWithin(node);
    const next = children[index + 1];
    if (!isTag(node, 'a') || next?.type !== 'text') continue;
    const [label] = node.children;
    const closing = CLOSING.exec(next.value)?.[0];
    const href = attributeOf(node, 'href');
    if (!closing || !href?.includes('%5B') || label?.type !== 'text' || !LEFT_OPEN.test(label.value)) continue;
    label.value += closing;
    node.properties.href = href + encodeURI(closing);
    next.value = next.value.slice(closing.length);
  }
}
