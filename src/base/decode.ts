import { isUtf8 } from 'node:buffer';
import { Problem } from './diagnostic.js';

// Node's own windows-1252 decoder gives Latin-1 in some releases, so these 32 characters are spelt out.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SAMPLE = 8000;

/**
 * The one place where bytes become text: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
 * Gives `undefined` for bytes that are not text.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decodeCharacters(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  return text?.replace(/^[\uFEFF\u200B]+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

/** For a file that must be read rightly or not at all. */
export function decodeStrictly(bytes: Uint8Array, file: string, hint = 'Save it as UTF-8.'): string {
  const text = decodeText(bytes);
  if (text !== undefined && !isUnknownEncoding(bytes)) return text;
  const message = text === undefined ? 'The file is not text.' : 'The file is in an encoding that cannot be told.';
  throw new Problem({ file, message, hint });
}

/** Bytes that Windows-1252 lacks, or more of its letters and signs in a row than any word has. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|[\x80-\xff]{6}/;
/** Two kana of Shift JIS, whose second bytes can be ASCII. */
const KANA = /(?:[\x82\x83][\x40-\xfc]){2}/;
/** One of ƒ†‡ˆ‰˜¤¦¨¬¯¶¸, which seldom touch an accented letter or a quote, and are common in double-byte text. */
const RARE_SIGN = /[\x83\x86-\x89\x98\xa4\xa6\xa8\xac\xaf\xb6\xb8]/;

/** Whether Windows-1252 was a guess that other legacy encodings, such as Shift JIS, would fit better. */
export function isUnknownEncoding(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer) || wideEncoding(buffer)) return false;
  const withoutUtf8 = (run: string): string => (isUtf8(Buffer.from(run, 'latin1')) ? '' : run);
  const text = buffer.toString('latin1').replace(/[\x80-\xff]+/g, withoutUtf8);
  const longRuns = text.match(/[\x80-\xff]{4,}/g) ?? [];
  return NOT_WESTERN.test(text) || KANA.test(text) || longRuns.some((run) => RARE_SIGN.test(run));
}

/** A Latin letter or sign, punctuation, an emoji, or two characters in a row. */
const SURELY_UTF8 = /[\xc2-\xc5][\x80-\xbf]|\xe2\x80|\xf0\x9f|(?:[\xc6-\xef][\x80-\xbf]{1,2}){2}/;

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
  // Text pasted between editors can mix the two encodings. But a letter before a quote, as in "ß“", is valid UTF-8 too.
  const text = buffer.toString('latin1');
  const isValid = (run: string): boolean => isUtf8(Buffer.from(run, 'latin1'));
  const hasUtf8 = SURELY_UTF8.test(text);
  return text.replace(/[\x80-\xff]+/g, (run) => {
    if (hasUtf8 && isValid(run)) return Buffer.from(run, 'latin1').toString('utf8');
    return run.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  });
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
  const [even, odd] = [zeros(0), zeros(1)];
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
