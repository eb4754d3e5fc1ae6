import { isUtf8 } from 'node:buffer';
import { Problem } from './diagnostic.js';
import { decodeWindows1252, firstLineNotWestern } from './windows-1252.js';

const SAMPLE = 8000;

/**
 * The one place where bytes become text: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
 * Gives `undefined` for bytes that are not text.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decodeCharacters(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  return text?.replace(/^[\uFEFF\u200B]+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

/** As above, but throws a `Problem` for a file that is not text, or whose encoding is in doubt. */
export function decodeStrictly(bytes: Uint8Array, file: string, hint = 'Save it as UTF-8.'): string {
  const text = decodeText(bytes);
  if (text === undefined) throw new Problem({ file, message: 'The file is not text.', hint });
  const line = lineInUnknownEncoding(bytes);
  if (line === undefined) return text;
  throw new Problem({ file, line, message: 'The file is in an encoding that cannot be told.', hint });
}

/** The first line that shows Windows-1252 to be a wrong guess, where another legacy encoding would fit better. */
export function lineInUnknownEncoding(bytes: Uint8Array): number | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return isUtf8(buffer) || wideEncoding(buffer) ? undefined : firstLineNotWestern(buffer);
}

function decodeCharacters(buffer: Buffer): string | undefined {
  const wide = wideEncoding(buffer);
  if (wide) {
    const text = wide.startsWith('utf-32') ? decodeUtf32(buffer, wide) : new TextDecoder(wide).decode(buffer);
    return looksBinary(text) ? undefined : text;
  }
  if (isUtf8(buffer)) {
    const text = buffer.toString('utf8');
    return text.includes('\0') && looksBinary(text) ? undefined : text.replaceAll('\0', '\uFFFD');
  }
  if (buffer.includes(0) || looksBinary(buffer.toString('latin1', 0, SAMPLE))) return undefined;
  return decodeWindows1252(buffer);
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  if (buffer.length % 2 || buffer.length < 4 || !buffer.includes(0)) return undefined;
  // With no byte-order mark, UTF-16 shows as a zero in every other byte of its ASCII.
  const sample = buffer.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (Math.max(even, odd) < Math.max(2, sample.length / 10) || Math.min(even, odd) > Math.max(even, odd) / 8) return;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(buffer: Buffer, encoding: string): string {
  let text = '';
  for (let at = 0; at + 4 <= buffer.length; at += 4) {
    const point = encoding === 'utf-32le' ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
    text += point > 0x10ffff ? '\uFFFD' : String.fromCodePoint(point);
  }
  return text;
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex -- control characters are the evidence
  const controls = sample.match(/[\0-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > sample.length / 16;
}
