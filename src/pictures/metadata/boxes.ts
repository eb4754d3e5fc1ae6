// AVIF, HEIC, JPEG XL, JPEG 2000, MP4 and QuickTime are all trees of boxes, each with a size and a four-letter type.
import { exifWith } from './exif.js';

interface Box {
  type: string;
  start: number;
  /** Where its content starts. */
  body: number;
  end: number;
}

const PRIVATE_BOX = /^(?:udta|uuid|meta|Exif|xml |XMP_|brob|jumb|jbrd|mpvd|sefd)$/;
const DEEPEST = 3;
const EMPTY_XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/"></x:xmpmeta>';

/** Erases the metadata in place, as the boxes point at each other by offset. */
export function blankBoxes(file: Buffer, from = 0, to = file.length, depth = 0): void {
  for (const box of boxesIn(file, from, to)) {
    const parts = box.type === 'meta' ? boxesIn(file, box.body + 4, box.end) : [];
    // In a still picture, `meta` lists the picture itself among its items.
    if (parts.some(({ type }) => type === 'iloc')) blankItems(file, parts);
    else if (PRIVATE_BOX.test(box.type)) file.fill(0, box.body, box.end).write('free', box.start + 4, 'latin1');
    else if (/^(?:moov|trak|mdia)$/.test(box.type) && depth < DEEPEST) blankBoxes(file, box.body, box.end, depth + 1);
  }
}

function boxesIn(file: Buffer, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  for (let start = from; start + 8 <= to;) {
    const stated = file.readUInt32BE(start);
    const size = stated === 1 ? numberAt(file, start + 8, 8) : stated || to - start;
    const body = start + (stated === 1 ? 16 : 8);
    const end = Math.min(to, start + size);
    if (end < body) break;
    boxes.push({ type: file.toString('latin1', start + 4, start + 8), start, body, end });
    start = end;
  }
  return boxes;
}

function numberAt(file: Buffer, at: number, size: number): number {
  return file.subarray(at, at + size).reduce((sum, byte) => sum * 256 + byte, 0);
}

/** Leaves each EXIF and XMP item valid but empty, as some decoders refuse a picture with a broken one. */
function blankItems(file: Buffer, parts: Box[]): void {
  const [info, locations, data] = ['iinf', 'iloc', 'idat'].map((name) => parts.find(({ type }) => type === name));
  if (!info || !locations) return;
  const types = new Map<number, string>();
  for (const { body } of boxesIn(file, info.body + (file[info.body] ? 8 : 6), info.end)) {
    const idSize = file[body] === 3 ? 4 : 2;
    types.set(numberAt(file, body + 4, idSize), file.toString('latin1', body + 6 + idSize, body + 10 + idSize));
  }
  let budget = file.length;
  for (const { id, bytes } of extentsOf(file, locations, data?.body ?? 0)) {
    const type = types.get(id);
    if (type !== 'Exif' && type !== 'mime') continue;
    // Only items that overlap can add up to more than the file.
    if ((budget -= bytes.length) < 0) return void file.fill(0);
    bytes.fill(type === 'Exif' ? 0 : ' ');
    if (type === 'Exif') exifWith(1).copy(bytes.subarray(4));
    else bytes.write(EMPTY_XMP);
  }
}

/** The runs of bytes that make up each item, from the `iloc` box. */
function* extentsOf(file: Buffer, { body, end }: Box, inlineData: number): Generator<{ id: number; bytes: Buffer }> {
  let at = body;
  const take = (size: number): number => numberAt(file, (at += size) - size, size);
  const version = take(4) >>> 24;
  const sizes = take(2);
  const offsetSize = sizes >> 12;
  const lengthSize = (sizes >> 8) & 15;
  const baseSize = (sizes >> 4) & 15;
  const idSize = version < 2 ? 2 : 4;
  const indexSize = version > 0 ? sizes & 15 : 0;
  for (let items = take(idSize); items > 0 && at < end && lengthSize > 0; items--) {
    const id = take(idSize);
    const isInline = version > 0 && (take(2) & 15) === 1;
    take(2);
    const base = take(baseSize) + (isInline ? inlineData : 0);
    for (let extents = take(2); extents > 0 && at < end; extents--) {
      take(indexSize);
      const start = base + take(offsetSize);
      yield { id, bytes: file.subarray(start, start + take(lengthSize)) };
    }
  }
}
