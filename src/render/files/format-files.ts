import type { Root } from 'hast';
import { blobHash } from '../../base/hash.js';
import { publishedBytes } from '../../formats/published.js';
import { findElements } from '../../formats/tree.js';
import type { GistFile } from '../../gists/gist.js';
import type { Page } from '../scope.js';
import { type Assets, isPicture, setDimensions } from './assets.js';

/** Serves what the tree of `file` asks for: the pictures and recordings that were within it, and its download. */
export async function serveFormatFiles(tree: Root, file: GistFile, page: Page, assets: Assets): Promise<void> {
  for (const node of findElements(tree, ({ data }) => Boolean(data?.attached ?? data?.isDownload))) {
    const { attached } = node.data ?? {};
    if (!attached) {
      node.properties.href = assets.urlOfCopy(file, await publishedBytes(file.name, page.read(file)));
      continue;
    }
    const { name, bytes } = attached;
    const made: GistFile = {
      name,
      bytes,
      size: bytes.length,
      hash: blobHash(bytes),
      location: file.location,
      isExtracted: true,
    };
    const picture = isPicture(made) ? assets.pictureOf(made) : undefined;
    node.properties.src = picture?.url ?? assets.urlOf(made);
    if (picture) setDimensions(node, picture);
  }
}
