import type { Element, Root } from 'hast';
import { parsePastedUrl } from '../../config/pasted-url.js';
import { attributeOf, visitElements } from '../../formats/tree.js';
import { stripDataUrls } from '../../pictures/metadata/strip.js';
import type { Origin } from '../../posts/post.js';
import { originOf, type Page, type Scope } from '../scope.js';
import { mapUrls } from '../urls.js';
import { type Picture, setDimensions } from './assets.js';
import type { PostFiles } from './post-files.js';

const SHOWS_PICTURE = new Set(['img', 'source', 'video', 'image']);

/**
 * The site's copy of a pasted picture. Where there is none yet, this gives its lasting address and notes it, so that
 * the build can fetch it and render the post again. Nothing that the author hid is ever fetched.
 */
export function pastedPicture(
  written: string,
  origin: Origin | undefined,
  files: PostFiles,
  page: Page,
): Picture | undefined {
  const address = parsePastedUrl(written, page.settings.apiUrl);
  if (!address) return undefined;
  const file = page.lookups.pasted(address.uuid);
  if (file) files.assets.addPasted(file);
  else if (address.isOwn && !files.unfetched.has(address.uuid)) {
    files.unfetched.set(address.uuid, { uuid: address.uuid, url: address.url, ...origin });
  }
  const picture: Picture = file ? files.assets.pictureOf(file) : { url: address.url };
  return { ...picture, url: picture.url + (/#.*/s.exec(written)?.[0] ?? '') };
}

/** Points pasted pictures at the site's copies, and strips the metadata of those that are pasted as `data:` URLs. */
export function placePastedPictures(tree: Root, scope: Scope, files: PostFiles): void {
  const { page } = scope;
  const links: Element[] = [];
  const shown = new Map<string, string>();
  visitElements(tree, (node) => {
    const { tagName, properties } = node;
    if (tagName === 'a') links.push(node);
    const isDataLink = tagName === 'a' && /^data:/i.test(attributeOf(node, 'href') ?? '');
    if (!isDataLink && !SHOWS_PICTURE.has(tagName)) return;
    mapUrls(properties, (url, attribute) => {
      if (/^data:/i.test(url)) return stripDataUrls(url);
      const isPicture = tagName === 'img' || attribute === 'srcSet' || attribute === 'poster';
      const picture = isPicture ? pastedPicture(url, originOf(node, scope), files, page) : undefined;
      if (!picture) return url;
      if (attribute === 'src') setDimensions(node, picture);
      if (!picture.url.startsWith('data:')) shown.set(uuidOf(url, scope), picture.url);
      return picture.url;
    });
  });
  // A link may lead to a film or a download, so it is changed only if the post also shows its target as a picture.
  for (const link of shown.size > 0 ? links : []) {
    const url = shown.get(uuidOf(attributeOf(link, 'href') ?? '', scope));
    if (url) link.properties.href = url;
  }
}

function uuidOf(url: string, { page }: Scope): string {
  return parsePastedUrl(url, page.settings.apiUrl)?.uuid ?? '';
}
