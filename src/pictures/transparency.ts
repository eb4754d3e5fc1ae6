import { openPicture, type Sharp } from './sharp.js';

const SAMPLE_SIZE = 512;
/** Out of 255: a pixel is clear below the first alpha and ink from the second, and ink is dark below this luma. */
const CLEAR_ALPHA = 30;
const INK_ALPHA = 100;
const DARK_LUMA = 110;
/** Less than this is only rounded corners. */
const LEAST_CLEAR_SHARE = 0.03;
const LEAST_DARK_SHARE = 0.15;

/**
 * Whether a picture has dark lines on a transparent background, which a dark page would swallow. Only ink that borders on
 * the background counts, so a chart's black labels do, and a screenshot's soft shadow does not. Throws if it is damaged.
 */
export async function needsLightBackground(sharp: Sharp, bytes: Buffer): Promise<boolean> {
  const { data, info } = await openPicture(sharp, bytes)
    .resize(SAMPLE_SIZE, SAMPLE_SIZE, { fit: 'inside', kernel: 'nearest', withoutEnlargement: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const isClear = (pixel: number): boolean => (data[pixel * 4 + 3] ?? 255) < CLEAR_ALPHA;
  const neighbours = [-2, -1, 1, 2].flatMap((step) => [step, step * info.width]);
  const pixels = info.width * info.height;
  let clear = 0;
  let edges = 0;
  let darkEdges = 0;
  for (let pixel = 0; pixel < pixels; pixel++) {
    if (isClear(pixel)) clear++;
    if (data.readUInt8(pixel * 4 + 3) < INK_ALPHA || !neighbours.some((step) => isClear(pixel + step))) continue;
    const [red = 0, green = 0, blue = 0] = data.subarray(pixel * 4, pixel * 4 + 3);
    edges++;
    if (0.21 * red + 0.72 * green + 0.07 * blue < DARK_LUMA) darkEdges++;
  }
  // A picture with no firm ink at all is drawn in faint lines, whose colour is not known.
  return clear > pixels * LEAST_CLEAR_SHARE && darkEdges >= edges * LEAST_DARK_SHARE;
}
