import type { Element } from 'hast';
import { isWithin, realPath, sitePath } from '../../base/files.js';
import { blobHash, fingerprint, sha256 } from '../../base/hash.js';
import { hrefOf } from '../../config/url-path.js';
import { isProse } from '../../formats/registry.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import { hasPictureEnding } from '../../pictures/kind.js';
import { stripMetadata } from '../../pictures/metadata/strip.js';
import { rasterSize } from '../../pictures/size.js';
import { isInertSvg, type Size, svgSize } from '../../pictures/svg.js';
import type { Post } from '../../posts/post.js';
import { isSidecar } from '../../posts/roles.js';
import { folderOf } from '../../urls/site-index.js';
import type { Asset, RenderContext } from '../types.js';
import { addressOf, filesFolderOf, hashedPathOf } from './addresses.js';

/** Browsers show these too, but they are never resized. */
const OTHER_PICTURE = /\.(?:bmp|ico)$/i;
const VIDEO = /\.(?:mp4|m4v|webm|mov|ogv)$/i;

export interface Picture extends Size {
  url: string;
}

export function isPicture({ name }: Pick<GistFile, 'name'>): boolean {
  return hasPictureEnding(name) || OTHER_PICTURE.test(name);
}

export function isVideo({ name }: Pick<GistFile, 'name'>): boolean {
  return VIDEO.test(name);
}

/** Sidecars and prose can hold metadata and notes that the page does not show, so the site has no copy of them. */
export function isServed({ name }: GistFile): boolean {
  return !isSidecar(name) && !isProse(name);
}

/** Keeps a width or a height that the author gave, and adds the other in proportion. */
export function setDimensions({ properties }: Element, { width, height }: Picture): void {
  if (!width || !height) return;
  const pixels = (value: unknown): number => Number(String(value).replace(/px$/, ''));
  if (!properties.width && !properties.height) Object.assign(properties, { width, height });
  else if (pixels(properties.width)) properties.height ??= Math.round((pixels(properties.width) * height) / width);
  else if (pixels(properties.height)) properties.width ??= Math.round((pixels(properties.height) * width) / height);
}

/** The files that a post has the site serve, each at a path that does not change with its content. */
export class Assets {
  private readonly byName = new Map<string, Asset>();
  private readonly byFile = new Map<GistFile, Asset>();
  /** By name, the hash that each file had in its gist, which a served copy may not have. */
  private readonly sourceHashes = new Map<string, string>();
  private readonly givenNames = new Map<GistFile, string>();
  private readonly pictures = new Map<GistFile, Picture>();

  constructor(
    private readonly post: Post,
    private readonly context: RenderContext,
  ) {}

  list(): Asset[] {
    return [...this.byName.values()];
  }

  /** Keeps the files of an embedded gist apart from the post's own, and from those of other embeds. */
  addEmbed({ id, files }: Gist, revision?: string): void {
    if (id === this.post.gist.id && !revision) return;
    const folder = `gist-${fingerprint([id, revision]).slice(0, 12)}`;
    for (const file of files) this.givenNames.set(file, `${folder}/${file.name}`);
  }

  /** A pasted picture has one name, wherever the site keeps it. */
  addPasted(file: GistFile): void {
    this.givenNames.set(file, file.name);
  }

  urlOf(file: GistFile): string {
    return hrefOf(this.assetOf(file).path, this.context.settings);
  }

  /** The URL that version 0.1 gave the file. */
  hashedUrlOf(file: GistFile): string {
    return hrefOf(this.assetOf(file).hashedPath, this.context.settings);
  }

  /** Serves a file with other bytes than it has in the gist, such as a notebook without its hidden cells. */
  urlOfCopy(file: GistFile, bytes: Buffer): string {
    const hash = blobHash(bytes);
    if (hash !== file.hash) this.assetOf(file).file = { ...file, bytes, size: bytes.length, hash };
    return this.urlOf(file);
  }

  /** Serves a stylesheet with other text than it has in the gist. `oldText` is the text that version 0.1 served. */
  rewrite(file: GistFile, text: string, oldText: string): void {
    this.urlOfCopy(file, Buffer.from(text));
    this.assetOf(file).hashedPath = hashedPathOf({ name: file.name, hash: sha256(oldText) }, true);
  }

  /** An SVG that might run script gets a `data:` URL, which has no origin to run it in. */
  pictureOf(file: GistFile): Picture {
    let picture = this.pictures.get(file);
    if (!picture) {
      const bytes = this.context.read(file);
      const isSvg = /\.svg$/i.test(file.name);
      const url =
        isSvg && !this.mayKeepEnding(file)
          ? `data:image/svg+xml;base64,${stripMetadata(bytes, file.name).toString('base64')}`
          : this.urlOf(file);
      this.pictures.set(file, (picture = { url, ...(isSvg ? svgSize(bytes) : rasterSize(bytes)) }));
    }
    return picture;
  }

  private assetOf(file: GistFile): Asset {
    const known = this.byFile.get(file);
    if (known) return known;
    const wanted = this.nameOf(file);
    let name = wanted;
    // Two files that the build made, such as the plots of two notebooks, may have one name.
    for (let n = 2; (this.sourceHashes.get(name) ?? file.hash) !== file.hash; n++) name = `${n}/${wanted}`;
    const mayKeepEnding = this.mayKeepEnding(file);
    const path = filesFolderOf(this.post) + addressOf(name, mayKeepEnding);
    const asset = this.byName.get(name) ?? { path, name, file, hashedPath: hashedPathOf(file, mayKeepEnding) };
    this.byName.set(name, asset);
    this.sourceHashes.set(name, file.hash);
    this.byFile.set(file, asset);
    return asset;
  }

  private nameOf(file: GistFile): string {
    const { gist } = this.post;
    const embedded = this.givenNames.get(file);
    if (embedded) return embedded;
    if (gist.id !== undefined || file.bytes || gist.files.some(({ location }) => location === file.location)) {
      return file.name;
    }
    const folder = realPath(folderOf(gist));
    return isWithin(folder, file.location) ? sitePath(folder, file.location).normalize('NFC') : file.name;
  }

  /** Whether the file keeps an ending that could run: the site trusts its gists, or it is an SVG that only draws. */
  private mayKeepEnding(file: GistFile): boolean {
    if (this.context.settings.html === 'trusted') return true;
    return /\.svg$/i.test(file.name) && isInertSvg(this.context.read(file));
  }
}
