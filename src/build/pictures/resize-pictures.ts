import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Finding } from '../../base/diagnostic.js';
import { fingerprint } from '../../base/hash.js';
import { count } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import { hrefOf } from '../../config/url-path.js';
import { type GistFile, readGistFile } from '../../gists/gist.js';
import type { PictureCache } from '../../pictures/cache.js';
import { hasPictureEnding } from '../../pictures/kind.js';
import { guessPicture, type PreparedPicture, preparePicture } from '../../pictures/prepare.js';
import { WIDEST } from '../../pictures/resize.js';
import { MAX_PIXELS } from '../../pictures/sharp.js';
import { resizedPathOf } from '../../render/files/addresses.js';
import type { Asset } from '../../render/types.js';
import { pictureUrlsIn, type ShownPicture, withResponsivePictures } from '../../site/responsive-pictures.js';
import type { PublishedPost } from '../../site/types.js';
import type { BuildContext } from '../context.js';

/** A prepared picture, with its copies left in the cache. */
export interface ResizedPicture extends Omit<PreparedPicture, 'copies' | 'upright'> {
  widths: number[];
  /** The copy to serve at this width, which may be one that only an earlier picture of the same name had. */
  copyFor: (width: number) => Buffer | undefined;
  upright?: () => Buffer | undefined;
  /** It is large, but sharp is missing. */
  lacksCopies?: boolean;
}

/** By blob hash. */
export type ResizedPictures = Map<string, ResizedPicture>;

/** Each can take a quarter of a gigabyte while it is decoded. */
const MOST_AT_ONCE = 3;
/** A notebook can have a hundred plots. They are light as they are, and each would take a quarter of a second. */
const MAX_UNRESIZED_PLOT = 300 * 1024;
const FAULTS: Record<NonNullable<PreparedPicture['fault']>, Finding> = {
  damaged: {
    message: 'The picture is damaged, or in a format that browsers do not show.',
    hint: 'Save it again as JPEG or PNG, and replace the file.',
  },
  'too many pixels': {
    message: `The picture has more than ${MAX_PIXELS / 1e6} million pixels, so it is not resized.`,
    hint: 'Scale it down, and replace the file.',
  },
};

/** Prepares each picture that a post shows, and points the posts at the resized copies. */
export async function resizePictures(
  posts: PublishedPost[],
  config: Config,
  cache: PictureCache,
  { report, onProgress }: BuildContext,
): Promise<{ posts: PublishedPost[]; pictures: ResizedPictures }> {
  const shown = new Map(posts.map((post) => [post, picturesShownIn(post, config)]));
  const files = new Map([...shown.values()].flat().map(({ file }) => [file.hash, file]));
  const pictures: ResizedPictures = new Map();
  await pLimit(Math.min(availableParallelism(), MOST_AT_ONCE)).map(files.values(), async (file) => {
    const showProgress = (): void => onProgress({ step: 'Resizing pictures', done: pictures.size, total: files.size });
    pictures.set(file.hash, await resized(file, cache, showProgress));
  });

  for (const [post, assets] of shown) {
    for (const { name, file } of assets) {
      const fault = pictures.get(file.hash)?.fault;
      if (fault) report({ severity: 'warning', post: post.name, file: name, ...FAULTS[fault] });
    }
  }
  const unresized = [...pictures.values()].filter(({ lacksCopies }) => lacksCopies).length;
  if (unresized > 0) {
    const message = `sharp could not be loaded, so readers get ${count(unresized, 'large picture')} at full size.`;
    report({ severity: 'warning', message, hint: 'Run "npm install --include=optional".' });
  }
  return { posts: [...shown].map(([post, assets]) => withCopies(post, assets, pictures, config)), pictures };
}

/** A picture that is only a cover or a download needs no copies. */
function picturesShownIn({ body }: PublishedPost, config: Config): Asset[] {
  const pictures = body.assets.filter(({ path }) => hasPictureEnding(path));
  const urls = pictures.length > 0 ? pictureUrlsIn(body.html) : undefined;
  return pictures.filter(({ path }) => urls?.has(hrefOf(path, config)));
}

async function resized(file: GistFile, cache: PictureCache, onWork: () => void): Promise<ResizedPicture> {
  const isPlot = file.isExtracted === true && file.size <= MAX_UNRESIZED_PLOT;
  const cached = isPlot
    ? undefined
    : await cache.get(['prepared picture', file.hash, /\.svg$/i.test(file.name)], () => {
        onWork();
        return preparePicture(readGistFile(file), file.name);
      });
  if (!cached) {
    const { needsLightBackground, isLarge } = guessPicture(readGistFile(file));
    return { needsLightBackground, widths: [], copyFor: () => undefined, lacksCopies: isLarge && !isPlot };
  }
  const { reread } = cached;
  const { copies, upright, ...facts } = cached.value;
  return {
    ...facts,
    widths: copies.map(({ width }) => width),
    upright: upright && (() => reread().upright),
    copyFor: (wanted) => reread().copies.find(({ width }) => width >= Math.min(wanted, facts.width ?? 0))?.bytes,
  };
}

function withCopies(post: PublishedPost, shown: Asset[], pictures: ResizedPictures, config: Config): PublishedPost {
  const byUrl = new Map<string, ShownPicture>();
  const assets = post.body.assets.map((asset) => {
    const picture = shown.includes(asset) ? pictures.get(asset.file.hash) : undefined;
    if (!picture) return asset;
    const { widths, width: fullWidth = 0, needsLightBackground } = picture;
    const url = hrefOf(asset.path, config);
    const sources = widths.map((width) => ({ url: hrefOf(resizedPathOf(asset.path, width), config), width }));
    // Where wider copies would have been heavier than the picture, it takes their place, or it would be shown blurred.
    if ((widths.at(-1) ?? Infinity) < Math.min(fullWidth, WIDEST)) sources.push({ url, width: fullWidth });
    byUrl.set(url, { name: asset.file.name, sources, needsLightBackground });
    return { ...asset, widths };
  });
  if (byUrl.size === 0) return post;
  const body = { ...post.body, assets, html: withResponsivePictures(post.body.html, byUrl) };
  return { ...post, body, stamp: fingerprint([post.stamp, [...byUrl]]) };
}
