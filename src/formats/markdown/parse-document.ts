import type { Root } from 'mdast';
import { type Finding, Problem } from '../../base/diagnostic.js';
import type { Document, FormatContext, Warn } from '../format.js';
import { classifyCharacters } from './character-kinds.js';
import { findEmbedTags } from './embed-tags.js';
import { readHeadingIds } from './heading-ids.js';
import { findRangeTildes, findUrlEnds } from './literal-spans.js';
import type { Parse } from './markdown-tree.js';
import { findMath } from './math-spans.js';
import { parseWithinLimits } from './nesting.js';
import { cutNotes, restoreLines, withFileLines } from './notes.js';
import { hideSpans, restoreSpans, type Span } from './placeholders.js';
import { escapeRunawayHtml } from './runaway-html.js';
import { findContentsMarks, findWikiLinks } from './wiki-spans.js';

/** Escaping an unclosed `<script>` or `<!--` costs another parse. Any after these are left to the HTML repair. */
const MAX_RUNAWAYS = 4;
const NOTE_LEFT_OUT = 'The text between %% and %% is a note to yourself, so it was left out.';
const NOTE_HINT = 'The gist itself still shows it. To show %% on the blog, write \\%% or put it in `backticks`.';

interface Parsed {
  tree: Root;
  source: string;
}

/**
 * Parses a document. What GFM lacks (notes, math, embed tags, wiki links) is found in the source once a first parse has
 * shown where the code is, so that it needs no parser extension and works with either parser.
 */
export async function parseDocument(document: Document, context: FormatContext, parse: Parse): Promise<Parsed> {
  const { name, text, firstLine } = document;
  // Blank lines stand in for the front matter, so that every position is the file's own.
  const source = '\n'.repeat(Math.max(0, firstLine - 1)) + text;
  if (!context.post) return parseSource(source, name, context, parse);

  const cut = withFileLines(await cutNotes(source, name, parse), document.fileLines);
  for (const line of cut.noteLines) {
    context.warn({ severity: 'notice', file: name, line, message: NOTE_LEFT_OUT, hint: NOTE_HINT });
  }
  const inFile = (finding: Finding): Finding => ({
    ...finding,
    line: cut.fileLines[(finding.line ?? 0) - 1] ?? finding.line,
  });
  const warn: Warn = (finding) => context.warn(inFile(finding));
  try {
    const parsed = await parseSource(cut.source, name, { ...context, warn }, parse);
    readHeadingIds(parsed.tree, parsed.source);
    restoreLines(parsed.tree, cut);
    return parsed;
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.diagnostics.map(inFile)) : error;
  }
}

async function parseSource(written: string, name: string, context: FormatContext, parse: Parse): Promise<Parsed> {
  let source = written;
  let tree = await parseWithinLimits(source, name, parse);
  for (let round = 0; round < MAX_RUNAWAYS; round++) {
    const escaped = escapeRunawayHtml(source, tree, (finding) => context.warn({ ...finding, file: name || undefined }));
    if (escaped === undefined) break;
    source = escaped;
    tree = await parseWithinLimits(source, name, parse);
  }

  const spans = findSpans({ source, tree }, context);
  if (spans.length === 0) return { tree, source };
  const hidden = hideSpans(source, spans);
  tree = await parseWithinLimits(hidden.source, name, parse);
  restoreSpans(tree, hidden.spans);
  return { tree, source: hidden.source };
}

/** Of two spans that start at one place, the earlier in this list wins. A reader's comment has only some kinds. */
function findSpans({ source, tree }: Parsed, { post, findMath: findOtherMath }: FormatContext): Span[] {
  let prose: Uint8Array | undefined;
  // Most documents have nothing to find, and never pay for this.
  const kinds = (): Uint8Array => (prose ??= classifyCharacters(source, tree));
  const mayHaveMath = source.indexOf('$') !== source.lastIndexOf('$') || (findOtherMath && source.includes('\\'));
  return [
    ...(post && /\{[%<]-?\s*gist\s/.test(source) ? findEmbedTags(source, kinds()) : []),
    ...(mayHaveMath ? (findOtherMath ?? findMath)(source, kinds()) : []),
    ...(post ? [...findContentsMarks(source, kinds), ...findWikiLinks(source, kinds)] : []),
    ...findRangeTildes(source, kinds),
    ...findUrlEnds(source, kinds),
  ];
}
