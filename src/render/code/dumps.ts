import type { Element, Root } from 'hast';
import { fillLabel, type Labels } from '../../config/labels.js';
import { languageName } from '../../formats/code/language-names.js';
import { element, isTag, textOf, visitElements } from '../../formats/tree.js';
import { grammarOf, writtenLanguageOf } from './aliases.js';
import { MAX_HIGHLIGHTED_BLOCK } from './highlight.js';
import { countLines } from './line-ranges.js';

const LONG = { lines: 200, characters: 20_000 };
const DATA_LANGUAGE = /^(?:json|jsonl|ndjson|geojson|topojson|har|xml|plist|svg|gpx|kml|ya?ml|csv|tsv|log|lock)$/;
/** A later step draws these. */
export const DRAWN = /^(?:mermaid|math)$/;

/** Folds each long block of data away, and keeps it out of the search index and the reading time. */
export function foldDumps(tree: Root, labels: Labels): void {
  visitElements(tree, (node, parent) => {
    if (node.tagName !== 'pre') return;
    const code = isTag(node.children[0], 'code') ? node.children[0] : node;
    const source = textOf(code);
    if (DRAWN.test(writtenLanguageOf(code)) || !isDump(source, code)) return 'skip';
    if (isTag(parent, 'details')) {
      node.properties.dataPagefindIgnore = '';
      return 'skip';
    }
    const summary = element('summary', {}, [describeCode(writtenLanguageOf(code), source, labels)]);
    return [element('details', { className: ['code-fold'], dataPagefindIgnore: '' }, [summary, node])];
  });
}

/** Such as "Python, 84 lines". */
export function describeCode(language: string, source: string, labels: Labels): string {
  const values = { language: languageName(language), count: countLines(source) };
  return fillLabel(values.language ? labels.codeSummary : labels.lineCount, values, labels.locale);
}

function isDump(source: string, code: Element): boolean {
  if (source.length > MAX_HIGHLIGHTED_BLOCK) return !readsAsProse(source);
  const lines = countLines(source);
  if (lines <= LONG.lines && source.length <= LONG.characters) return false;
  if (DATA_LANGUAGE.test(writtenLanguageOf(code))) return true;
  // Minified code has very long lines, and a table of figures has many digits, whatever language it is written in.
  const isMachineMade = source.length / lines > 300 || shareOf(/\d/g, source) > 0.2;
  const isSqlDump = (source.match(/^INSERT INTO /gm)?.length ?? 0) > lines / 2;
  const isText = grammarOf(code) === 'plaintext' && writtenLanguageOf(code) !== 'plaintext';
  return (isMachineMade || isSqlDump || isText) && !readsAsProse(source);
}

/** Whether text is sentences: nearly all letters, several words to a line, and some full stops. */
export function readsAsProse(text: string): boolean {
  const sample = text.slice(0, 20_000);
  const lines = sample.match(/\S.*/g) ?? [];
  const hasSentences = /\p{L}[.!?](?:\s|$)|[。！？]/u.test(sample);
  return hasSentences && shareOf(/[\p{L}\p{M}]/gu, sample) > 0.85 && lines.join('').length / lines.length > 30;
}

/** How much of a text, less its spaces, the pattern matches. */
function shareOf(pattern: RegExp, text: string): number {
  const visible = text.replace(/\s+/g, '');
  return 1 - visible.replace(pattern, '').length / visible.length;
}
