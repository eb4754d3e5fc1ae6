import type { Element, Parents, Root } from 'hast';
import { sanitize } from 'hast-util-sanitize';
import { parseGistUrl } from '../../config/gist-url.js';
import { attributeOf, element, isTag, visitElements, type VisitResult } from '../../formats/tree.js';
import { type Scope, warnAt } from '../scope.js';
import { ALLOWED_TAGS, isVideoPlayer, OPAQUE_TAGS, SCHEMA } from './allow-list.js';
import { fromGistEmbedTag } from './gist-embed-tag.js';

const HINT = "If you trust every gist of the site, set html: 'trusted' in site.config.ts.";
const ATTRIBUTES_NAMED = 5;
/** A web address or a relative one, unlike `about:blank`. */
const LINKABLE = /^\s*(?:https?:\/\/|[^\s:/?#]*(?:[/?]|[^\s:]$))/i;
/** Attributes that the theme or a later step supplies, so that nothing is lost with them. */
const SUPPLIED = /^(?:iframe (?:allow|frameBorder|referrerPolicy|loading|\w+allowfullscreen)|img decoding)$/;

/** Removes the elements and attributes of a post's own HTML that are not on the allow-list, and warns of each. */
export function sanitizeHtml(tree: Root, fromPost: Set<Element>, scope: Scope): void {
  const { settings } = scope.page;
  const clean = (parent: Parents, isInRefused: boolean): void =>
    visitElements(parent, (node, within) => cleanElement(node, within, isInRefused));

  /** The fields of a form go with the form, so one warning covers them. A script always gets its own. */
  function cleanElement(node: Element, parent: Parents, isInRefused: boolean): VisitResult {
    if (!fromPost.has(node)) return;
    const source = attributeOf(node, 'src');
    if (node.tagName === 'script' && source && parseGistUrl(source, settings.apiUrl)?.kind === 'script') {
      return [{ ...element('gist', { src: source }), position: node.position }];
    }
    const embed = node.tagName === 'code' && fromGistEmbedTag(node);
    if (embed) return [embed];
    if (settings.html !== 'trusted') {
      if (node.tagName === 'iframe' && !isAllowed(node) && source && LINKABLE.test(source)) {
        warnAt(node, scope, { message: '<iframe> is not allowed from that address, so it is a link.', hint: HINT });
        const link = linkToFrame(node, source.trim());
        return [parent.type === 'root' ? element('p', {}, [link]) : link];
      }
      if (!isAllowed(node)) {
        const message = `<${node.tagName}> is not allowed, so ${OPAQUE_TAGS.has(node.tagName) ? 'it was' : 'its tags were'} left out.`;
        if (!isInRefused || OPAQUE_TAGS.has(node.tagName)) warnAt(node, scope, { message, hint: HINT });
        if (OPAQUE_TAGS.has(node.tagName)) return [];
        clean(node, true);
        return node.children;
      }
      cleanAttributes(node, scope);
    }
    if (node.tagName === 'iframe' && isVideoPlayer(source)) setUpPlayer(node, source, scope);
  }

  clean(tree, false);
}

function isAllowed(node: Element): boolean {
  if (node.tagName === 'iframe') return isVideoPlayer(attributeOf(node, 'src'));
  if (node.tagName === 'input') return attributeOf(node, 'type')?.toLowerCase() === 'checkbox';
  return ALLOWED_TAGS.has(node.tagName);
}

function linkToFrame(frame: Element, source: string): Element {
  const href = source.replace(/^\/\//, 'https://');
  return { ...element('a', { href }, [attributeOf(frame, 'title')?.trim() || href]), position: frame.position };
}

function cleanAttributes(node: Element, scope: Scope): void {
  const cleaned = sanitize(element(node.tagName, node.properties), SCHEMA);
  const kept = isTag(cleaned, node.tagName) ? cleaned.properties : {};
  const lost = Object.keys(node.properties).filter(
    (name) => String(kept[name]) !== String(node.properties[name]) && !SUPPLIED.test(`${node.tagName} ${name}`),
  );
  if (lost.length > 0) warnAt(node, scope, { message: describeLost(lost), hint: HINT });
  node.properties = kept;
}

function describeLost(properties: string[]): string {
  const names = properties.slice(0, ATTRIBUTES_NAMED).map((name) => {
    const written = name.replace(/^className$/, 'class').replace(/^(data|aria)(?=[A-Z])/, '$1-');
    return `"${written.toLowerCase()}"`;
  });
  if (names.length === 1) return `The attribute ${names[0]} is not allowed, so it was left out.`;
  const last = properties.length > names.length ? `${properties.length - names.length} more` : names.pop();
  return `The attributes ${names.join(', ')} and ${last} are not allowed, so they were left out.`;
}

function setUpPlayer(node: Element, source: string, { page }: Scope): void {
  node.children = [];
  node.properties = {
    className: ['video'],
    loading: 'lazy',
    allowFullScreen: true,
    referrerPolicy: 'strict-origin-when-cross-origin',
    ...node.properties,
    src: source.replace(/^(?:https?:)?/i, 'https:'),
    title: attributeOf(node, 'title') || page.settings.labels.video,
  };
}
