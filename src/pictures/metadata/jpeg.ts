import { exifWith, orientationIn, type Stripped } from './exif.js';

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const APP0 = 0xe0;
const APP1 = 0xe1;
const COMMENT = 0xfe;
/** The application segments that say how to decode colours, by marker. */
const COLOUR_SEGMENTS = new Map([
  [APP0, 'JFIF\0'],
  [0xe2, 'ICC_PROFILE\0'],
  [0xee, 'Adobe'],
]);

/** Also drops what follows the picture, where phones put further pictures and films with metadata of their own. */
export function stripJpeg(bytes: Buffer): Stripped {
  const kept = [bytes.subarray(0, 2)];
  let orientation: number | undefined;
  for (let at = nextMarker(bytes, 2); at < bytes.length;) {
    const marker = bytes.readUInt8(at + 1);
    if (marker === END_OF_IMAGE) kept.push(bytes.subarray(at, at + 2));
    if (marker === END_OF_IMAGE || at + 4 > bytes.length) break;
    const end = at + 2 + Math.max(2, bytes.readUInt16BE(at + 2));
    const next = nextMarker(bytes, end);
    const content = bytes.subarray(at + 4, end);
    const startsWith = (label?: string): boolean => content.toString('latin1', 0, label?.length ?? 0) === label;
    if (marker === APP1 && startsWith('Exif\0') && orientation === undefined) {
      orientation = orientationIn(content);
      if (orientation) kept.push(exifSegment(orientation));
    } else if (marker === START_OF_SCAN) kept.push(bytes.subarray(at, next));
    else if (marker < APP0 || (marker !== COMMENT && startsWith(COLOUR_SEGMENTS.get(marker)))) {
      kept.push(bytes.subarray(at, end));
    }
    at = next;
  }
  return { bytes: Buffer.concat(kept), orientation };
}

/** Passes over the compressed pixels, in which 0xFF is followed by a zero or by a restart code. */
function nextMarker(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at !== -1; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1] ?? 0;
    if (code >= 0xc0 && code !== 0xff && (code < 0xd0 || code > 0xd8)) return at;
  }
  return bytes.length;
}

function exifSegment(orientation: number): Buffer {
  const content = Buffer.concat([Buffer.from('Exif\0\0'), exifWith(orientation)]);
  return Buffer.concat([Buffer.from([0xff, APP1, 0, content.length + 2]), content]);
}
