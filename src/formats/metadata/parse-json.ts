import { createRequire } from 'node:module';
import type * as Json5 from 'json5';
import { messageOf, Problem } from '../../base/diagnostic.js';
import { quoteNumbers } from './quote-numbers.js';
import type { Pair, Parsed } from './repeated-keys.js';

const require = createRequire(import.meta.url);
const JSON_TOKEN = /"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)|([:,[]\s*)(?:(\d[\w.]*))?/g;
const JSON_PIECE = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(\/\/.*|\/\*[^]*?\*\/)|[\w$]+|\S/g;

export function parseJson(text: string): Parsed {
  // JSON5 prints a warning of its own on meeting these two characters.
  const escaped = text.replace(/[\u2028\u2029]/g, ' ');
  try {
    const value = (require('json5') as typeof Json5).parse<unknown>(quoteNumbers(escaped, JSON_TOKEN));
    return { value, pairs: jsonPairs(escaped) };
  } catch (error) {
    const [, reason = messageOf(error), line = '1'] = /^JSON5: (.*) at (\d+):\d+$/s.exec(messageOf(error)) ?? [];
    throw new Problem({
      line: Number(line),
      message: `The metadata is not valid JSON: ${reason}.`,
      hint: /^<{7}/m.test(text)
        ? 'Resolve the merge conflict in it.'
        : 'Put text in straight quotes, with a comma between items. Nothing in it is run as code.',
    });
  }
}

/** For text that is known to be valid. JSON5 has no way to show a key that it has overwritten. */
function jsonPairs(text: string): Pair[] {
  const pairs: Pair[] = [];
  let depth = 0;
  let open: Pair | undefined;
  for (const { 0: piece, 1: comment, index } of text.matchAll(JSON_PIECE)) {
    if (piece === '}' || piece === ']') depth--;
    if (comment || (depth === 1 && piece === ':')) continue;
    if (depth === 0 || (depth === 1 && piece === ',')) open = undefined;
    else if (open) open.written += piece;
    else pairs.push((open = { name: piece.replace(/^["']|["']$/g, ''), written: '', offset: index }));
    if (piece === '{' || piece === '[') depth++;
  }
  return pairs;
}
