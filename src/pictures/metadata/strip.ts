// sharp can drop metadata only by encoding a picture again, which loses quality, and it may not be installed.
import { kindOf } from '../kind.js';
import { blankBoxes } from './boxes.js';
import { blankEmbeddedExif, blankEmbeddedXmp } from './embedded.js';
import type { Stripped } from './exif.js';
import { stripGif } from './gif.js';
import { stripJpeg } from './jpeg.js';
import { stripPng } from './png.js';
import { blankTiff } from './tiff.js';
import { stripWebp } from './webp.js';

const STRIPPERS = { jpg: stripJpeg, png: stripPng, gif: stripGif, webp: stripWebp };
const TIFF = /^(?:II[*+U]\0|MM\0[*+]|IIR[OS])/;
const BOXES = /^\0[^]{3}(?:ftyp|JXL |jP {2}|moov|wide)/;
/** PDF, Photoshop, Fujifilm's raw files and icons. */
const HOLDS_PICTURES = /^(?:%PDF-|8BPS\0|FUJIFILM|\0\0[^\0]\0[^\0]\0)/;
const TEXT_WITH_PICTURES = /\.(?:svg|css|html?|ipynb)$/i;

/** Base64 may be broken over lines, which XML writes as `&#10;` and JSON as `\n`. */
const DATA_URL = /(data:image\/[\w.+-]+(?:;[\w=-]+){0,3};base64,)([\w+/=\s&#;%\\]+)(?=["')]|$)/gi;
/** A notebook holds a picture as one string, or as a list of lines. */
const NOTEBOOK_PICTURE = /("image\/(?!svg)[\w.+-]+":\s*)("[\w+/=\\]+"|\[[\w+/=\\\s",]+\])/g;
const LINE_BREAK = /&#\w+;|\\[nr]|%0[ad]/gi;

/**
 * A file without the metadata of the pictures that it is or holds: no place, serial number, thumbnail or comment.
 * Pixels, colour profiles and orientation stay. Any other file comes back as it is.
 */
export function stripMetadata(bytes: Buffer, name = ''): Buffer {
  const stripped = stripRaster(bytes);
  if (stripped) return stripped.bytes;
  const start = bytes.toString('latin1', 0, 12);
  const isText = kindOf(bytes) === 'svg' || TEXT_WITH_PICTURES.test(name);
  if (!isText && ![TIFF, BOXES, HOLDS_PICTURES].some((signature) => signature.test(start))) return bytes;
  const copy = Buffer.from(bytes);
  if (BOXES.test(start)) blankBoxes(copy);
  else if (!isText) blankEmbeddedExif(copy);
  if (TIFF.test(start)) blankTiff(copy);
  // In a notebook, a packet would span JSON strings.
  if (!/\.ipynb$/i.test(name)) blankEmbeddedXmp(copy);
  if (!isText) return copy;
  const text = stripDataUrls(copy.toString('latin1')).replace(NOTEBOOK_PICTURE, (whole, key: string, data: string) => {
    const clean = stripBase64(data);
    return clean === undefined ? whole : `${key}"${clean}"`;
  });
  return Buffer.from(text, 'latin1');
}

/** The text with the picture in each of its `data:` URLs stripped. */
export function stripDataUrls(text: string): string {
  return text.replace(DATA_URL, (whole, prefix: string, data: string) => {
    const clean = stripBase64(data);
    return clean === undefined ? whole : prefix + clean;
  });
}

/** The EXIF orientation that a picture keeps when it is stripped. */
export function orientationOf(bytes: Buffer): Stripped['orientation'] {
  return stripRaster(bytes)?.orientation;
}

/** For the formats from which a part can be cut out. In the others, metadata is overwritten where it stands. */
function stripRaster(bytes: Buffer): Stripped | undefined {
  const kind = kindOf(bytes);
  return kind && kind !== 'avif' && kind !== 'svg' ? STRIPPERS[kind](bytes) : undefined;
}

/** Gives nothing where there was nothing to strip. */
function stripBase64(data: string): string | undefined {
  const unescaped = data.replace(LINE_BREAK, '').replace(/%(?:2B|2F|3D)/gi, decodeURIComponent);
  const bytes = Buffer.from(unescaped, 'base64');
  const clean = stripMetadata(bytes);
  return clean.equals(bytes) ? undefined : clean.toString('base64');
}
