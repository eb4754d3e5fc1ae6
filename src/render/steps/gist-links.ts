import type { Element } from 'hast';
import { type GistAddress, parseGistUrl } from '../../config/gist-url.js';
import { encodePath, hrefOf } from '../../config/url-path.js';
import { attributeOf, text, textOf, visitElements } from '../../formats/tree.js';
import type { KnownGist } from '../../urls/site-index.js';
import { type Page, type Step, warnAt } from '../scope.js';
import { fileAnchor, fragmentUrl, lineNumbersOf, looseAnchor, mapUrls, withoutLineNumbers } from '../urls.js';
import { GITHUB_PREFIX } from './ids.js';

/** The links whose `href` is final, and already has the site's sub-path. */
export const linksToPosts = new WeakSet<Element>();

/** Sends a link to a gist to its post, and keeps the address of a secret gist, which is the key to it, off the site. */
export const rewriteGistLinks: Step = (tree, scope) => {
  if (!/gist/i.test(scope.document.text)) return;
  const { page } = scope;
  visitElements(tree, (node) => {
    if (node.tagName === 'gist') return;
    let isDropped = false;
    mapUrls(node.properties, (url, attribute) => {
      const address = parseGistUrl(url, page.settings.apiUrl);
      if (!address) return url;
      const known = knownGist(address.id, page);
      const local = ownFileUrl(address, known, page);
      const post = local === undefined && attribute === 'href' ? postUrl(address, known, page) : undefined;
      if (post) linksToPosts.add(node);
      if (!known?.isSecret) return local ?? post ?? url;
      const shown = post ? new URL(post, page.settings.url).href : local && address.file;
      hideId(node, address.id, shown ?? page.settings.labels.privateGist);
      isDropped ||= (local ?? post) === undefined;
      return local ?? post;
    });
    if (!isDropped) return;
    const hint =
      'Publish that gist as a post, or take the link out. For an unlisted post, link to its URL on the blog.';
    warnAt(node, scope, { message: 'A link to a secret gist is shown as plain text.', hint });
    if (node.tagName === 'img') return [text(attributeOf(node, 'alt') || page.settings.labels.privateGist)];
    if (node.tagName === 'a' || node.tagName === 'video') {
      Object.assign(node, { tagName: 'span', properties: { id: node.properties.id } });
    }
  });
};

/** What the site knows of a gist. The post's own is secret where it has no URL, even before the site can tell. */
export function knownGist(id: string, { gist, lookups }: Page): KnownGist | undefined {
  const known = lookups.gist(id);
  return gist?.id === id ? (known ?? { isSecret: !gist.url, hasEntry: true, posts: [] }) : known;
}

/** A relative URL for a file of the post's own gist, which the next step resolves like any other. */
function ownFileUrl(
  { id, kind, file, fragment, revision }: GistAddress,
  known: KnownGist | undefined,
  page: Page,
): string | undefined {
  if (id !== page.gist?.id || (kind !== 'raw' && revision && !known?.isSecret)) return undefined;
  const { files } = page.gist;
  const named =
    kind === 'raw'
      ? files.find(({ name }) => name === (file?.normalize('NFC') ?? (files.length === 1 ? name : undefined)))
      : files.find(({ name }) => looseAnchor(fileAnchor(name)) === looseAnchor(fragment ?? ''));
  if (!named || (kind !== 'raw' && (known?.posts.length ?? 0) > 1)) return undefined;
  return kind === 'raw'
    ? `./raw/${encodePath(named.name)}`
    : fragmentUrl(fileAnchor(named.name) + lineNumbersOf(fragment ?? ''));
}

function postUrl(address: GistAddress, known: KnownGist | undefined, { settings }: Page): string | undefined {
  const { kind, revision, fragment = '' } = address;
  const [first] = known?.posts ?? [];
  // A revision, a raw file, a ZIP or a comment is something that the post does not show.
  const isElsewhere = kind !== 'page' || revision !== undefined || /^(?:gistcomment|comments$)/.test(fragment);
  if (!known || !first || (isElsewhere && !known.isSecret)) return undefined;
  const isNamed = (name: string): boolean => looseAnchor(fileAnchor(name)) === looseAnchor(fragment);
  const post = known.posts.find(({ documents }) => documents.some(isNamed)) ?? first;
  const document = post.documents.find(isNamed);
  const url = hrefOf(post.path, settings);
  if (!fragment || isElsewhere || (document !== undefined && document === post.documents[0])) return url;
  if (!/^file[-_]/.test(fragment)) return url + fragmentUrl(fragment.replace(GITHUB_PREFIX, ''));
  if (document !== undefined) return url + fragmentUrl(fileAnchor(document));
  return url + fragmentUrl(fileAnchor(withoutLineNumbers(fragment).slice('file-'.length)) + lineNumbersOf(fragment));
}

/** A bare URL is its own text, so the id has to go from there too. */
function hideId(node: Element, id: string, instead: string): void {
  const hasId = (value: string | undefined): boolean => value?.toLowerCase().includes(id) ?? false;
  if (hasId(textOf(node))) node.children = [text(instead)];
  for (const name of ['title', 'alt', 'ariaLabel']) if (hasId(attributeOf(node, name))) node.properties[name] = instead;
}
