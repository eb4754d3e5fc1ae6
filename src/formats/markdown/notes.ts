import type { Root } from 'mdast';
import { classifyCharacters } from './character-kinds.js';
import { type Parse, type Range, visitMarkdown } from './markdown-tree.js';
import { parseWithinLimits } from './nesting.js';
import { findNotes } from './note-spans.js';
import { parseQuickly } from './parsers.js';

/** Markdown from which the author's `%% notes %%` have been cut. */
export interface CutSource {
  source: string;
  /** The line of the file on which each note started. */
  noteLines: number[];
  /** For each line of `source`, the number that it has in the file. Empty where nothing was cut. */
  fileLines: number[];
}

/** What may stand before a note on a line that holds nothing else: indentation, quote marks and a bullet. */
const LINE_OPENING = /^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)?$/;

/** For Markdown that is published as source. Throws a `Problem` where the file is past a limit. */
export async function withoutNotes(source: string, name: string): Promise<string> {
  return (await cutNotes(source, name, parseQuickly)).source;
}

export async function cutNotes(original: string, name: string, parse: Parse): Promise<CutSource> {
  const mayHaveNote = original.indexOf('%%') !== original.lastIndexOf('%%');
  const kinds = mayHaveNote && classifyCharacters(original, await parseWithinLimits(original, name, parse));
  const notes = kinds ? joinNeighbours(findNotes(original, kinds), original) : [];
  if (notes.length === 0) return { source: original, noteLines: [], fileLines: [] };

  const cut: CutSource = { source: '', noteLines: [], fileLines: [1] };
  let done = 0;
  let line = 1;
  const keepUntil = (end: number): void => {
    const kept = original.slice(done, end);
    for (let breaks = countBreaks(kept); breaks > 0; breaks--) cut.fileLines.push(++line);
    cut.source += kept;
  };
  for (const note of notes) {
    const { start, end } = withSpaceAround(note, original, done);
    keepUntil(start);
    cut.noteLines.push(line);
    line += countBreaks(original.slice(start, end));
    if (start === 0 || original[start - 1] === '\n') cut.fileLines[cut.fileLines.length - 1] = line;
    done = end;
  }
  keepUntil(original.length);
  return cut;
}

/** For a source whose own lines are not the file's. `fileLines` has the file's line for each of them. */
export function withFileLines(cut: CutSource, fileLines: number[] | undefined): CutSource {
  if (!fileLines) return cut;
  const inFile = (lines: number[]): number[] => lines.map((line) => fileLines[line - 1] ?? line);
  const hasCuts = cut.fileLines.length > 0;
  return { ...cut, noteLines: inFile(cut.noteLines), fileLines: hasCuts ? inFile(cut.fileLines) : fileLines };
}

/** Gives each node the lines that it has in the file, for the sake of messages. */
export function restoreLines(tree: Root, { fileLines }: CutSource): void {
  if (fileLines.length === 0) return;
  const move = <Point extends { line: number }>(point: Point): Point => ({
    ...point,
    line: fileLines[point.line - 1] ?? point.line,
  });
  visitMarkdown(tree, (node) => {
    node.position &&= { start: move(node.position.start), end: move(node.position.end) };
  });
}

function joinNeighbours(notes: Range[], source: string): Range[] {
  const joined: Range[] = [];
  for (const note of notes) {
    const last = joined.at(-1);
    if (last && /^[ \t]*$/.test(source.slice(last.end, note.start))) last.end = note.end;
    else joined.push(note);
  }
  return joined;
}

/**
 * A note takes its line with it, as a blank one would end a table or a paragraph. In a sentence it takes the spaces
 * on one side, as two at the end of a line would break it. `done` is where the last note ended.
 */
function withSpaceAround({ start, end }: Range, source: string, done: number): Range {
  const gap = source.slice(done, start);
  const before = gap.slice(gap.lastIndexOf('\n') + 1);
  const lineStart = start - before.length;
  let after = end;
  while (/[ \t\r]/.test(source.charAt(after))) after++;
  const endsLine = (source[after] ?? '\n') === '\n';
  if ((source[lineStart - 1] ?? '\n') === '\n' && LINE_OPENING.test(before)) {
    return endsLine ? { start: lineStart, end: after + 1 } : { start, end: after };
  }
  const isWordNext = /[^\s.,;:!?)*_~]/.test(source.charAt(end));
  return { start: isWordNext ? start : lineStart + before.trimEnd().length, end };
}

function countBreaks(text: string): number {
  return text.split('\n').length - 1;
}
