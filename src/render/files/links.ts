import type { Element, Root } from 'hast';
import { quote } from '../../base/wording.js';
import { decodeLeniently, encodePath, hrefOf } from '../../config/url-path.js';
import { isProse } from '../../formats/registry.js';
import { visitElements } from '../../formats/tree.js';
import type { GistFile } from '../../gists/gist.js';
import { looksLikePicture } from '../../pictures/prepare.js';
import { type Scope, warnAt } from '../scope.js';
import { linksToPosts } from '../steps/gist-links.js';
import { GITHUB_PREFIX } from '../steps/ids.js';
import { fileAnchor, fragmentUrl, isExternal, lineNumbersOf, mapUrls, pathOfUrl, withBasePath } from '../urls.js';
import { isPicture, isVideo, setDimensions } from './assets.js';
import type { PostFiles } from './post-files.js';

const RAW_PATH = /^(?:\.?\/)?(?:(?:[\w-]+\/)?([0-9a-f]+)\/)?raw\/(?:[0-9a-f]{40}\/)?(.+)/;

/** Where a link is resolved: in one document, among all those of its post. */
interface Place {
  scope: Scope;
  documents: Scope[];
  files: PostFiles;
}

/** Points fragments, relative URLs and root-relative ones at their places on the site. What it cannot place stays. */
export function resolveLinks(tree: Root, place: Place): void {
  visitElements(tree, (node) => {
    if (node.tagName === 'svg') return 'skip';
    if (node.tagName === 'gist' || linksToPosts.has(node)) return;
    mapUrls(node.properties, (url, attribute) => {
      if (url === '' || isExternal(url)) return url;
      if (url[0] === '/') {
        const isOwn = rawNameOf(decodeLeniently(pathOfUrl(url)), place) !== undefined;
        return (isOwn && resolveRelative(url, node, attribute, place)) || withBasePath(url, place.scope.page.settings);
      }
      if (url[0] !== '#') return resolveRelative(url, node, attribute, place) ?? url;
      const id = findTarget(decodeLeniently(url.slice(1)), place.scope, place);
      return id === undefined ? url : fragmentUrl(id);
    });
  });
}

function findTarget(fragment: string, within: Scope, { documents, files }: Place): string | undefined {
  const own = within.targets.get(fragment);
  if (own !== undefined) return own;
  const bare = fragment.replace(GITHUB_PREFIX, '');
  const file = files.nameOfAnchor(bare);
  if (file !== undefined) return `${files.linkTo(file)}${lineNumbersOf(bare)}`;
  for (const { targets } of [within, ...documents]) {
    const id = targets.get(bare) ?? targets.get(`user-content-${bare}`) ?? targets.get(bare.toLowerCase());
    if (id !== undefined) return id;
  }
  return undefined;
}

function resolveRelative(url: string, node: Element, attribute: string, place: Place): string | undefined {
  const { files, documents, scope } = place;
  const { lookups, settings, gist } = scope.page;
  const path = decodeLeniently(pathOfUrl(url));
  const fragment = decodeLeniently(/#([^]*)/.exec(url)?.[1] ?? '');
  const rawName = rawNameOf(path, place);
  const file = files.find(decodeLeniently(url)) ?? files.find(rawName ?? path);
  const isLink = node.tagName === 'a' && attribute === 'href';

  const document = documents.find((other) => other.document.name === file?.name);
  if (document && isLink) {
    const id = fragment ? (findTarget(fragment, document, place) ?? fragment) : files.linkTo(document.document.name);
    return fragmentUrl(id ?? '');
  }
  if (file && !document && files.anchorOf(file.name)) {
    if (isLink && rawName === undefined && files.view.isCode(file)) {
      return fragmentUrl(`${files.linkTo(file.name)}${lineNumbersOf(`-${fragment}`)}`);
    }
    if (!isLink && !files.view.isCode(file)) files.used.add(file.name);
    return serve(file, node, attribute, fragment, place);
  }

  const post = isLink && path ? lookups.postOfFile(file?.name ?? path) : undefined;
  if (post !== undefined) {
    return hrefOf(post, settings) + (fragment && fragmentUrl(fragment.replace(GITHUB_PREFIX, '')));
  }
  if (file) return gist?.url && `${gist.url}#${fileAnchor(file.name)}`;
  const nearby = gist?.id === undefined && path ? lookups.localFile(path) : undefined;
  if (nearby) return serve(nearby, node, attribute, fragment, place);
  // A gist has no folders, so a post from another editor says assets/pot.png for what is now pot.png.
  const moved = files.find(path.replace(/^.*[/\\]/, ''));
  if (!moved || !files.anchorOf(moved.name) || isProse(moved.name)) return undefined;
  return resolveRelative(encodePath(moved.name) + (fragment && fragmentUrl(fragment)), node, attribute, place);
}

/** The post's file that a path names by way of `raw/`, as it would on the gist's own page. */
function rawNameOf(path: string, { scope, files }: Place): string | undefined {
  const [, id, name] = RAW_PATH.exec(path) ?? [];
  return name && (id === undefined || id === scope.page.gist?.id) && files.find(name) ? name : undefined;
}

function serve(file: GistFile, node: Element, attribute: string, fragment: string, { files, scope }: Place): string {
  const { assets } = files;
  if (attribute !== 'href' && isPicture(file)) {
    const picture = assets.pictureOf(file);
    if (node.tagName === 'img' && attribute === 'src') setDimensions(node, picture);
    // A fragment picks a view of an SVG, or the colour scheme that a picture is for.
    return fragment && !file.name.includes('#') ? picture.url + fragmentUrl(fragment) : picture.url;
  }
  if (node.tagName === 'img' && isVideo(file)) {
    const { alt, title } = node.properties;
    node.tagName = 'video';
    Object.assign(node.properties, { controls: true, alt: undefined, title: title ?? (alt || undefined) });
  } else if (node.tagName === 'img' && !looksLikePicture(scope.page.read(file), file.name)) {
    const message = `Most browsers cannot show ${quote(file.name)} as a picture.`;
    warnAt(node, scope, { message, hint: 'Save it as JPEG or PNG, or link to it instead.' });
  }
  const url = assets.urlOf(file);
  const hasOtherEnding = /\.(?:bin|txt)$/.test(url) && !file.name.endsWith(url.slice(-4));
  if (node.tagName === 'a' && hasOtherEnding) node.properties.download = file.name;
  return fragment && !file.name.includes('#') ? url + fragmentUrl(fragment) : url;
}
