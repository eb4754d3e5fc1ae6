import { type Finding, Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';
import { keyOf, KEYS } from './keys.js';

/** A key at the top level of some metadata, with the text of its value. */
export interface Pair {
  name: string;
  written: string;
  offset: number;
}

/** What a parser gives. */
export interface Parsed {
  value: unknown;
  pairs: Pair[];
}

const READ = new Set(Object.values(KEYS).flat());
/** These decide whether a post is out, so a guess could publish a draft. */
const DECISIVE = new Set([...KEYS.hidden, ...KEYS.date]);

/** Parsers keep the last value of a key that is given twice, and say nothing. */
export function checkRepeatedKeys(pairs: Pair[], text: string, warn: (finding: Finding) => void): void {
  const earlier = new Map<string, string>();
  for (const { name, written, offset } of pairs) {
    const key = keyOf(name);
    const before = earlier.get(key);
    earlier.set(key, written.trim());
    if (!READ.has(key) || !before || before === written.trim()) continue;
    const line = lineAt(text, offset);
    const message = `"${name}" is given twice, with different values.`;
    if (DECISIVE.has(key)) throw new Problem({ line, message, hint: 'Keep one of them.' });
    warn({ line, message, hint: 'Keep one of them, as only one counts.' });
  }
}
