import type { Element, ElementContent, Root } from 'hast';
import { gistPageUrl, parseGistUrl } from '../../config/gist-url.js';
import { decodeLeniently } from '../../config/url-path.js';
import { attributeOf, element, isTag, text, visitElements, type VisitResult } from '../../formats/tree.js';
import type { Scope } from '../scope.js';
import { fragmentUrl, isExternal } from '../urls.js';
import { knownGist, linksToPosts } from './gist-links.js';

const MEDIA = /^(?:img|video|audio|iframe|gist)$/;
const HOLDS_LINES = /^(?:p|li|em|strong|del|a)$/;

/** Turns a comment's pictures and embeds into links, marks its links `nofollow`, and keeps line breaks as GitHub does. */
export function restrictComment(tree: Root, scope: Scope): void {
  const restrict = (node: Element, isInLink: boolean): VisitResult => {
    if (node.tagName === 'source' || node.tagName === 'track') return [];
    if (MEDIA.test(node.tagName)) return [asLink(node, isInLink, scope)];
    if (node.tagName === 'a') restrictLink(node, scope);
    if (HOLDS_LINES.test(node.tagName)) node.children = node.children.flatMap(breakLines);
    visitElements(node, (child) => restrict(child, isInLink || node.tagName === 'a'));
    return 'skip';
  };
  visitElements(tree, (node) => restrict(node, false));
}

function asLink(node: Element, isInLink: boolean, scope: Scope): ElementContent {
  const { settings } = scope.page;
  let href = attributeOf(node, 'src') ?? '';
  const address = node.tagName === 'gist' ? parseGistUrl(href, settings.apiUrl) : undefined;
  if (address && knownGist(address.id, scope.page)?.isSecret) return text(settings.labels.privateGist);
  if (node.tagName === 'gist') href = address ? gistPageUrl(address.id, settings.apiUrl) : '';
  const isWeb = /^https?:\/\//i.test(href);
  const label = attributeOf(node, 'alt') || (isWeb ? href : '');
  return isInLink || !isWeb ? text(label) : element('a', { href, rel: ['nofollow', 'ugc'] }, [label]);
}

function restrictLink(link: Element, { targets }: Scope): void {
  const href = attributeOf(link, 'href');
  if (href === undefined || href === '#' || linksToPosts.has(link)) return;
  const id = href.startsWith('#') ? targets.get(decodeLeniently(href.slice(1))) : undefined;
  if (isExternal(href)) link.properties.rel = ['nofollow', 'ugc'];
  // Any other relative link was written for GitHub's page, and leads nowhere from here.
  else link.properties.href = id === undefined ? undefined : fragmentUrl(id);
}

function breakLines(node: ElementContent, index: number, siblings: ElementContent[]): ElementContent[] {
  if (node.type !== 'text' || !node.value.includes('\n')) return [node];
  // The line ends that lay out a list item's blocks, or follow a break, are not the author's.
  const isLayout = (neighbour?: ElementContent): boolean =>
    !neighbour ||
    isTag(neighbour, 'br') ||
    ('tagName' in neighbour && /^(?:p|[ou]l|pre|div|blockquote|table|hr|h\d)$/.test(neighbour.tagName));
  const lines = node.value.split('\n');
  return lines.flatMap((line, at) => {
    const opensNode = at === 1 && lines[0] === '' && isLayout(siblings[index - 1]);
    const endsNode = at === lines.length - 1 && line === '' && isLayout(siblings[index + 1]);
    if (at === 0) return [text(line)];
    return opensNode || endsNode ? [text(`\n${line}`)] : [element('br'), text(`\n${line}`)];
  });
}
