import { CODE, MARKUP } from './character-kinds.js';
import type { Range } from './markdown-tree.js';
import { findMath, isEscaped } from './math-spans.js';

/** One `%%` in the source. */
interface Mark extends Range {
  line: number;
  isInCode: boolean;
  /** It ends a word or lies in a URL, as in `100%%`. */
  isAttached: boolean;
  startsLine: boolean;
  endsLine: boolean;
  /** Its line has a backtick without a partner, so what looks like code there may not be. */
  hasStrayBacktick: boolean;
}

const MARK = /%%(?:%(?!%))?/g;
const CELL_MAGIC =
  /^%%(?:time(?:it)?|capture|(?:write)?file|prun|bash|sh|shell|script|python3?|cython|sql|bigquery|R|html|js|javascript|latex)\b/;

/** Finds Obsidian's notes, `%% like this %%`, outside code. A note may run over several paragraphs. */
export function findNotes(source: string, kinds: Uint8Array): Range[] {
  const marks = withoutCellMagics(marksOf(source, kinds), source);
  const outside = marks.filter(({ isInCode }) => !isInCode);
  const notes: Range[] = [];
  let passed = 0;
  for (const [index, mark] of marks.entries()) {
    if (mark.isInCode) continue;
    passed++;
    if (mark.start < (notes.at(-1)?.end ?? 0)) continue;
    const next = outside[passed];
    const afterNext = outside[passed + 1];
    const neighbour = marks[index + 1];
    let closing: Mark | undefined;
    if (mark.hasStrayBacktick && neighbour?.line === mark.line) closing = neighbour;
    // A fence that is left open within a note makes the note's end look like code.
    else if (!next) closing = mark.startsLine ? marks.slice(index + 1).find(({ endsLine }) => endsLine) : undefined;
    else if ((outside.length - passed) % 2 === 1 || !isStray(mark, next, afterNext)) closing = next;
    if (closing) notes.push({ start: mark.start, end: closing.end });
  }
  return notes;
}

/** Text about Jupyter names magics such as `%%time`. One opens a note only if a later mark is left over to close it. */
function withoutCellMagics(marks: Mark[], source: string): Mark[] {
  const magics = new Set<Mark>();
  let hasSpareMark = false;
  for (const mark of marks.filter(({ isInCode }) => !isInCode).reverse()) {
    if (!hasSpareMark && CELL_MAGIC.test(source.slice(mark.start, mark.start + 20))) magics.add(mark);
    else hasSpareMark = !hasSpareMark;
  }
  // If a mark is still left over, what looked like a magic may be the end of its note.
  return hasSpareMark ? marks : marks.filter((mark) => !magics.has(mark));
}

/** Of an odd number of marks, one has no partner. Were `100%%` paired with a note's opening, the note would show. */
function isStray(mark: Mark, next: Mark, afterNext: Mark | undefined): boolean {
  if (next.line === mark.line) return mark.isAttached && !next.isAttached && next.line === afterNext?.line;
  if (next.line === afterNext?.line) return true;
  return !mark.startsLine && (mark.isAttached || next.startsLine);
}

function marksOf(source: string, kinds: Uint8Array): Mark[] {
  const inMath = new Uint8Array(source.length);
  for (const { start, end } of findMath(source, kinds)) inMath.fill(1, start, end);
  const marks: Mark[] = [];
  let offset = 0;
  for (const [line, text] of source.split('\n').entries()) {
    const found = [...text.matchAll(MARK)].filter(({ index }) => !isEscaped(text, index));
    const first = text.search(/[^\s>]/);
    const last = text.trimEnd().length;
    const hasStrayBacktick = found.length > 0 && text.split('`').length % 2 === 0;
    for (const { 0: written, index } of found) {
      const start = offset + index;
      marks.push({
        start,
        end: start + written.length,
        line,
        // In a formula, a lone %% starts one of TeX's own comments.
        isInCode: kinds[start] === CODE || (inMath[start] === 1 && found.length === 1),
        isAttached: kinds[start] === MARKUP || /\w/.test(text.charAt(index - 1)),
        startsLine: index === first,
        endsLine: index + written.length === last,
        hasStrayBacktick,
      });
    }
    offset += text.length + 1;
  }
  return marks;
}
