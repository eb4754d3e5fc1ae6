import { CODE, MARKUP, PROSE } from './character-kinds.js';
import type { Span } from './placeholders.js';

const BEFORE_OPENING = /[\s(*_~[|>\u0080-\uffff]/;
const AFTER_OPENING = /[^\s$)\],.;:'"?]/;
const AFTER_CLOSING = /[^A-Za-z0-9$]/;
const BLANK_LINE = /\n[ \t>]*\n/y;

/**
 * Finds math by GitHub's rules: `$x$` hugs its content and stands apart from words and numbers, so that prices stay
 * prose. Each search ends at the next dollar sign that could open another, which keeps the whole linear.
 */
export function findMath(source: string, kinds: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (let at = source.indexOf('$'); at !== -1; at = source.indexOf('$', at)) {
    if (kinds[at] !== PROSE || isEscaped(source, at)) {
      at++;
      continue;
    }
    let run = 1;
    while (source[at + run] === '$') run++;
    const read = run === 2 ? readDisplay : source[at + 1] === '`' ? readQuoted : readInline;
    const span = run <= 2 ? read(source, kinds, at) : undefined;
    if (span) spans.push(span);
    at = span?.end ?? at + run;
  }
  return spans;
}

export function isEscaped(source: string, at: number): boolean {
  let backslashes = 0;
  while (source[at - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function readInline(source: string, kinds: Uint8Array, start: number): Span | undefined {
  if (!BEFORE_OPENING.test(source[start - 1] ?? ' ') || !AFTER_OPENING.test(source[start + 1] ?? ' ')) return undefined;
  for (let at = start + 1; kinds[at] === PROSE && source[at] !== '\n'; at++) {
    if (source[at] === '\\' && source[at + 1] !== '\n') at++;
    else if (source[at] === '$') {
      const closes = /\S/.test(source.charAt(at - 1)) && AFTER_CLOSING.test(source[at + 1] ?? ' ');
      return closes ? { kind: 'inlineMath', start, end: at + 1, value: source.slice(start + 1, at) } : undefined;
    }
  }
  return undefined;
}

/** The form $`x`$, whose content the parser has already taken for code. */
function readQuoted(source: string, kinds: Uint8Array, start: number): Span | undefined {
  let end = start + 1;
  while (kinds[end] === CODE) end++;
  if (source[end] !== '$' || source[end - 1] !== '`' || end - start < 4) return undefined;
  return { kind: 'inlineMath', start, end: end + 1, value: withoutPrefixes(source.slice(start + 2, end - 1)) };
}

function readDisplay(source: string, kinds: Uint8Array, start: number): Span | undefined {
  if (/\w/.test(source[start - 1] ?? ' ')) return undefined;
  for (let at = start + 2; kinds[at] === PROSE || kinds[at] === MARKUP; at++) {
    BLANK_LINE.lastIndex = at;
    if (source[at] === '\n' && BLANK_LINE.test(source)) break;
    if (source[at] === '\\' && source[at + 1] !== '\n') at++;
    else if (source.startsWith('$$', at)) {
      const value = withoutPrefixes(source.slice(start + 2, at)).trim();
      const closes = value !== '' && kinds[at] === PROSE && AFTER_CLOSING.test(source[at + 2] ?? ' ');
      return closes ? { kind: 'displayMath', start, end: at + 2, value } : undefined;
    }
  }
  return undefined;
}

/** Takes off the marks of the quotes in which math stands, as many on each line as on its last. */
function withoutPrefixes(tex: string): string {
  const depth = /^[ \t>]*/.exec(tex.slice(tex.lastIndexOf('\n') + 1))?.[0].replace(/\s/g, '').length ?? 0;
  return depth === 0 ? tex : tex.replace(new RegExp(`\\n(?:[ \\t]*>){0,${depth}}`, 'g'), '\n');
}
