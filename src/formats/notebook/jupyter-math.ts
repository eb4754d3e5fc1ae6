import { CODE, PROSE } from '../markdown/character-kinds.js';
import type { Span } from '../markdown/placeholders.js';

const OPENING = /\\\\[([]|\\begin\{([a-z]+\*?)\}|\\(?:eq)?ref\{[^{}\n]*\}|\\[^]|\$\$?/gi;
/** MathJax takes these between single dollar signs too. */
const DISPLAY_ONLY = /^\\begin\{(?:align|alignat|equation|eqnarray|gather|multline|split)\*?\}/;
const PARAGRAPH_END = /\n[ \t]*\n/g;

/**
 * Finds math as Jupyter does, which is looser than GitHub: `$ x $` may have spaces and touch a word, and
 * `\begin{align}` needs no dollar signs. As there, math ends with its paragraph at the latest.
 */
export function findJupyterMath(source: string, kinds: Uint8Array): Span[] {
  const spans: Span[] = [];
  const openings = new RegExp(OPENING);
  // Each closing is searched for once in a paragraph, which keeps the whole linear.
  let limit = -1;
  let missing = new Set<string>();
  for (let match; (match = openings.exec(source));) {
    const { 0: opening, 1: environment, index: start } = match;
    if (kinds[start] !== PROSE) continue;
    if (/^\\(?:eq)?ref/.test(opening)) {
      spans.push({ kind: 'inlineMath', start, end: openings.lastIndex, value: opening });
      continue;
    }
    if (start > limit) {
      PARAGRAPH_END.lastIndex = start;
      [limit, missing] = [PARAGRAPH_END.exec(source)?.index ?? source.length, new Set()];
    }
    const closing = environment ? `\\end{${environment}}` : closingOf(opening);
    if (!closing || missing.has(closing)) continue;
    const at = findClosing(source.slice(0, limit), closing, openings.lastIndex, environment && opening);
    if (at === -1) missing.add(closing);
    const end = at + closing.length;
    if (at === -1 || (opening === '$' && !isInlineMath(source, kinds, start, at))) continue;
    const value = (environment ? source.slice(start, end) : source.slice(openings.lastIndex, at))
      .replace(/^`(.*)`$/s, '$1')
      .trim();
    const isInline = (opening === '$' || opening === '\\\\(') && !DISPLAY_ONLY.test(value);
    const kind = isInline ? 'inlineMath' : 'displayMath';
    if (value) {
      spans.push({ kind, start, end, value: isQuoted(source, start) ? value.replace(/\n[ \t]*>/g, '\n') : value });
    }
    openings.lastIndex = end;
  }
  return spans;
}

function closingOf(opening: string): string | undefined {
  return opening.startsWith('$') ? opening : { '\\\\(': '\\\\)', '\\\\[': '\\\\]' }[opening];
}

/** Passes over `\$`, and over an environment of the same name within this one. */
function findClosing(source: string, closing: string, from: number, nested: string | undefined): number {
  for (let at = from, depth = 0; at < source.length; at++) {
    if (source.startsWith(closing, at) && depth-- === 0) return at;
    if (nested && source.startsWith(nested, at)) depth++;
    if (source[at] === '\\') at++;
  }
  return -1;
}

/** "$5 and $10" are prices, and a dollar sign in a code span closes nothing. */
function isInlineMath(source: string, kinds: Uint8Array, start: number, closing: number): boolean {
  const isPrice = /\d/.test(source.charAt(start + 1)) && /\d/.test(source.charAt(closing + 1));
  return !isPrice && kinds[closing] !== CODE;
}

function isQuoted(source: string, at: number): boolean {
  return /(?:^|\n)[ \t]*>[^\n]*$/.test(source.slice(Math.max(0, at - 200), at));
}
