import type { Parents, Root, RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { MAX_NESTING, tooDeep } from '../../formats/markdown/nesting.js';
import { unclosedHtml } from '../../formats/markdown/runaway-html.js';
import { type Scope, warnAt } from '../scope.js';
import { ALLOWED_TAGS, VOID_TAGS } from './allow-list.js';
import { CLOSINGS, type Token, tokenize } from './tokens.js';

export type Raw = Extract<RootContent, { type: 'raw' }>;

interface Fragment {
  node: Raw;
  parent: Parents;
  tokens: Token[];
  isBeforeTag: boolean;
}

/** Elements that HTML lets an author leave open. */
const SELF_ENDING = /^(?:p|li|d[dt]|t[dhr]|thead|tbody|tfoot|colgroup|caption|r[pt])$/;
/** Elements that, left open, would hide what follows. */
const HIDING = /^(?:iframe|video|audio|progress|meter|gist)$/;
/** Elements that, left open, merely hold the rest of the document. */
const WRAPPING = /^(?:div|section|center|blockquote|[ou]l|dl|figure)$/;
/** Elements that, left open within a sentence, would fold or break up the rest of it. */
const BREAKS_SENTENCE = /^<(?:details|summary|table|pre|h[1-6])>$/i;
/** Elements that GitHub shows as text. */
const FILTERED = /^(?:textarea|title|xmp|noembed|noframes)$/;

/** Rewrites raw HTML so that nothing left open can swallow the words after it. */
export function repairHtml(tree: Root, scope: Scope): void {
  const fragments: Fragment[] = [];
  collectFragments(tree, fragments);
  const unpaired = findUnpaired(fragments);
  const isTrusted = scope.page.settings.html === 'trusted';
  let depth = 0;
  for (const { node, parent, tokens, isBeforeTag } of fragments) {
    let html = '';
    let closings = '';
    let line = node.position?.start.line ?? 1;
    for (const token of tokens) {
      const { name, kind } = token;
      const isMention =
        unpaired.has(token) && BREAKS_SENTENCE.test(node.value) && parent.type !== 'root' && !isBeforeTag;
      const repair = isMention ? 'text' : repairOf(token, unpaired.has(token), isTrusted);
      html += repair === 'text' ? token.html.replaceAll('<', '&lt;') : token.html;
      if (repair === 'close now') html += `</${name}>`;
      if (repair === 'close after') closings = `</${name}>${closings}`;
      if (repair === 'text' && kind === 'open' && /^(?:!--|script|style)$/.test(name)) {
        const point = { line, column: 1 };
        warnAt({ position: { start: point, end: point } }, scope, unclosedHtml(`<${name}`));
      }
      if ((repair === 'keep' || repair === 'close after') && !SELF_ENDING.test(name) && !VOID_TAGS.has(name)) {
        if (kind === 'open') depth++;
        if (kind === 'close' && !unpaired.has(token)) depth--;
        if (depth > MAX_NESTING) throw tooDeep('HTML', scope.document.name, line);
      }
      line += token.html.split('\n').length - 1;
    }
    node.value = parent.type === 'root' ? html + closings : html;
    if (parent.type !== 'root' && closings) parent.children.push({ type: 'raw', value: closings });
    if (parent.type === 'root' || closings) depth -= closings.split('</').length - 1;
  }
}

function repairOf(
  token: Token,
  isUnpaired: boolean,
  isTrusted: boolean,
): 'keep' | 'text' | 'close now' | 'close after' {
  const { kind, name, html } = token;
  if (kind === 'stray' || name === 'plaintext' || (!isTrusted && FILTERED.test(name))) return 'text';
  // After "<!--<script", a browser reads past the script's closing tag.
  if (kind === 'literal') return name === 'script' && /<script/i.test(openCommentOf(html)) ? 'text' : 'keep';
  if (kind !== 'open' || VOID_TAGS.has(name)) return 'keep';
  if (CLOSINGS.has(name)) return name === 'iframe' && /\ssrc\s*=/i.test(html) ? 'close now' : 'text';
  if (!isUnpaired) return 'keep';
  if (html.endsWith('/>')) return 'close now';
  // Prose such as <dyn Trait>, Box<S> or <your-name>.
  if (!ALLOWED_TAGS.has(name)) return isTrusted && name === 'option' && html[1] === 'o' ? 'keep' : 'text';
  if (/^<(?:[ABIQSU]|[A-Z][a-z]+)>$/.test(html)) return 'text';
  if (HIDING.test(name)) return /\s/.test(html) ? 'close now' : 'text';
  return SELF_ENDING.test(name) || WRAPPING.test(name) ? 'keep' : 'close after';
}

function openCommentOf(script: string): string {
  const start = script.indexOf('<!--', script.lastIndexOf('-->') + 1);
  return start === -1 ? '' : script.slice(start);
}

/** Markdown cuts a script or a comment that has tags or blank lines in it into pieces, which are joined again here. */
function collectFragments(parent: Parents, fragments: Fragment[]): void {
  const siblings: RootContent[] = parent.children;
  const kept: RootContent[] = [];
  const neverClosed = new Set<string>();
  for (let index = 0, node; (node = siblings[index]); index++) {
    kept.push(node);
    if (node.type === 'element') collectFragments(node, fragments);
    if (node.type !== 'raw') continue;
    let tokens = tokenize(node.value);
    const open = tokens.find(({ kind, name }) => kind === 'open' && CLOSINGS.has(name) && !neverClosed.has(name));
    const end = open ? findClosing(siblings, index, open.name) : undefined;
    if (open && end === siblings.length) neverClosed.add(open.name);
    else if (end !== undefined) {
      const pieces = siblings.slice(index, end + 1);
      node.value = pieces
        .map((piece) => ('value' in piece ? piece.value : toHtml(piece, { allowDangerousHtml: true })))
        .join('');
      tokens = tokenize(node.value);
      index = end;
    }
    fragments.push({ node, parent, tokens, isBeforeTag: siblings[index + 1]?.type === 'raw' });
  }
  parent.children = kept;
}

/** The sibling that closes a literal: `undefined` where another opens first, or the count of siblings if none does. */
function findClosing(siblings: RootContent[], from: number, name: string): number | undefined {
  for (let index = from + 1, node; (node = siblings[index]); index++) {
    if (node.type !== 'raw') continue;
    const reopening = node.value.toLowerCase().indexOf(`<${name}`);
    const closing = node.value.search(CLOSINGS.get(name) ?? '');
    if (closing !== -1 && (reopening === -1 || closing < reopening)) return index;
    if (reopening !== -1) return undefined;
  }
  return siblings.length;
}

function findUnpaired(fragments: Fragment[]): Set<Token> {
  const open = new Map<string, Token[]>();
  const unpaired = new Set<Token>();
  for (const token of fragments.flatMap(({ tokens }) => tokens)) {
    if (token.kind !== 'open' && token.kind !== 'close') continue;
    const stack = open.get(token.name) ?? [];
    open.set(token.name, stack);
    if (token.kind === 'open') stack.push(token);
    const partner = token.kind === 'close' ? stack.pop() : undefined;
    if (partner) unpaired.delete(partner);
    else unpaired.add(token);
  }
  return unpaired;
}
