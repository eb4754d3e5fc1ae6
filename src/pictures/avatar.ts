import { kindOf } from './kind.js';
import { stripMetadata } from './metadata/strip.js';
import { loadSharp, openPicture } from './sharp.js';
import { rasterSize } from './size.js';

/** Twice the size at which the theme shows it. */
const AVATAR_SIZE = 192;
/** The size of an icon on a phone's home screen. */
const ICON_SIZE = 180;

export interface Avatar {
  picture: Buffer;
  icon: Buffer;
}

/** Square copies for the page and for its icon. Gives nothing without sharp. */
export async function resizeAvatar(bytes: Buffer): Promise<Avatar | 'damaged' | undefined> {
  const sharp = await loadSharp();
  if (!sharp) return undefined;
  const { width = 0, height = 0 } = rasterSize(bytes);
  const square = (size: number) => {
    const side = Math.min(size, width, height);
    return openPicture(sharp, bytes).resize(side, side);
  };
  try {
    return {
      picture: await square(AVATAR_SIZE).flatten({ background: 'white' }).jpeg({ quality: 88 }).toBuffer(),
      icon: await square(ICON_SIZE).png({ palette: true }).toBuffer(),
    };
  } catch {
    return 'damaged';
  }
}

/** Whether this could be an avatar. An SVG is not, as it could run script on the site. */
export function isRaster(bytes: Buffer): boolean {
  return (kindOf(bytes) ?? 'svg') !== 'svg' && rasterSize(bytes).width !== undefined;
}

export function unresizedAvatar(bytes: Buffer): Avatar {
  const picture = stripMetadata(bytes);
  return { picture, icon: picture };
}
