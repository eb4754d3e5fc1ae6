/** Bytes for each value, by the number of a field's type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const SUB_PICTURES = 330;
/** The tags that point at the EXIF and GPS directories. */
const PRIVATE_DIRECTORIES = new Set([34665, 34853]);
/** Description, XMP, IPTC, Photoshop's data, maker notes, serial numbers, and a raw file's copy of its original. */
const PRIVATE_TAGS = new Set([270, 700, 33723, 34377, 37500, 37724, 42033, 42037, 50735, 50740, 50828]);
const MOST_DIRECTORIES = 2000;

/** Erases the metadata of a TIFF, of a camera's raw file or of an EXIF block. Nothing moves, so every offset holds. */
export function blankTiff(tiff: Buffer): void {
  const isLittle = tiff[0] === 0x49;
  const read = (at: number, size: number): number => {
    if (at + size > tiff.length) return 0;
    if (size === 8) return Number(isLittle ? tiff.readBigUInt64LE(at) : tiff.readBigUInt64BE(at));
    return isLittle ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  };
  const isBig = read(2, 2) === 43;
  const [word, countSize, entrySize] = isBig ? [8, 8, 20] : [4, 2, 12];
  const erase = (at: number, size: number): void => void tiff.subarray(at, at + size).fill(0);
  // A sound file has each byte looked at once. One that needs more has fields that overlap.
  let budget = 2 * tiff.length;

  const directories = new Map([[read(word, word), { isPrivate: false }]]);
  const follow = (at: number, isPrivate: boolean): void => {
    if (directories.size < MOST_DIRECTORIES && !directories.has(at)) directories.set(at, { isPrivate });
  };
  for (const [start, { isPrivate }] of directories) {
    const first = start + countSize;
    const end = first + read(start, countSize) * entrySize;
    if (start < 8 || first > tiff.length) continue;
    const kept: Buffer[] = [];
    for (let at = first; at < end && at + entrySize <= tiff.length; at += entrySize) {
      const tag = read(at, 2);
      const values = read(at + 4, word);
      const field = at + 4 + word;
      const valueSize = TYPE_SIZES[read(at + 2, 2)] ?? 1;
      const data = values * valueSize > word ? read(field, word) : field;
      const size = Math.max(0, Math.min(values * valueSize, tiff.length - data));
      const isErased = isPrivate || PRIVATE_TAGS.has(tag);
      budget -= entrySize + (isErased || tag === SUB_PICTURES ? size : 0);
      if (budget < 0) return erase(0, tiff.length);
      if (tag === SUB_PICTURES && valueSize >= 4) {
        for (let each = data; each < data + size; each += valueSize) follow(read(each, valueSize), isPrivate);
      }
      if (PRIVATE_DIRECTORIES.has(tag)) follow(read(field, valueSize === 8 ? 8 : 4), true);
      else if (isErased) erase(data, size);
      else kept.push(tiff.subarray(at, at + entrySize));
    }
    follow(read(end, word), isPrivate);
    // The entries that stay close up, and the offset of the next directory follows them.
    const rest = Buffer.concat([...kept, tiff.subarray(end, end + word)]);
    erase(start, end + word - start);
    rest.copy(tiff, first);
    if (isLittle) tiff.writeUInt16LE(kept.length & 0xffff, start);
    else tiff.writeUInt16BE(kept.length & 0xffff, first - 2);
  }
}
