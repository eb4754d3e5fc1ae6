import type { WebpOptions } from 'sharp';
import { kindOf } from './kind.js';
import { orientationOf } from './metadata/strip.js';
import { openPicture, type Sharp } from './sharp.js';

const THUMBNAIL = 360;
/** The width of the theme's column of text. */
const COLUMN = 720;
/** A phone's screen, at three device pixels to the CSS pixel. */
const PHONE = 1200;
/** The column on a high-density screen. */
export const WIDEST = 1600;
/** No copy that a phone picks should weigh more. */
const PHONE_BYTES = 180_000;
const WEBP_MAX_SIDE = 16_383;
/** Screenshots and diagrams compress to far less than this. */
const PHOTO_BYTES_PER_PIXEL = 0.7;

type Encoding = WebpOptions & { blur?: number };

/** Each is tried in turn until a copy is light enough. Only a photo that is mostly grain gets as far as a blur. */
const FOR_PHOTOS: Encoding[] = [
  { quality: 78 },
  { quality: 60 },
  { quality: 40 },
  { quality: 40, blur: 0.8 },
  { quality: 30, blur: 1.5 },
];
const FOR_SCREENSHOTS: Encoding[] = [{ lossless: true }, { quality: 90, smartSubsample: true }];

export interface ResizedCopy {
  width: number;
  bytes: Buffer;
}

/** WebP copies of a large still picture, narrowest first. None is wider or heavier than the picture itself. */
export async function resizePicture(sharp: Sharp, bytes: Buffer): Promise<ResizedCopy[]> {
  const { autoOrient, pages = 1, space, hasProfile } = await openPicture(sharp, bytes).metadata();
  const { width: fullWidth, height: fullHeight } = autoOrient;
  if (pages > 1 || isAnimated(bytes) || !isLarge(bytes, fullWidth)) return [];
  const isPhoto = !isLossless(bytes) || bytes.length > fullWidth * fullHeight * PHOTO_BYTES_PER_PIXEL;

  const encode = (width: number, { blur, ...options }: Encoding): Promise<Buffer> => {
    const picture = openPicture(sharp, bytes).resize({ width });
    // WebP is always RGB, so a picture with a grey or CMYK profile is converted instead.
    if (hasProfile && space === 'srgb') picture.keepIccProfile();
    return (blur ? picture.blur(blur) : picture).webp({ effort: 3, ...options }).toBuffer();
  };
  const copies: ResizedCopy[] = [];
  for (const width of new Set([THUMBNAIL, COLUMN, PHONE, WIDEST].map((each) => Math.min(each, fullWidth)))) {
    const height = Math.ceil((fullHeight * width) / fullWidth);
    if (height > WEBP_MAX_SIDE) break;
    // A very tall picture may weigh more, in proportion to its height.
    const limit = PHONE_BYTES * (width > PHONE ? 3 : 1) * Math.max(1, height / width / 2);
    let copy = bytes;
    for (const encoding of isPhoto ? FOR_PHOTOS : FOR_SCREENSHOTS) {
      copy = await encode(width, encoding);
      if (copy.length <= limit) break;
    }
    // A wider copy would be heavier still.
    if (copy.length >= bytes.length) break;
    copies.push({ width, bytes: copy });
  }
  // Scaling a screenshot down adds shades, so a wider copy can be both sharper and lighter.
  return copies.filter((copy, at) => copies.slice(at + 1).every((wider) => wider.bytes.length > copy.bytes.length));
}

/** Chromium ignores the EXIF orientation of a WebP, so such a picture is published with its pixels turned. */
export async function turnUpright(sharp: Sharp, bytes: Buffer): Promise<Buffer | undefined> {
  if (kindOf(bytes) !== 'webp' || !orientationOf(bytes)) return undefined;
  const { pages = 1 } = await openPicture(sharp, bytes).metadata();
  if (pages > 1) return undefined;
  return openPicture(sharp, bytes)
    .keepIccProfile()
    .webp({ lossless: isLossless(bytes), quality: 88 })
    .toBuffer();
}

export function isLarge(bytes: Buffer, width = 0): boolean {
  return width > COLUMN || bytes.length > PHONE_BYTES;
}

/** sharp counts the frames of a GIF or WebP, but reads only the first of an animated PNG or AVIF. */
function isAnimated(bytes: Buffer): boolean {
  if (kindOf(bytes) === 'png') return bytes.subarray(0, bytes.indexOf('IDAT')).includes('acTL');
  return bytes.toString('latin1', 4, 12) === 'ftypavis';
}

function isLossless(bytes: Buffer): boolean {
  const kind = kindOf(bytes);
  return kind === 'png' || kind === 'gif' || (kind === 'webp' && bytes.subarray(0, 8000).includes('VP8L'));
}
