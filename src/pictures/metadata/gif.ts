import type { Stripped } from './exif.js';

const EXTENSION = 0x21;
const FRAME = 0x2c;
const TRAILER = 0x3b;
/** The extensions for a frame's timing, for looping, and for the colour profile. */
const DRAWING_EXTENSION = /^(?:\xf9|\xff.(?:NETSCAPE2\.0|ANIMEXTS1\.0|ICCRGBG1012))/;

export function stripGif(bytes: Buffer): Stripped {
  const paletteSize = (flags = 0): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  const afterBlocks = (from: number): number => {
    let at = from;
    while (bytes[at]) at += bytes.readUInt8(at) + 1;
    return at + 1;
  };
  let at = 13 + paletteSize(bytes[10]);
  const kept = [bytes.subarray(0, at)];
  while (at < bytes.length && bytes[at] !== TRAILER) {
    // Browsers pass over a stray byte between blocks.
    let end = at + 1;
    if (bytes[at] === FRAME) end = afterBlocks(at + 11 + paletteSize(bytes[at + 9]));
    if (bytes[at] === EXTENSION) end = afterBlocks(at + 2);
    const isDrawing = bytes[at] === EXTENSION && DRAWING_EXTENSION.test(bytes.toString('latin1', at + 1, at + 14));
    if (bytes[at] === FRAME || isDrawing) kept.push(bytes.subarray(at, end));
    at = end;
  }
  return { bytes: Buffer.concat([...kept, bytes.subarray(at, at + 1)]) };
}
