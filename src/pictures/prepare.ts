import { kindOf } from './kind.js';
import { stripMetadata } from './metadata/strip.js';
import { isLarge, type ResizedCopy, resizePicture, turnUpright } from './resize.js';
import { loadSharp, MAX_PIXELS, openPicture } from './sharp.js';
import { rasterSize } from './size.js';
import { svgSuitsDark } from './svg.js';
import { needsLightBackground } from './transparency.js';

/** What a page needs in order to show a picture well. */
export interface PreparedPicture {
  /** Of the picture itself, upright. */
  width?: number;
  copies: ResizedCopy[];
  /** What to publish in the picture's place. */
  upright?: Buffer;
  needsLightBackground: boolean;
  fault?: 'damaged' | 'too many pixels';
}

const AS_IT_IS: PreparedPicture = { copies: [], needsLightBackground: false };
/** Browsers show these, but sharp does not read them. */
const BMP_OR_ICON = /^(?:BM|\0\0[^\0]\0)/;

/** Whether a browser could show these bytes under this name. It goes by the name only for an SVG. */
export function looksLikePicture(bytes: Buffer, name: string): boolean {
  if (/\.svg$/i.test(name)) return bytes.includes('svg') || bytes.includes('s\0v\0g');
  return (kindOf(bytes) ?? 'svg') !== 'svg' || BMP_OR_ICON.test(bytes.toString('latin1', 0, 4));
}

/** Checks a picture and makes its resized copies. Gives nothing where that takes sharp, and sharp is missing. */
export async function preparePicture(source: Buffer, name: string): Promise<PreparedPicture | undefined> {
  if (!looksLikePicture(source, name)) return { ...AS_IT_IS, fault: 'damaged' };
  if (/\.svg$/i.test(name)) return { ...AS_IT_IS, needsLightBackground: !svgSuitsDark(source) };
  if (!kindOf(source)) return AS_IT_IS;
  const { width = 0, height = 0 } = rasterSize(source);
  if (width * height > MAX_PIXELS) return { ...AS_IT_IS, fault: 'too many pixels' };
  const sharp = await loadSharp();
  if (!sharp) return width > 0 ? undefined : { ...AS_IT_IS, fault: 'damaged' };
  // A copy must be lighter than what is published, which is the picture without its metadata.
  const bytes = stripMetadata(source);
  try {
    const { autoOrient, hasAlpha } = await openPicture(sharp, bytes).metadata();
    const copies = await resizePicture(sharp, bytes);
    // Only decoding shows damage, so a picture that was not resized is looked at even if it is opaque.
    const isDecoded = copies.length > 0 && !hasAlpha;
    return {
      width: autoOrient.width,
      copies,
      upright: await turnUpright(sharp, bytes),
      needsLightBackground: !isDecoded && (await needsLightBackground(sharp, bytes)),
    };
  } catch {
    return { ...AS_IT_IS, fault: 'damaged' };
  }
}

/** The best that can be said of a picture without sharp, and whether sharp would have resized it. */
export function guessPicture(bytes: Buffer): PreparedPicture & { isLarge: boolean } {
  return {
    ...AS_IT_IS,
    needsLightBackground: kindOf(bytes) !== 'jpg',
    isLarge: isLarge(bytes, rasterSize(bytes).width),
  };
}
