import type { Element, ElementContent, Parents, Root } from 'hast';
import { VFile } from 'vfile';
import { MAX_NESTING, tooDeep } from '../../formats/markdown/nesting.js';
import { PLUGIN_LINE } from '../../formats/markdown/plugin-html.js';
import { contentOf, element, isTag } from '../../formats/tree.js';
import type { Scope, Step } from '../scope.js';
import { type Raw, repairHtml } from './repair.js';

// No HTML can spell a name with a space in it, so a post can forge neither of these.
const ORIGINAL = 'original element';
const WRAPPER = 'whole document';
const COMMENT = /^\s*<!--((?:(?!--!?>)[^])*)-->\s*$/;

/** Parses raw HTML, and sanitises the elements that came of the post's own. Most posts have none, and load nothing. */
export const readRawHtml: Step = async (tree, scope) => {
  if (!holdsTags(tree)) return;
  const [{ raw }, { sanitizeHtml }] = await Promise.all([import('hast-util-raw'), import('./sanitize.js')]);
  repairHtml(tree, scope);
  const originals: Original[] = [];
  const wrapper = element(WRAPPER, {}, standIns(contentOf(tree), originals));
  // It gives positions only when it is given a file, whatever that holds.
  const parsed = raw({ type: 'root', children: [wrapper] }, { file: new VFile('') }) as Root;
  tree.children = parsed.children.flatMap((node) =>
    'tagName' in node && node.tagName === WRAPPER ? node.children : node,
  );
  const fromPost = new Set<Element>();
  restoreOriginals(tree, originals, fromPost, scope, 0);
  sanitizeHtml(tree, fromPost, scope);
};

/** Whether there is any raw HTML but lone comments, which it turns into comment nodes on its way. */
function holdsTags(parent: Parents): boolean {
  const raws: Raw[] = [];
  const collect = ({ children }: Parents): void => {
    for (const node of children) {
      if (node.type === 'raw') raws.push(node);
      else if (node.type === 'element') collect(node);
    }
  };
  collect(parent);
  if (!raws.every(({ value }) => value.length < 10_000 && !/<!---?>/.test(value) && COMMENT.test(value))) return true;
  for (const node of raws) Object.assign(node, { type: 'comment', value: COMMENT.exec(node.value)?.[1] });
  return false;
}

interface Original {
  node: Element;
  isHollow: boolean;
}

/**
 * Swaps the elements that Markdown made for numbered stand-ins, so that after parsing they can be told from the
 * post's own HTML. A stand-in with no raw HTML in it is hollow: its content skips the parser.
 */
function standIns(nodes: ElementContent[], originals: Original[]): ElementContent[] {
  return withoutInnerLinks(nodes).map((node) => {
    if (node.type !== 'element') return node;
    const children = standIns(node.children, originals);
    const isHollow = children.every((child) => child.type !== 'raw' && !('children' in child && child.children.length));
    const number = originals.push({ node, isHollow }) - 1;
    return element(node.tagName, { [ORIGINAL]: String(number) }, isHollow ? [] : children);
  });
}

/** The parser links a bare URL even within `<a href>`, where it would end the author's own link. */
function withoutInnerLinks(nodes: ElementContent[]): ElementContent[] {
  let isInLink = false;
  return nodes.flatMap((node) => {
    if (node.type === 'raw' && /^<\/?a[\s>]/i.test(node.value)) isInLink = /^<a\s[^<]*href[^<]*$/i.test(node.value);
    return isInLink && isTag(node, 'a') ? node.children : node;
  });
}

function restoreOriginals(
  parent: Parents,
  originals: Original[],
  fromPost: Set<Element>,
  scope: Scope,
  depth: number,
): void {
  for (const node of parent.children) {
    if (node.type !== 'element') continue;
    const original = originals[Number(node.properties[ORIGINAL])];
    // A list or a table takes up to three elements for each level.
    if (depth > 4 * MAX_NESTING) throw tooDeep('HTML', scope.document.name, node.position?.start.line);
    restoreOriginals(node.content ?? node, originals, fromPost, scope, depth + 1);
    if (original) {
      const children = original.isHollow ? [...original.node.children, ...node.children] : node.children;
      Object.assign(node, original.node, { properties: { ...original.node.properties }, children });
    } else if ((node.position?.start.line ?? 0) >= PLUGIN_LINE) delete node.position;
    else fromPost.add(node);
  }
}
