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
  if (text === undefined) throw new Problem({ file, message: 'The file is not text.', hint });
  const line = lineInUnknownEncoding(bytes);
  if (line === undefined) return text;
  throw new Problem({ file, line, message: 'The file is in an encoding that cannot be told.', hint });
}

/** The first line that shows Windows-1252 to be a wrong guess, where another legacy encoding would fit better. */
export function lineInUnknownEncoding(bytes: Uint8Array): number | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer) || wideEncoding(buffer)) return undefined;
  const withoutUtf8 = (run: string): string => (isUtf8(Buffer.from(run, 'latin1')) ? '' : run);
  const lines = buffer
    .toString('latin1')
    .replace(/[\x80-\xff]+/g, withoutUtf8)
    .split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isWestern(fromWindows1252(line).replaceAll('\xa0', ' ')));
  return index === -1 ? undefined : index + 1;
}

/** Bytes that Windows-1252 lacks, two kana of Shift JIS, or Polish ł or ą within a word. */
const NOT_WESTERN = /[\x80-\x9f]|(?:[‚ƒ][^\0-?]){2}|[A-Za-z][a-z][³¹][a-z]/;
/** What Western text can have four of in a row. */
const COMMON = /^[áàâäãåæçéèêíìîñóòôöõøúùûüß«»‘’“”„…–—•·°¿¡€©®™]+$/i;
/** That many accented letters with nothing between are a list of one alphabet's, or else Cyrillic or Greek. */
const ALPHABET = /^(?:[äöüß]+|[áéíóúüñ]+|[åäöæø]+|[àèìòù]+)$/i;

function isWestern(line: string): boolean {
  const runs = line.match(/[^\0-\x7f]{4,}/g) ?? [];
  const words = line.match(/[À-ÿ]{4,}/g) ?? [];
  return !NOT_WESTERN.test(line) && runs.every((run) => COMMON.test(run)) && words.every((word) => ALPHABET.test(word));
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** A Latin letter or sign that is not the Ã” of “AMANHÃ”, punctuation, an emoji, or two characters in a row. */
const SURELY_UTF8 =
  /(?!(?<=[A-Z]).[\x85\x92-\x94\xa0\xbb](?![A-Za-z]))[\xc2-\xc5][\x80-\xbf]|\xe2\x80|\xf0\x9f|(?:[\xc6-\xef][\x80-\xbf]{1,2}){2}/;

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
    return fromWindows1252(run);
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
