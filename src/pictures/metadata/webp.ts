import { exifWith, orientationIn, type Stripped } from './exif.js';

const DRAWING_CHUNK = /^(?:VP8[ LX]|ALPH|ANIM|ANMF|ICCP)$/;
const HAS_EXIF = 0x08;
const HAS_XMP = 0x04;
const FLAGS_AT = 20;

export function stripWebp(bytes: Buffer): Stripped {
  const kept = [bytes.subarray(0, 12)];
  let orientation: number | undefined;
  for (let at = 12; at + 8 <= bytes.length;) {
    const type = bytes.toString('latin1', at, at + 4);
    const size = bytes.readUInt32LE(at + 4);
    const end = at + 8 + size + (size % 2);
    if (DRAWING_CHUNK.test(type)) kept.push(bytes.subarray(at, end));
    else if (type === 'EXIF' && orientation === undefined) {
      orientation = orientationIn(bytes.subarray(at + 8, end));
      const exif = orientation && exifWith(orientation);
      if (exif) kept.push(Buffer.from([...Buffer.from('EXIF'), exif.length, 0, 0, 0, ...exif]));
    }
    at = end;
  }
  const clean = Buffer.concat(kept);
  clean.writeUInt32LE(clean.length - 8, 4);
  if (clean.toString('latin1', 12, 16) === 'VP8X' && clean.length > FLAGS_AT) {
    clean[FLAGS_AT] = (clean.readUInt8(FLAGS_AT) & ~(HAS_EXIF | HAS_XMP)) | (orientation ? HAS_EXIF : 0);
  }
  return { bytes: clean, orientation };
}
